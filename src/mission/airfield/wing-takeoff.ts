import { shift } from '../../geometry/pose.js';
import { aboveHome } from '../../model/positions.js';
import type { Height } from '../../model/request.js';
import { takeoffLength } from '../../vehicle/terminal-distances.js';
import { climbOut, type Departure } from './climb-out.js';
import { HOME, runwayHeadings, takeoffHeading, towardsTargets } from './runway.js';
import type { Surroundings } from './surroundings.js';

/** A height that cannot be compared with home's is taken to be this far above it. */
const USUAL_HEIGHT = 40;

/** A takeoff along the runway: on the course that is set, or else that of the input, or else into the wind. */
export function wingTakeoff(around: Surroundings, height: Height): Departure | undefined {
  const { request, settings, vehicle } = around;
  const climbed = takeoffLength(vehicle, aboveHome(height, request.home) ?? USUAL_HEIGHT);
  const known = takeoffHeading(around);
  // PX4 steers for the takeoff's position. To ArduPlane that is no more than a hint of where the runway points.
  const isBound = known !== undefined && vehicle.autopilot === 'px4';
  const headings = isBound ? [known] : runwayHeadings(around, known, towardsTargets(around));
  const handover = { height, climbed, settled: climbed + settings.turnRadius / 2 };
  const out = climbOut(around, handover, known === undefined ? headings : headings.slice(0, 1));
  return out && { ...out, aim: shift({ ...HOME, heading: out.heading }, 0.7 * climbed) };
}
