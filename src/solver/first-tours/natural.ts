import { chooseWays } from '../choose-ways.js';
import { isCycle, type Task } from '../legs.js';
import { naturalWays } from '../natural-headings.js';
import type { Tour, Way } from '../problem.js';
import { offsetOf, waysOf } from '../ways.js';

/** The best tour in an order on its natural headings, and on those of `known` ways. */
export function naturalTour(task: Task, order: readonly number[], known: ReadonlyMap<number, Way> = new Map()): Tour {
  const candidates = naturalWays(task, order).map((natural, i) => {
    const site = task.sites[order[i]];
    const way = known.get(order[i]);
    if (!way) return natural;
    const share = Math.max(-1, Math.min(1, offsetOf(site, way) / (site.radius || 1)));
    return [...waysOf(site, [way.exit.heading], [share]), ...natural];
  });
  // A cycle is solved once for each way at its first site, so a long one gets only two there.
  if (isCycle(task) && order.length > 50) candidates[0] = candidates[0].slice(0, 2);
  return chooseWays(task, order, candidates);
}
