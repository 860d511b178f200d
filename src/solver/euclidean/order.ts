// The Euclidean travelling salesman problem on the sites, which first tours take their order from.
import { cycleStart, isCycle, lastPose, rotated } from '../legs.js';
import { hasRanks } from '../precedence.js';
import type { Problem } from '../problem.js';
import { middleOf } from '../ways.js';
import { rankedOrder } from './ranked-order.js';
import { shortestCycle, shortestPath } from './tsp.js';

/** Kicks enough, as a rule, to find the optimum of a hundred points, and few enough to be quick at any size. */
export function usualKicks(count: number): number {
  return Math.min(5000, Math.ceil((count * count) / 2));
}

/** The shortest order found with the ranks left aside. */
function unrankedOrder(problem: Problem, kicks: number, stopped: () => boolean): number[] {
  const { sites, first, last } = problem;
  const points = sites.map(middleOf).map(({ x, y }) => ({ x, y }));
  if (isCycle(problem) && (first === undefined || last === undefined || first === last)) {
    const cycle = shortestCycle(points, kicks, stopped);
    return rotated(cycle, cycleStart(problem, cycle));
  }
  const free = [...sites.keys()].filter((site) => site !== first && site !== last);
  const head = first === undefined ? problem.start : points[first];
  const tail = last === undefined ? lastPose(problem) : points[last];
  const path = shortestPath(
    free.map((site) => points[site]),
    [head, tail],
    kicks,
    stopped,
  );
  return [first, ...path.map((i) => free[i]), last === first ? undefined : last].filter((site) => site !== undefined);
}

/** The order that is shortest, or near it, for a vehicle that turns on the spot. It keeps the problem's constraints. */
export function euclideanOrder(
  problem: Problem,
  kicks = usualKicks(problem.sites.length),
  stopped: () => boolean = () => false,
): number[] {
  if (problem.keepOrder) return [...problem.sites.keys()];
  const order = unrankedOrder(problem, kicks, stopped);
  return hasRanks(problem) ? rankedOrder(problem, order, kicks, stopped) : order;
}
