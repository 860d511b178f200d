import { Budget } from '../budget.js';
import { chooseWays } from '../choose-ways.js';
import type { SolverContext, SolverOptions } from '../control.js';
import { euclideanOrder } from '../euclidean/order.js';
import { measureTour, type Task } from '../legs.js';
import type { Tour, Way } from '../problem.js';
import { Random } from '../random.js';
import { BestTour } from './best-tour.js';
import { cool } from './cooling.js';
import { Crew } from './crew.js';
import { allowedOrders, ENUMERABLE } from './enumerate.js';
import { createSearcher } from './searcher.js';
import { allotment, coolingCount, settingRange, spacingOf } from './tactics.js';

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
  const headings = WIDTHS.find((width) => width >= most);
  if (!headings) throw new RangeError(`The search takes at most 128 ways to a site, not ${most}.`);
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

  const crew = new Crew(task, createSearcher(task, task.rules, stopped), helpers, new Random(options.seed));
  const [hot, cold] = settingRange(task, spacingOf(task, rough));
  // With few headings the legs are longer and differ more, so the tour sets at a higher temperature.
  const warmer = 1 + 2 / most;
  for (let left = coolingCount(n, crew.movesPerSite(budget.left)); left > 0 && !stopped(); left--) {
    const cooling = {
      heat: [warmer * hot, warmer * cold],
      headings,
      graph,
      favour: false,
      seed: options.seed,
    } as const;
    for await (const tour of cool(crew, best.tour, { ...cooling, ...budget.take(1 / left) })) {
      best.offer(measureTour(task, tour.order, tour.ways));
      if (stopped()) break;
    }
  }
  // A cycle was searched with one way pinned.
  if (n * most ** 3 < 1e6) best.offer(bestWays(best.tour.order));
  return best.tour;
}
