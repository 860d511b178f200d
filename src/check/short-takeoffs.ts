// The model's takeoff is the longest that is likely. An aircraft that climbs better turns for its first waypoint sooner,
// and over other ground.
import { distance, headingTo, wrapAngle } from '../geometry/pose.js';
import type { Command } from '../model/request.js';
import type { Vehicle } from '../vehicle/aircraft.js';
import type { Field } from '../vehicle/simulation/field.js';
import type { SimulatedFlight } from '../vehicle/simulation/record.js';
import { simulate } from '../vehicle/simulation/simulate.js';

const BRISKNESS = [0.25, 0.5, 0.75, 1];
/** By the third waypoint after the takeoff, the tracks have come together. */
const MOST_FLOWN = 4;

/** Whether the leg after a takeoff turns off its line by more than 10°, so that it matters where the takeoff ends. */
function turnsAfterTakeoff({ samples: [start], legs: [takeoff, next] }: SimulatedFlight): boolean {
  if (start.phase !== 'takeoff' || !next || distance(start, takeoff.to) < 1) return false;
  return Math.abs(wrapAngle(headingTo(takeoff.to, next.to) - headingTo(start, takeoff.to))) > Math.PI / 18;
}

/** The beginning of the mission after each of some shorter takeoffs, where those differ from `flight`. */
export function shortTakeoffs(
  commands: readonly Command[],
  vehicle: Vehicle,
  field: Field,
  flight?: SimulatedFlight,
): SimulatedFlight[] {
  if (!flight || !turnsAfterTakeoff(flight)) return [];
  return BRISKNESS.flatMap(
    (briskness) => simulate(commands, vehicle, { ...field, briskness }, undefined, MOST_FLOWN) ?? [],
  );
}
