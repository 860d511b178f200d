import { Budget, expectedMoves, type Allotment } from '../budget.js';
import type { SolverContext, SolverOptions } from '../control.js';
import { euclideanOrder, usualKicks } from '../euclidean/order.js';
import { adaptedTour } from '../first-tours/adapted.js';
import { alternatingTour } from '../first-tours/alternating.js';
import { naturalTour } from '../first-tours/natural.js';
import { nearestNeighborTour } from '../first-tours/nearest-neighbor.js';
import { isCycle, measureTour, rotated, shorter, type Task } from '../legs.js';
import { isOnlyOrder, ranksOfSites } from '../precedence.js';
import type { Tour } from '../problem.js';
import { Random } from '../random.js';
import { refine } from '../refine.js';
import { BestTour } from './best-tour.js';
import { cool, type Cooling } from './cooling.js';
import { ENUMERABLE, enumerate } from './enumerate.js';
import { Scheduler } from './scheduler.js';
import { createSearcher } from './searcher.js';
import { allotment, coolingCount, gridSize, temperatureRange, spacingOf } from './tuning.js';

/** Rough times, to skip what would overrun a limit: for each pair in nearest neighbor, and for each site otherwise. */
const SECONDS = { pair: 4e-9, ordered: 5e-5, annealed: 1.5e-4, refined: 3e-4 };
/** Seconds past the limit that the two baselines may take, so that the result is no longer than theirs. */
const GRACE = 0.25;
/** The share of the effort that is kept for the last, cool runs. */
const FINISHING = 0.1;

/**
 * One run of the default algorithm, which docs/search.md describes. Quick first tours give it an answer at once.
 * Annealing on a grid of ways then finds the order, refinement frees the headings from the grid, and short, cool runs
 * anneal again around the best. Every phase offers its tours to `best`, so the search can be stopped at any time.
 */
export class Search {
  private readonly random: Random;
  private readonly stopped: () => boolean;
  private readonly scheduler: Scheduler;
  private readonly budget: Budget;
  private readonly best: BestTour;
  /** The previous tour made to fit, if this is a warm start. */
  private readonly adapted: Tour | undefined;
  /** The Alternating tour on a quickly found Euclidean order. */
  private readonly rough: Tour;
  private readonly spacing: number;

  constructor(
    private readonly task: Task,
    private readonly options: SolverOptions,
    { helpers = [], stopped = () => false, onTour }: SolverContext,
  ) {
    const began = performance.now();
    const deadline = began + 1000 * (options.timeLimit ?? Infinity);
    this.random = new Random(options.seed);
    this.stopped = stopped;
    this.scheduler = new Scheduler(task, createSearcher(task, task.rules, stopped), helpers, this.random);
    this.rough = alternatingTour(
      task,
      euclideanOrder(task, 0, () => stopped() || performance.now() > deadline),
    );
    this.spacing = spacingOf(task, this.rough.order);
    this.best = new BestTour(task, this.rough, onTour);
    this.adapted = adaptedTour(task, options.previous);
    const { moves, seconds } = allotment(options, task, this.adapted !== undefined);
    this.budget = new Budget({ moves, seconds: seconds - (performance.now() - began) / 1000 });
  }

  async run(): Promise<Tour> {
    const { task, best, adapted } = this;
    const n = task.sites.length;
    if (n <= ENUMERABLE) {
      best.offer(enumerate(task, this.random, this.stopped));
      return best.tour;
    }
    if (adapted) best.offer(adapted);
    if (!this.over()) best.offer(naturalTour(task, this.rough.order));
    if (task.keepOrder || isOnlyOrder(ranksOfSites(task.sites), this.rough.order)) {
      await this.chooseHeadings();
      return best.tour;
    }
    if (this.hasTime(SECONDS.pair * n * n - GRACE)) best.offer(nearestNeighborTour(task));

    // Where sites lie far apart, the best Euclidean order is most of the answer. Elsewhere it is only worth finding
    // if the Alternating tour on it could still win, and has not lost to the tour that is adapted.
    const sparse = !adapted && this.spacing > 3 * task.turnRadius;
    if (sparse) this.tryEuclideanOrder(0.3);
    // Where the radius hardly counts, a Euclidean kick does more than a move in the same time.
    const kicks = 0.15 * expectedMoves(this.budget.left);
    if (sparse && this.spacing > 20 * task.turnRadius && kicks > 2 * usualKicks(n)) this.tryEuclideanOrder(0.6, kicks);
    if (this.hasTime(SECONDS.annealed * n)) await this.anneal();
    else this.refine(best.tour);
    if (!sparse && !adapted && best.tour.length > 0.8 * this.rough.length) this.tryEuclideanOrder(1);
    return best.tour;
  }

