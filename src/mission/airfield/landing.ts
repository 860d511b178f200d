import { ErrorCode, PlannerError } from '../../errors.js';
import { distance, headingTo, shift, turnedAround, type Point } from '../../geometry/pose.js';
import { CMD, endsFlight, isFlown, isLanding } from '../../mavlink/commands.js';
import { commandAt, heightOf, loiterRadius, param, plainCommand, positionOf } from '../../mavlink/parameters.js';
import type { Procedure } from '../../model/airfield.js';
import type { Command } from '../../model/request.js';
import { AUTOPILOTS, DEFAULT_GLIDE_SLOPE } from '../../vehicle/vehicle.js';
import { hasRoom, headingsAround, HOME, runwayHeadings, towardsTargets } from './runway.js';
import type { Surroundings } from './surroundings.js';
import { takeoffHeading } from './takeoff.js';

/** How far above the landing point an added glide starts: lower, where the fence is near. */
const APPROACH_HEIGHTS = [30, 20, 15];
/** An added glide has this share of the steepest slope allowed. */
const SLOPE_SHARE = 0.95;

function noRoom(what: string, remedy: string): PlannerError {
  return new PlannerError(ErrorCode.NoPlan, `No ${what} stays inside the fence with room to turn. ${remedy}`);
}

/** A level run, and then a straight glide to a landing command, on the first of the headings that has room. */
function approachTo(around: Surroundings, land: Command, headings: readonly number[]): Procedure {
  const { plane, settings } = around;
  const position = positionOf(land);
  const touchdown = position ? plane.toLocal(position) : HOME;
  const slope = (SLOPE_SHARE * (settings.glideSlope ?? DEFAULT_GLIDE_SLOPE) * Math.PI) / 180;
  for (const above of APPROACH_HEIGHTS) {
    const glide = above / Math.tan(slope);
    const length = glide + 2 * settings.turnRadius;
    const heading = headings.find((h) => hasRoom(around, turnedAround({ ...touchdown, heading: h }), length));
    if (heading === undefined) continue;
    const height = { ...heightOf(land), altitude: param(land, 7) + above };
    const before = (back: number): Point & { heading: number } => shift({ ...touchdown, heading }, -back);
    const placed = position ? land : commandAt(land.command, { ...plane.toGeographic(HOME), ...heightOf(land) });
    return {
      commands: [commandAt(CMD.waypoint, { ...plane.toGeographic(before(glide)), ...height }), placed],
      pose: { ...before(length), ...height },
    };
  }
  throw noRoom('approach to the landing', 'Set another runwayCourse, a steeper glideSlope, or the ending rtl.');
}

/** The input's own landing, entered in line with its first leg. One that lacks a legal approach is given one. */
function keptLanding(around: Surroundings, commands: readonly Command[], land: Command): Procedure {
  const { plane, request, settings, vehicle } = around;
  const flown = commands
    .slice(0, commands.indexOf(land) + 1)
    .filter((c) => isFlown(c) && (c === land || positionOf(c)));
  const points = flown.map(positionOf).map((position) => (position ? plane.toLocal(position) : HOME));
  const next = points.find((point) => distance(points[0], point) > 1);
  const autopilot = AUTOPILOTS[vehicle.autopilot];
  const adapted = commands.map((command) => autopilot.adapt(command, vehicle, () => {}));
  const [refusal] = autopilot.refusals(adapted, settings.glideSlope ?? DEFAULT_GLIDE_SLOPE, request.home);

  if (!next || refusal) {
    const touchdown = points[points.length - 1];
    const final = points.findLast((point) => distance(touchdown, point) > 1);
    if (final) around.warn(`The input's approach was replaced by a straight one on its final course: ${refusal}`);
    const approach = approachTo(around, land, final ? [headingTo(final, touchdown)] : landingHeadings(around));
    const others = (from: number, to?: number): Command[] => commands.slice(from, to).filter((c) => !isFlown(c));
    const index = commands.indexOf(land);
    return { ...approach, commands: [...others(0, index), ...approach.commands, ...others(index + 1)] };
  }

  // A loiter down to the approach's height is met at whatever height the tour ends.
  const orbit = flown[0].command === CMD.loiterToAltitude ? loiterRadius(flown[0]) : undefined;
  const length = (orbit ?? 0) + 1.5 * settings.turnRadius;
  const heading = headingsAround(headingTo(points[0], next)).find((h) =>
    hasRoom(around, turnedAround({ ...points[0], heading: h }), length),
  );
  if (heading === undefined) throw noRoom("way to the input's landing", 'Move its first waypoint inwards.');
  const pose = shift({ ...points[0], heading }, -length);
  return { commands, pose: orbit === undefined ? { ...pose, ...heightOf(flown[0]) } : pose };
}

function landingHeadings(around: Surroundings): number[] {
  return runwayHeadings(around, takeoffHeading(around), towardsTargets(around) + Math.PI);
}

/** RTL flies straight home whatever is in the way, so the path itself leads there unless it is to be left open. */
function returnHome(around: Surroundings, open: boolean): Procedure {
  const commands = [plainCommand(CMD.returnToLaunch)];
  if (open || !around.request.home) return { commands };
  const heading = headingsAround(towardsTargets(around) + Math.PI).find((h) =>
    hasRoom(around, turnedAround({ ...HOME, heading: h }), 2 * around.settings.turnRadius),
  );
  if (heading === undefined) throw noRoom('way home', 'Move home further inside.');
  // Home itself may lie within the fence's margin.
  const pose = { ...HOME, heading };
  const roomy = around.airspace.contains(HOME, around.settings.turnRadius);
  return { commands, pose: roomy ? pose : shift(pose, -2 * around.settings.turnRadius) };
}

/** How the mission ends: with the input's landing, with one at home, or with RTL. */
export function landingOf(around: Surroundings, open: boolean): Procedure {
  const { request, settings, vehicle } = around;
  const { landing = [], home } = request;
  const land = landing.find((command) => isLanding(command) && (home || positionOf(command)));
  if (!land && !settings.ending && landing.some(endsFlight)) return { commands: landing };
  const ending = settings.ending ?? (land ? 'land' : AUTOPILOTS[vehicle.autopilot].stock.ending);
  if (ending === 'rtl') {
    if (land) around.warn("The input's landing was left out, as the ending is rtl.");
    return returnHome(around, open);
  }
  if (land) return keptLanding(around, landing, land);
  return home
    ? approachTo(around, commandAt(CMD.land, { lat: home.lat, lon: home.lon }), landingHeadings(around))
    : returnHome(around, open);
}
