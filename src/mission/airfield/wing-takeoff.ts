import { distance, headingTo, shift } from '../../geometry/pose.js';
import { aboveHome } from '../../model/positions.js';
import type { Height } from '../../model/request.js';
import { takeoffDrift, takeoffEnd, takeoffLength } from '../../vehicle/terminal-distances.js';
import { climbOut, RUNS_ON, type Departure } from './climb-out.js';
import { hasRoom, HOME, runwayHeadings, takeoffHeading, towardsTargets } from './runway.js';
import type { Surroundings } from './surroundings.js';

/** A height that cannot be compared with home's is taken to be this far above it. */
const USUAL_HEIGHT = 40;
/** An aircraft that cruises faster than this leaves a takeoff far over that speed, and takes so long to lose it. */
const [FAST, SLOWING_SECONDS] = [33, 30];

/** A takeoff along the runway: on the course that is set, or else that of the input, or else into the wind. */
export function wingTakeoff(around: Surroundings, height: Height): Departure | undefined {
  const { request, settings, vehicle } = around;
  const rise = aboveHome(height, request.home) ?? USUAL_HEIGHT;
  const known = takeoffHeading(around);
  // PX4 steers for the takeoff's position. To ArduPlane that is no more than a hint of where the runway points.
  const isBound = known !== undefined && vehicle.autopilot === 'px4' && settings.runwayCourse === undefined;
  const headings = isBound ? [known] : runwayHeadings(around, known, towardsTargets(around));
  const slowing = vehicle.airspeed > FAST ? [(SLOWING_SECONDS * vehicle.airspeed) / settings.turnRadius] : [];
  for (const radii of [...slowing.filter((run) => run > RUNS_ON[0]), ...RUNS_ON]) {
    for (const heading of known === undefined ? headings : headings.slice(0, 1)) {
      const climbed = takeoffLength(vehicle, rise, heading);
      // An aircraft that has drifted comes back to the runway's line at a shallow angle.
      const settled = climbed + settings.turnRadius / 2 + 2 * Math.abs(takeoffDrift(vehicle, rise, heading));
      const start = { ...HOME, heading };
      const end = takeoffEnd(vehicle, rise, start);
      const isClear = hasRoom(around, { ...HOME, heading: headingTo(HOME, end) }, distance(HOME, end));
      const out = isClear && climbOut(around, { height, climbed, settled }, [heading], [radii]);
      if (out) return { ...out, aim: shift(start, 0.7 * climbed) };
    }
  }
  return undefined;
}
