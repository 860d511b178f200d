// How much ground and height a takeoff and a landing take. Both the mission's layout and the simulated flight use these.
import { shift, type Point, type Pose } from '../geometry/pose.js';
import type { Vehicle } from './aircraft.js';
import { AUTOPILOTS } from './vehicle.js';
import { windSpeed } from './wind.js';

/** A plane is taken to need this much ground before it climbs. */
export const GROUND_RUN = 60;
/** The share of its best rate at which it then climbs, and the steepest that is counted on. */
const [RATE_SHARE, STEEPEST] = [0.8, 0.2];
/** The steepest climb through the air that a takeoff is thought to have. */
const BRISKEST = 0.5;
/** It climbs on at its best rate for this many seconds once the takeoff is over. A VTOL rises by so many metres. */
const [LEVELLING_SECONDS, TRANSITION_RISE] = [3, 5];

function climbSeconds({ climbRate, airspeed }: Vehicle, height: number): number {
  return Math.max(0, height) / Math.min(STEEPEST * airspeed, RATE_SHARE * climbRate);
}

/**
 * How far ahead a takeoff to that height ends, at the most. A headwind is not counted on. With no heading, all of the
 * wind is taken to be behind it.
 */
export function takeoffLength(vehicle: Vehicle, height: number, heading?: number): number {
  const { airspeed, wind } = vehicle;
  const behind =
    heading === undefined ? windSpeed(wind) : wind.east * Math.cos(heading) + wind.north * Math.sin(heading);
  const speed = airspeed + Math.max(0, behind);
  return GROUND_RUN * (speed / airspeed) ** 2 + speed * climbSeconds(vehicle, height);
}

/** How far to the left of its heading the wind carries that takeoff. */
export function takeoffDrift(vehicle: Vehicle, height: number, heading: number): number {
  const { autopilot, wind } = vehicle;
  const crosswind = wind.north * Math.cos(heading) - wind.east * Math.sin(heading);
  return AUTOPILOTS[autopilot].steersTakeoff ? 0 : crosswind * climbSeconds(vehicle, height);
}

/** Where that takeoff ends. */
export function takeoffEnd(vehicle: Vehicle, height: number, start: Pose): Point {
  const { heading } = start;
  const ahead = shift(start, takeoffLength(vehicle, height, heading));
  return shift({ ...ahead, heading: heading + Math.PI / 2 }, takeoffDrift(vehicle, height, heading));
}

/** Where it ends at the soonest: after a hand launch, and a climb at full throttle. */
export function briskTakeoffEnd({ airspeed, wind }: Vehicle, height: number, start: Pose): Point {
  const behind = wind.east * Math.cos(start.heading) + wind.north * Math.sin(start.heading);
  return shift(start, (Math.max(0, height) / BRISKEST) * (1 + Math.min(0, behind) / airspeed));
}

/** How far above its takeoff's height an aircraft may rise before it levels off. */
export function takeoffOvershoot({ climbRate }: Vehicle, isVertical: boolean): number {
  return isVertical ? TRANSITION_RISE : LEVELLING_SECONDS * climbRate;
}

/** How far past its landing point a plane may touch down. */
export function floatLength({ autopilot, airspeed }: Vehicle): number {
  return AUTOPILOTS[autopilot].floatSeconds * airspeed;
}

/** How far before its landing point a VTOL starts to slow down: two seconds, and then an even deceleration. */
export function brakingLength(vehicle: Vehicle, groundspeed: number): number {
  return 2 * groundspeed + groundspeed ** 2 / (2 * Math.max(0.2, AUTOPILOTS[vehicle.autopilot].deceleration(vehicle)));
}
