// An autopilot's parameters and commands are in equivalent airspeed, which is what a pitot tube reads. In the thinner air
// of a height the aircraft flies faster than that, and it is this true airspeed that shapes its track.
import { CMD } from '../mavlink/commands.js';
import { fromItem } from '../mavlink/items.js';
import { airspeedOf, heightOf } from '../mavlink/parameters.js';
import type { MissionItem } from '../model/mission.js';
import type { Command, Height, Home } from '../model/request.js';
import type { Vehicle } from './aircraft.js';

/** True over equivalent airspeed in the standard atmosphere, at a height above sea level. */
const airspeedRatioAt = (aboveSea: number): number => (1 - 2.25577e-5 * Math.min(aboveSea, 20_000)) ** (-4.2559 / 2);

/** The true airspeed that a command sets, if it sets one. */
export function commandedAirspeed(command: Command, { airspeed, airspeedRatio }: Vehicle): number | undefined {
  const equivalent = airspeedOf(command, airspeed / airspeedRatio);
  return equivalent && equivalent * airspeedRatio;
}

/** That ratio at the mean height of some places, to three digits. 1 where none has a known height above sea level. */
export function airspeedRatioOver(places: readonly Height[], home: Home | undefined): number {
  const heights = places.flatMap(({ altitude, altitudeFrame = 'home' }) => {
    const base = altitudeFrame === 'home' || altitudeFrame === 'terrain' ? home?.altitude : 0;
    return altitude === undefined || base === undefined ? [] : [base + altitude];
  });
  return +airspeedRatioAt(heights.reduce((sum, height) => sum + height / heights.length, 0)).toFixed(3);
}

/** That ratio over a mission's waypoints. The first may be ArduPilot's home, and is left out. */
export function airspeedRatioOf(items: readonly MissionItem[], home: Home | undefined): number {
  const waypoints = items.slice(1).filter(({ command }) => command === CMD.waypoint);
  return airspeedRatioOver(waypoints.map(fromItem).map(heightOf), home);
}
