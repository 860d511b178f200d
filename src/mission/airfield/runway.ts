import { courseToHeading, headingTo, shift, TAU, type Point, type Pose } from '../../geometry/pose.js';
import { windSpeed } from '../../vehicle/wind.js';
import type { Surroundings } from './surroundings.js';

export const HOME: Point = { x: 0, y: 0 };

/** The heading from home to the middle of the targets. */
export function towardsTargets({ request, projection }: Surroundings): number {
  const points = request.targets.map(projection.point);
  return headingTo(HOME, { x: points.reduce((x, p) => x + p.x, 0), y: points.reduce((y, p) => y + p.y, 0) });
}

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

/** Whether a straight run is inside the fence, with room for a full turn to one side at its end. */
export function hasRoom(
  { fence, airspace, settings: { turnRadius } }: Surroundings,
  start: Pose,
  length: number,
): boolean {
  const end = shift(start, length);
  const circles = (kind: 'left' | 'right'): boolean =>
    airspace.isPathClear({ start: end, turnRadius, segments: [{ kind, length: TAU * turnRadius }] });
  return (
    fence.contains(start) &&
    fence.isLineClear(start, end) &&
    airspace.contains(end) &&
    (circles('left') || circles('right'))
  );
}
