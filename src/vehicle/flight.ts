import type { LocalPlane } from '../earth/local-plane.js';
import { distance, type Point, type Pose } from '../geometry/pose.js';
import { CMD, isLanding } from '../mavlink/commands.js';
import { heightOf, param, positionOf } from '../mavlink/parameters.js';
import type { Mission } from '../model/mission.js';
import { aboveHome } from '../model/positions.js';
import type { Command } from '../model/request.js';
import { Aircraft, type Vehicle, type Waypoint } from './aircraft.js';
import { commandedAirspeed } from './airspeed.js';

/** A waypoint of a mission. */
export interface ItemWaypoint extends Waypoint {
  /** The index of its command. */
  readonly item: number;
  /** Above home. */
  readonly altitude?: number;
}

export interface TrackSample extends Point {
  readonly seconds: number;
  /** Above home. */
  readonly altitude?: number;
}

/** The places that a list of commands sends the aircraft through. Takeoffs and holds are not among them. */
export function waypointsOf(
  commands: readonly Command[],
  plane: LocalPlane,
  vehicle: Vehicle,
  home: Mission['home'],
): ItemWaypoint[] {
  let { airspeed } = vehicle;
  let last: ItemWaypoint | undefined;
  return commands.flatMap((command, item) => {
    airspeed = commandedAirspeed(command, vehicle) ?? airspeed;
    const position = positionOf(command);
    const isWaypoint = command.command === CMD.waypoint;
    if (!position || !(isWaypoint || isLanding(command) || command.command === CMD.loiterToAltitude)) return [];
    const { x, y } = plane.toLocal(position);
    const altitude = aboveHome(heightOf(command), home);
    const rise = (altitude ?? NaN) - (last?.altitude ?? NaN);
    const gradient = (last && rise / distance(last, { x, y })) || 0;
    last = { x, y, lead: isWaypoint ? Math.floor(param(command, 2)) : 0, airspeed, gradient, item, altitude };
    return [last];
  });
}

/** The model's track through some waypoints, with the height changing evenly from each to the next. */
export function trackThrough(
  vehicle: Vehicle,
  start: Pose & { altitude?: number },
  waypoints: readonly ItemWaypoint[],
): TrackSample[] {
  const aircraft = Aircraft.at(vehicle, start);
  const track: TrackSample[] = [{ x: start.x, y: start.y, seconds: 0, altitude: start.altitude }];
  waypoints.forEach((waypoint, i) => {
    const from = track[track.length - 1];
    const leg: TrackSample[] = [];
    aircraft.flyLeg(waypoints, i, ({ x, y, seconds }) => leg.push({ x, y, seconds }));
    const [low, high] = [from.altitude ?? waypoint.altitude, waypoint.altitude];
    for (const { x, y, seconds } of leg) {
      const share = (seconds - from.seconds) / (aircraft.seconds - from.seconds || 1);
      const altitude = low === undefined || high === undefined ? undefined : low + share * (high - low);
      track.push({ x, y, seconds, altitude });
    }
  });
  return track;
}

/** Drops the samples that lie within `spacing` of the last one kept. */
export function thinned<T extends Point>(track: readonly T[], spacing: number): T[] {
  let last: T | undefined;
  return track.filter((sample, i) => {
    const kept = !last || i === track.length - 1 || distance(last, sample) >= spacing;
    if (kept) last = sample;
    return kept;
  });
}
