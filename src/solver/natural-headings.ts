import { distance, headingTo, wrapAngle, type Point } from '../geometry/pose.js';
import { isCycle, lastPose, type Task } from './legs.js';
import type { Way } from './problem.js';
import { middleOf, waysOf } from './ways.js';

/** How far the tangent of a turning circle through two points leans from their chord. */
function lean(a: Point, b: Point, turnRadius: number): number | undefined {
  const sine = distance(a, b) / (2 * turnRadius);
  return sine <= 1 + 1e-12 ? Math.asin(Math.min(1, sine)) : undefined;
}

/**
 * Headings at `here` that no grid would hit: along the chords to its neighbours in the tour, between those two, and
 * along the turning circles through either neighbour. Collinear and cocircular targets need them exactly.
 */
function naturalHeadings(
  before: Point | undefined,
  here: Point,
  after: Point | undefined,
  turnRadius: number,
): number[] {
  const headings: number[] = [];
  const arriving = before && headingTo(before, here);
  const leaving = after && headingTo(here, after);
  if (arriving !== undefined && leaving !== undefined) headings.push(arriving + wrapAngle(leaving - arriving) / 2);
  for (const [other, chord] of [
    [before, arriving],
    [after, leaving],
  ] as const) {
    if (!other || chord === undefined) continue;
    const angle = lean(other, here, turnRadius);
    headings.push(chord, ...(angle === undefined ? [] : [chord + angle, chord - angle]));
  }
  return headings.length > 0 ? headings : [0];
}

/** For each position of an order, the ways along its natural headings and along `others`. */
export function naturalWays(task: Task, order: readonly number[], others: readonly number[] = []): Way[][] {
  const points = order.map((site) => middleOf(task.sites[site]));
  const [head, tail] = isCycle(task) ? [points.at(-1), points[0]] : [task.start, lastPose(task)];
  return order.map((site, i) => {
    const natural = naturalHeadings(points[i - 1] ?? head, points[i], points[i + 1] ?? tail, task.turnRadius);
    return waysOf(task.sites[site], [...natural, ...others]);
  });
}
