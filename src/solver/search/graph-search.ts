import { Budget } from '../budget.js';
import { chooseWays } from '../choose-ways.js';
import type { SolverContext, SolverOptions } from '../control.js';
import { euclideanOrder } from '../euclidean/order.js';
import { measureTour, type Task } from '../legs.js';
import type { Tour, Way } from '../problem.js';
import { Random } from '../random.js';
import { BestTour } from './best-tour.js';
import { cool } from './cooling.js';
import { allowedOrders, ENUMERABLE } from './enumerate.js';
import { Scheduler } from './scheduler.js';
import { createSearcher } from './searcher.js';
import { allotment, coolingCount, temperatureRange, spacingOf } from './tuning.js';

/** The label widths that the kernel has. */
const WIDTHS = [16, 32, 48, 64, 128];

/**
 * The search on a given graph: site i is flown by one of `graph[i]`, and nothing is refined. `options.previous` is a
 * whole tour on that graph, which the result is never longer than.
 */
export async function searchGraph(
  task: Task,
  graph: readonly (readonly Way[])[],
  options: SolverOptions,
  { helpers = [], stopped = () => false, onTour }: SolverContext = {},
): Promise<Tour> {
  const n = task.sites.length;
  const budget = new Budget(allotment(options, task, false));
  const most = graph.reduce((count, ways) => Math.max(count, ways.length), 0);
  const wayCount = WIDTHS.find((width) => width >= most);
  if (!wayCount) throw new RangeError(`The search takes at most 128 ways to a site, not ${most}.`);
  const bestWays = (order: readonly number[]): Tour =>
    chooseWays(
      task,
      order,
      order.map((site) => graph[site]),
    );

  const rough = euclideanOrder(task, 0);
  const { order, ways } = options.previous ?? { order: rough, ways: rough.map((site) => graph[site][0]) };
  const best = new BestTour(task, measureTour(task, order, ways), onTour);
  if (task.keepOrder || n <= ENUMERABLE) {
    for (const allowed of allowedOrders(task)) best.offer(bestWays(allowed));
    return best.tour;
  }

  const scheduler = new Scheduler(task, createSearcher(task, task.rules, stopped), helpers, new Random(options.seed));
  const [hot, cold] = temperatureRange(task, spacingOf(task, rough));
  // With few headings the legs are longer and differ more, so the tour freezes at a higher temperature.
  const warmer = 1 + 2 / most;
  for (let left = coolingCount(n, scheduler.movesPerSite(budget.left)); left > 0 && !stopped(); left--) {
    const temperatures = [warmer * hot, warmer * cold] as const;
    const cooling = { temperatures, grid: { number: 0, wayCount, holds: [], graph }, seed: options.seed };
    for await (const tour of cool(scheduler, best.tour, { ...cooling, ...budget.take(1 / left) })) {
      best.offer(measureTour(task, tour.order, tour.ways));
      if (stopped()) break;
    }
  }
  // A cycle was searched with one way pinned. Choosing all ways exactly takes n·K³ steps, so only if those are few.
  if (n * most ** 3 < 1e6) best.offer(bestWays(best.tour.order));
  return best.tour;
}
