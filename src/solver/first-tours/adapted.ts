// The warm start: a first tour made from an earlier one.
import { distance } from '../../geometry/pose.js';
import type { SolverOptions } from '../control.js';
import { isCycle, type Task } from '../legs.js';
import type { Tour } from '../problem.js';
import { middleOf } from '../ways.js';
import { naturalTour } from './natural.js';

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
