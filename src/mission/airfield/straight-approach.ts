import { shift, turnedAround } from '../../geometry/pose.js';
import { CMD } from '../../mavlink/commands.js';
import { heightOf, param, positionOf } from '../../mavlink/parameters.js';
import type { Procedure } from '../../model/airfield.js';
import type { Command } from '../../model/request.js';
import { floatLength } from '../../vehicle/terminal-distances.js';
import { DEFAULT_GLIDE_SLOPE } from '../../vehicle/vehicle.js';
import { gradientFor, inFrameOfTargets, lengthToSafety, raised } from './heights.js';
import { hasRoom, HOME } from './runway.js';
import { commandAtPoint, noRoom, type Surroundings } from './surroundings.js';

/** How far above the landing point an added glide starts: lower, where the fence is near. */
const APPROACH_HEIGHTS = [30, 20, 15];
/** An added glide has this share of the steepest slope allowed. */
const SLOPE_SHARE = 0.95;

/** A straight run from a safe height, and then a glide to a landing command, on the first of the headings that has room. */
export function straightApproach(around: Surroundings, land: Command, headings: readonly number[]): Procedure {
  const { plane, settings } = around;
  const position = positionOf(land);
  const touchdown = position ? plane.toLocal(position) : HOME;
  const slope = (SLOPE_SHARE * (settings.glideSlope ?? DEFAULT_GLIDE_SLOPE) * Math.PI) / 180;
  const gradient = gradientFor(settings.descentAngle);
  for (const above of APPROACH_HEIGHTS) {
    const height = { ...heightOf(land), altitude: param(land, 7) + above };
    const glide = above / Math.tan(slope);
    const run = Math.max(2 * settings.turnRadius, lengthToSafety(around, height, gradient));
    const heading = headings.find((h) => {
      const floated = shift({ ...touchdown, heading: h }, floatLength(around.vehicle));
      return hasRoom(around, turnedAround(floated), floatLength(around.vehicle) + glide + run);
    });
    if (heading === undefined) continue;
    const final = { ...touchdown, heading };
    const placed = position ? land : commandAtPoint(around, land.command, HOME, heightOf(land));
    return {
      commands: [commandAtPoint(around, CMD.waypoint, shift(final, -glide), height), placed],
      pose: { ...shift(final, -glide - run), ...inFrameOfTargets(around, raised(around, height, gradient * run)) },
    };
  }
  throw noRoom('approach to the landing', 'Set another runwayCourse, a steeper glideSlope, or the ending rtl.');
}
