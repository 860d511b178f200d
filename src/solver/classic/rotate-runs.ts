// A run is a stretch of a tour whose arcs are free. Joining its ends and cutting it elsewhere is an exchange of three
// arcs; on the Noon–Bean reduction it changes one heading, which seldom pays unless those beside it change too.
import type { DirectedRing } from './directed-ring.js';
import type { Matrix } from './gatsp.js';

/** Runs that are rotated together, on either side of an arc. */
const REACH = 2;

/** The last node of the run that a node is in. */
export function endOfRun(costs: Matrix, ring: DirectedRing, node: number): number {
  let end = node;
  for (let next = ring.next(end); costs[end][next] === 0 && next !== node; next = ring.next(end)) end = next;
  return end;
}

/** The last node of the run before that. */
export function beforeRun(costs: Matrix, ring: DirectedRing, node: number): number {
  let [before, first] = [ring.previous(node), node];
  while (costs[before][first] === 0 && before !== node) [before, first] = [ring.previous(before), before];
  return before;
}

/** Gives the runs about the arc after a node's run their best rotations, by dynamic programming. Returns the gain. */
export function rotateRuns(costs: Matrix, ring: DirectedRing, node: number, tolerance: number): number {
  let from = node;
  for (let i = 0; i < REACH; i++) from = beforeRun(costs, ring, from);
  const runs: number[][] = [];
  let paid = costs[from][ring.next(from)];
  let to = ring.next(from);
  while (runs.length < 2 * REACH) {
    const run = [to];
    while (to !== from && costs[to][ring.next(to)] === 0) run.push((to = ring.next(to)));
    if (to === from) {
      to = run[0];
      break;
    }
    runs.push(run);
    paid += costs[to][(to = ring.next(to))];
  }

  // Entered at its node k, a run is left from its node k − 1.
  let exits = [from];
  let totals = [0];
  const parents = [...runs, [to]].map((run) => {
    const last = run[run.length - 1];
    const joining = costs[last][run[0]];
    const best = run.map(() => Infinity);
    const parent = run.map(() => 0);
    for (let j = 0; j < exits.length; j++) {
      const row = costs[exits[j]];
      for (let k = 0; k < run.length; k++) {
        const total = totals[j] + row[run[k]] + (k > 0 ? joining : 0);
        if (total < best[k]) {
          best[k] = total;
          parent[k] = j;
        }
      }
    }
    [exits, totals] = [[last, ...run.slice(0, -1)], best];
    return parent;
  });
  const gain = paid - totals[0];
  if (gain <= tolerance) return 0;
  for (let i = runs.length - 1, k = parents[i + 1][0]; i >= 0; k = parents[i--][k]) {
    const run = runs[i];
    if (k > 0) ring.exchange(ring.previous(run[0]), run[k - 1], run[run.length - 1]);
  }
  return gain;
}
