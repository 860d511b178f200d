import { distance, shift, type Point } from '../../geometry/pose.js';
import type { Height } from '../../model/request.js';
import { climbOut, type Departure } from './climb-out.js';
import { HOME, runwayHeadings, takeoffHeading, towardsTargets } from './runway.js';
import type { Surroundings } from './surroundings.js';

/** A VTOL is on its wing, and at speed, after this many seconds' flight at its cruising speed. */
const TRANSITION_SECONDS = 8;

/** Straight up from home, and a transition in a straight line. `own` is the position that the input's takeoff has. */
export function verticalTakeoff(around: Surroundings, height: Height, own?: Point): Departure | undefined {
  const { settings, vehicle } = around;
  const transition = TRANSITION_SECONDS * vehicle.airspeed;
  // PX4 flies to the takeoff's position after the transition, and ArduPlane ignores it.
  const px4 = vehicle.autopilot === 'px4';
  const known = px4 ? takeoffHeading(around) : undefined;
  const climbed = px4 ? (own && known !== undefined ? distance(HOME, own) : transition) : 0;
  const headings = known === undefined ? runwayHeadings(around, undefined, towardsTargets(around)) : [known];
  const out = climbOut(
    around,
    { height, climbed, settled: Math.max(transition, climbed + settings.turnRadius) },
    headings,
  );
  return out && { ...out, aim: shift({ ...HOME, heading: out.heading }, climbed) };
}
