import { leastSquares } from '../geometry/least-squares.js';
import { distance, type Point, type Pose } from '../geometry/pose.js';
import { offsetsFrom } from '../geometry/track-offset.js';
import type { Vehicle } from '../vehicle/aircraft.js';
import { thinned, trackThrough, type ItemWaypoint, type TrackSample } from '../vehicle/flight.js';
import { earlySwitch } from '../vehicle/guidance/npfg.js';

/** Velocities are taken over at least this many seconds, which smooths the noise of positions. */
const BASELINE = 0.5;
/** A stray of many times this, in metres, counts little more than one of this: a pilot may have taken over. */
const OUTLIER = 8;

/** A part of a flight that led from waypoint to waypoint and did nothing else. */
export interface Stretch {
  /** Where the model begins, on its way to the first waypoint. */
  readonly start: Pose & { readonly altitude?: number };
  readonly waypoints: readonly ItemWaypoint[];
  readonly track: readonly TrackSample[];
}

export interface Estimate {
  readonly vehicle: Vehicle;
  /** The root mean square distance of the flown track from the model's. */
  readonly rms: number;
}

export function velocitiesOf(track: readonly TrackSample[]): Point[] {
  let from = track[0];
  return track.flatMap((to) => {
    const { x, y, seconds } = from;
    const dt = to.seconds - seconds;
    if (dt < BASELINE) return [];
    from = to;
    return [{ x: (to.x - x) / dt, y: (to.y - y) / dt }];
  });
}

/** Ground velocities lie on a circle about the wind, whose radius is the airspeed. */
function withAirData(vehicle: Vehicle, stretches: readonly Stretch[]): Vehicle {
  const velocities = stretches.flatMap(({ track }) => velocitiesOf(track));
  const { wind } = vehicle;
  const [airspeed, east, north] = leastSquares(
    ([radius, x, y]) => [...velocities.map((v) => distance(v, { x, y }) - radius), x - wind.east, y - wind.north],
    [vehicle.airspeed, wind.east, wind.north],
    { iterations: 20, delta: 1e-3, tolerance: 1e-6 },
  );
  return { ...vehicle, airspeed, wind: { east, north } };
}

/** The airspeed on the straight, for an aircraft that gains speed in its turns: what was measured is the mean of both. */
function withoutTurns(vehicle: Vehicle, stretches: readonly Stretch[]): Vehicle {
  if (vehicle.response.speedInTurn === 0) return vehicle;
  const flown = stretches.map(({ start, waypoints }) => {
    const atCruise = waypoints.map((waypoint) => ({ ...waypoint, airspeed: vehicle.airspeed }));
    return { start, waypoints, track: trackThrough(vehicle, start, atCruise) };
  });
  return { ...vehicle, airspeed: vehicle.airspeed ** 2 / withAirData(vehicle, flown).airspeed };
}

/** The model's constants that best explain some stretches, all flown in one wind. */
export function estimate(planned: Vehicle, stretches: readonly Stretch[]): Estimate | undefined {
  const measured = withoutTurns(withAirData(planned, stretches), stretches);
  const { airspeed, wind } = measured;
  const flown = stretches.map(({ start, waypoints, track }) => ({
    start,
    waypoints: waypoints.map((waypoint) => ({
      ...waypoint,
      airspeed: (waypoint.airspeed * airspeed) / planned.airspeed,
    })),
    samples: thinned(track, airspeed / 2),
  }));
  const makesWay = (waypoint: ItemWaypoint): boolean => waypoint.airspeed > Math.hypot(wind.east, wind.north) + 1;
  if (!flown.every(({ waypoints }) => waypoints.every(makesWay))) return undefined;
  const straysOf = (vehicle: Vehicle): number[] =>
    flown.flatMap(({ start, waypoints, samples }) => samples.map(offsetsFrom(trackThrough(vehicle, start, waypoints))));

  // PX4 up to 1.16 goes on to the next waypoint at a distance of its own.
  const radii = [measured.waypointRadius];
  if (planned.autopilot === 'px4') radii.push(earlySwitch(measured));
  const estimates = radii.flatMap((waypointRadius) =>
    [0.7, 1].map((efficiency) => {
      const vehicleAt = ([turnEfficiency, rollLag]: readonly number[]): Vehicle => ({
        ...measured,
        waypointRadius,
        turnEfficiency: Math.max(0.2, Math.min(1.5, turnEfficiency)),
        rollLag: Math.max(0.05, Math.min(5, rollLag)),
      });
      const residualsAt = (x: readonly number[]): number[] =>
        straysOf(vehicleAt(x)).map((stray) => OUTLIER * Math.atan(stray / OUTLIER));
      const effort = { iterations: 15, delta: 0.01, tolerance: 0.01 };
      const vehicle = vehicleAt(leastSquares(residualsAt, [efficiency, planned.rollLag], effort));
      const strays = straysOf(vehicle);
      return { vehicle, rms: Math.sqrt(strays.reduce((sum, stray) => sum + stray ** 2, 0) / strays.length) };
    }),
  );
  return estimates.reduce((best, other) => (other.rms < best.rms ? other : best));
}
