import { headingTo } from '../../geometry/pose.js';
import { isCycle, lastPose, measureTour, type Task } from '../legs.js';
import type { Tour } from '../problem.js';
import { middleOf, waysOf } from '../ways.js';

/** The heading at each position of an order when every other edge is flown straight, beginning with the first. */
export function alternatingHeadings(task: Task, order: readonly number[]): number[] {
  const points = order.map((site) => middleOf(task.sites[site]));
  const tail = isCycle(task) ? points[0] : lastPose(task);
  return points.map((point, i) => {
    const next = points[i + 1] ?? tail;
    return i % 2 === 0 && next ? headingTo(point, next) : headingTo(points[i - 1] ?? task.start ?? point, point);
  });
}

/**
 * The Alternating algorithm of Savla, Frazzoli and Bullo: keep a Euclidean order, fly every other edge of it straight,
 * and join those by Dubins paths.
 */
export function alternatingTour(task: Task, order: readonly number[]): Tour {
  const ways = alternatingHeadings(task, order).map((heading, i) => waysOf(task.sites[order[i]], [heading], [0])[0]);
  return measureTour(task, order, ways);
}
