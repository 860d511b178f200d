// How much ground a takeoff and a vertical landing take. Both the mission's layout and the simulated flight use these.
import type { Vehicle } from './aircraft.js';
import { AUTOPILOTS } from './vehicle.js';

/** A plane is taken to need this much ground before it climbs. */
export const GROUND_RUN = 60;
/** The share of its best rate at which it then climbs, and the steepest that is counted on. */
const [RATE_SHARE, STEEPEST] = [0.8, 0.2];

/** Metres of height for each metre of the takeoff's climb. A headwind is not counted on. */
export function takeoffGradient({ climbRate, airspeed }: Vehicle): number {
  return Math.min(STEEPEST, (RATE_SHARE * climbRate) / airspeed);
}

/** How far from where it starts a takeoff to that height ends. */
export function takeoffLength(vehicle: Vehicle, height: number): number {
  return GROUND_RUN + Math.max(0, height) / takeoffGradient(vehicle);
}

/** How far before its landing point a VTOL starts to slow down: two seconds, and then an even deceleration. */
export function brakingLength(vehicle: Vehicle, groundspeed: number): number {
  return 2 * groundspeed + groundspeed ** 2 / (2 * Math.max(0.2, AUTOPILOTS[vehicle.autopilot].deceleration(vehicle)));
}
