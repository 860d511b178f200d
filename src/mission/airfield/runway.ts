import { courseToHeading, distance, headingTo, shift, TAU, type Point, type Pose } from '../../geometry/pose.js';
import { isTakeoff } from '../../mavlink/commands.js';
import { positionOf } from '../../mavlink/parameters.js';
import { windSpeed } from '../../vehicle/wind.js';
import type { Surroundings } from './surroundings.js';

export const HOME: Point = { x: 0, y: 0 };

/** A takeoff's position further off than this is left over from another field. */
export const [NEAREST_TAKEOFF, FARTHEST_TAKEOFF] = [20, 2000];

export function middleOfTargets({ request, projection }: Surroundings): Point {
  const points = request.targets.map(projection.point);
  const mean = (axis: 'x' | 'y'): number => points.reduce((sum, point) => sum + point[axis], 0) / points.length;
  return { x: mean('x'), y: mean('y') };
}

export const towardsTargets = (around: Surroundings): number => headingTo(HOME, middleOfTargets(around));

/** A heading, and then all others in steps of 15°, the nearest first. */
export function headingsAround(heading: number): number[] {
  return Array.from({ length: 24 }, (_, i) => heading + (((i % 2 ? 1 : -1) * Math.ceil(i / 2)) / 24) * TAU);
}

/** The headings that an added takeoff or landing may have, the best first. `known` is that of the input's takeoff. */
export function runwayHeadings(around: Surroundings, known: number | undefined, otherwise: number): number[] {
  const { settings, vehicle } = around;
  if (settings.runwayCourse !== undefined) return [courseToHeading(settings.runwayCourse)];
  if (known !== undefined) return [known, known + Math.PI];
  return headingsAround(windSpeed(vehicle.wind) > 0 ? Math.atan2(-vehicle.wind.north, -vehicle.wind.east) : otherwise);
}

/** The heading from home to the input's takeoff point, where that is far enough to tell and near enough to believe. */
export function takeoffHeading({ request, plane }: Surroundings): number | undefined {
  const position = request.takeoff?.filter(isTakeoff).map(positionOf)[0];
  const point = position && plane.toLocal(position);
  const apart = point ? distance(HOME, point) : 0;
  return point && apart > NEAREST_TAKEOFF && apart < FARTHEST_TAKEOFF ? headingTo(HOME, point) : undefined;
}

export function landingHeadings(around: Surroundings): number[] {
  return runwayHeadings(around, takeoffHeading(around), towardsTargets(around) + Math.PI);
}

/**
 * Whether a straight run keeps the fence's margin, with room for a full turn to one side at its end. Its start may lie
 * within the margin, as a runway can: the run must then come no nearer to the fence than that.
 */
export function hasRoom({ airspace, settings: { turnRadius } }: Surroundings, start: Pose, length: number): boolean {
  const end = shift(start, length);
  const circles = (kind: 'left' | 'right'): boolean =>
    airspace.isPathClear({ start: end, turnRadius, segments: [{ kind, length: TAU * turnRadius }] });
  // Negative room takes that much off the margin.
  let room = 0;
  while (!airspace.isLineClear(start, start, room) && room > 0.5 - airspace.margin) room -= 0.5;
  return (
    airspace.zoneBreached(start) < 0 &&
    airspace.isLineClear(start, end, room) &&
    airspace.contains(end) &&
    (circles('left') || circles('right'))
  );
}
