// The warm start: a first tour made from an earlier one.
import { distance } from '../../geometry/pose.js';
import type { SolverOptions } from '../control.js';
import { inRankOrder, madeLegal } from '../frontier.js';
import { isCycle, type Task } from '../legs.js';
import { precedes, ranksOfSites, type Ranks } from '../precedence.js';
import type { Tour } from '../problem.js';
import { middleOf } from '../ways.js';
import { naturalTour } from './natural.js';

/** Puts a site where it lengthens the straight-line route least, of the places that its ranks allow. */
function insertCheaply(task: Task, ranks: Ranks, order: number[], site: number): void {
  const point = middleOf(task.sites[site]);
  const stops = order.map((other) => middleOf(task.sites[other]));
  const earliest = 1 + order.findLastIndex((other) => precedes(ranks[other], ranks[site]));
  let [best, least] = [earliest, Infinity];
  for (let i = earliest; i <= stops.length; i++) {
    const before = stops[i - 1] ?? (isCycle(task) ? stops.at(-1) : task.start);
    const after = stops[i] ?? (task.closed ? (task.start ?? stops[0]) : task.end);
    const added =
      (before ? distance(before, point) : 0) +
      (after ? distance(point, after) : 0) -
      (before && after ? distance(before, after) : 0);
    if (added < least) [best, least] = [i, added];
    if (i < order.length && precedes(ranks[site], ranks[order[i]])) break;
  }
  order.splice(best, 0, site);
}

/**
 * An earlier tour made to fit the task. There is none if too little of it is left to be worth starting from, or if it
 * breaks the ranks: a warm start is too cool to change a tour's large shape.
 */
export function adaptedTour(task: Task, previous: SolverOptions['previous']): Tour | undefined {
  const { sites } = task;
  if (!previous) return undefined;
  const known = new Map(previous.order.map((site, i) => [site, previous.ways[i]]));
  const missing = [...sites.keys()].filter((site) => !known.has(site));
  if (missing.length > Math.min(sites.length / 4, 300)) return undefined;
  const ranks = ranksOfSites(sites);
  const order = [...known.keys()];
  if (inRankOrder(ranks, order).some((site, i) => site !== order[i])) return undefined;
  for (const site of missing) insertCheaply(task, ranks, order, site);
  return naturalTour(task, task.keepOrder ? [...sites.keys()] : madeLegal(task, order), known);
}
