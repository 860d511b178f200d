import { distance } from '../../geometry/pose.js';
import { chooseWays } from '../choose-ways.js';
import type { SolverOptions } from '../control.js';
import { isCycle, type Task } from '../legs.js';
import { naturalWays } from '../natural-headings.js';
import type { Tour, Way } from '../problem.js';
import { middleOf, offsetOf, waysOf } from '../ways.js';

/** The best tour in an order on its natural headings, and on those of `known` ways. */
export function naturalTour(task: Task, order: readonly number[], known: ReadonlyMap<number, Way> = new Map()): Tour {
  const candidates = naturalWays(task, order).map((natural, i) => {
    const site = task.sites[order[i]];
    const way = known.get(order[i]);
    if (!way) return natural;
    const share = Math.max(-1, Math.min(1, offsetOf(site, way) / (site.radius || 1)));
    return [...waysOf(site, [way.exit.heading], [share]), ...natural];
  });
  if (isCycle(task) && order.length > 50) candidates[0] = candidates[0].slice(0, 2);
  return chooseWays(task, order, candidates);
}

/** Puts a site where it lengthens the straight-line route least. */
function insertCheaply(task: Task, order: number[], site: number): void {
  const point = middleOf(task.sites[site]);
  const stops = order.map((other) => middleOf(task.sites[other]));
  let [best, least] = [0, Infinity];
  for (let i = 0; i <= stops.length; i++) {
    const before = stops[i - 1] ?? (isCycle(task) ? stops.at(-1) : task.start);
    const after = stops[i] ?? (task.closed ? (task.start ?? stops[0]) : task.end);
    const added =
      (before ? distance(before, point) : 0) +
      (after ? distance(point, after) : 0) -
      (before && after ? distance(before, after) : 0);
    if (added < least) [best, least] = [i, added];
  }
  order.splice(best, 0, site);
}

/** An earlier tour made to fit the task, unless too little of it is left to be worth starting from. */
export function adaptedTour(task: Task, previous: SolverOptions['previous']): Tour | undefined {
  const { sites, first, last } = task;
  if (!previous) return undefined;
  const known = new Map(previous.order.map((site, i) => [site, previous.ways[i]]));
  const missing = [...sites.keys()].filter((site) => !known.has(site));
  if (missing.length > Math.min(sites.length / 4, 300)) return undefined;
  const order = [...known.keys()];
  for (const site of missing) insertCheaply(task, order, site);
  const free = order.filter((site) => site !== first && site !== last);
  const fitted = [first, ...free, last === first ? undefined : last].filter((site) => site !== undefined);
  return naturalTour(task, task.keepOrder ? [...sites.keys()] : fitted, known);
}
