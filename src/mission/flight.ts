import type { LocalPlane } from '../earth/local-plane.js';
import { distance, type Point, type Pose } from '../geometry/pose.js';
import { CMD } from '../mavlink.js';
import type { Command } from '../planner/request.js';
import { Aircraft, type Waypoint } from './aircraft.js';
import { aboveHome, airspeedOf, heightOf, isLanding, param, positionOf } from './commands.js';
import type { Mission } from './mission.js';
import type { Vehicle } from './vehicle.js';

/** A waypoint of a mission. */
export interface Stop extends Waypoint {
  /** The index of its command. */
  readonly item: number;
  /** Above home. */
  readonly altitude?: number;
}

export interface Fix extends Point {
  readonly seconds: number;
  /** Above home. */
  readonly altitude?: number;
}

/** The places that a list of commands sends the aircraft through. Takeoffs and holds are not among them. */
export function stopsOf(
  commands: readonly Command[],
  plane: LocalPlane,
  cruise: number,
  home: Mission['home'],
): Stop[] {
  let airspeed = cruise;
  return commands.flatMap((command, item) => {
    airspeed = airspeedOf(command, cruise) ?? airspeed;
    const position = positionOf(command);
    const isWaypoint = command.command === CMD.waypoint;
    if (!position || !(isWaypoint || isLanding(command) || command.command === CMD.loiterToAltitude)) return [];
    const { x, y } = plane.toLocal(position);
    const altitude = aboveHome(heightOf(command), home);
    return [{ x, y, lead: isWaypoint ? Math.floor(param(command, 2)) : 0, airspeed, item, altitude }];
  });
}

/** The model's track through some stops, with the height changing evenly from each to the next. */
export function trackThrough(vehicle: Vehicle, start: Pose & { altitude?: number }, stops: readonly Stop[]): Fix[] {
  const aircraft = Aircraft.at(vehicle, start);
  const track: Fix[] = [{ x: start.x, y: start.y, seconds: 0, altitude: start.altitude }];
  stops.forEach((stop, i) => {
    const from = track[track.length - 1];
    const leg: Fix[] = [];
    aircraft.flyLeg(stops, i, ({ x, y, seconds }) => leg.push({ x, y, seconds }));
    const [low, high] = [from.altitude ?? stop.altitude, stop.altitude];
    for (const { x, y, seconds } of leg) {
      const share = (seconds - from.seconds) / (aircraft.seconds - from.seconds || 1);
      const altitude = low === undefined || high === undefined ? undefined : low + share * (high - low);
      track.push({ x, y, seconds, altitude });
    }
  });
  return track;
}

/** Drops the fixes that lie within `spacing` of the last one kept. */
export function thinned(track: readonly Fix[], spacing: number): Fix[] {
  let last: Fix | undefined;
  return track.filter((fix, i) => {
    const kept = !last || i === track.length - 1 || distance(last, fix) >= spacing;
    if (kept) last = fix;
    return kept;
  });
}