  private over(): boolean {
    return this.stopped() || this.budget.left.seconds === 0;
  }

  private hasTime(seconds: number): boolean {
    return !this.stopped() && this.budget.left.seconds > seconds;
  }

  /** Spends up to a share of the time that is left, and `GRACE` whatever is left. */
  private tryEuclideanOrder(share: number, kicks?: number): void {
    if (!this.hasTime(SECONDS.ordered * this.task.sites.length - GRACE)) return;
    const budget = new Budget({ moves: 0, seconds: Math.max(GRACE, share * this.budget.left.seconds) });
    const order = euclideanOrder(this.task, kicks, () => this.stopped() || budget.left.seconds === 0);
    this.best.offer(alternatingTour(this.task, order));
    if (!this.over()) this.best.offer(naturalTour(this.task, order));
  }

  /** Cools the best tour once or several times, and then finishes it. */
  private async anneal(): Promise<void> {
    const { task, scheduler, budget, spacing } = this;
    const [hot, cold] = temperatureRange(task, spacing);
    const movesPerSite = scheduler.movesPerSite(budget.left);
    const grid = (finishing: boolean): number => gridSize(task, this.rough.order, spacing, movesPerSite, finishing);
    const finishes = movesPerSite > 100;

    const exploring = new Budget(budget.take(finishes ? 1 - FINISHING : 1));
    const coolings = coolingCount(task.sites.length, movesPerSite);
    for (let i = 0; i < coolings && !this.over(); i++) {
      const keepsWays = this.adapted !== undefined && i === 0;
      const temperatures = [keepsWays ? 2 * cold : hot, cold] as const;
      await this.coolAndRefine(exploring.take(1 / (coolings - i)), { temperatures, wayCount: grid(false), keepsWays });
    }
    // Again, barely warm, on a finer grid that holds the refined headings.
    for (let left = finishes ? 2 : 0; left > 0 && !this.over(); left--) {
      const temperatures = [1.5 * cold, cold / 2] as const;
      await this.coolAndRefine(budget.take(1 / left), { temperatures, wayCount: grid(true), keepsWays: true });
    }
  }

  /** One cooling from the best tour, with a little of its time kept back to refine the result. */
  private async coolAndRefine(
    { moves, seconds }: Allotment,
    how: Pick<Cooling, 'temperatures' | 'wayCount' | 'keepsWays'>,
  ): Promise<void> {
    const { task, best } = this;
    const forRefining = Math.min(0.08 * seconds, SECONDS.refined * task.sites.length);
    const cooling = { ...how, moves, seconds: seconds - forRefining, seed: this.options.seed };
    let last = best.tour;
    for await (const { order, ways } of cool(this.scheduler, last, cooling)) {
      last = measureTour(task, order, ways);
      best.offer(last);
      if (this.over()) break;
    }
    this.refine(this.stopped() ? best.tour : last);
  }

  /** Even out of time, the first and most gainful passes get a moment. */
  private refine(tour: Tour): void {
    const grace = new Budget({ moves: 0, seconds: 0.1 });
    this.best.offer(refine(this.task, tour, this.random, () => this.over() && grace.left.seconds === 0));
  }

  /** With the order given, the kernel's fine grid finds the basins that refinement then descends. */
  private async chooseHeadings(): Promise<void> {
    const { task, scheduler, best } = this;
    const n = task.sites.length;
    // No moves are made, so the grid is as fine as two million moves in all would pay for.
    const wayCount = gridSize(task, this.rough.order, this.spacing, 2e6 / n, true);
    const round = {
      moves: 0,
      seconds: 0,
      temperatures: [0, 0],
      wayCount,
      keepsWays: true,
      continues: false,
      seed: 0,
    } as const;
    for (let pass = 0; pass < (n > 2000 ? 1 : 4) && !this.over(); pass++) {
      // A cycle is pinned where it begins, so each pass begins elsewhere.
      const turn = isCycle(task) ? this.random.below(n) : 0;
      const turned = { order: rotated(best.tour.order, turn), ways: rotated(best.tour.ways, turn) };
      const { order, ways } = await scheduler.run(turned, round);
      this.refine(shorter(measureTour(task, order, ways), best.tour));
    }
  }
}
