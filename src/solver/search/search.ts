import { Budget, expectedMoves, type Allotment } from '../budget.js';
import type { SolverContext, SolverOptions } from '../control.js';
import { euclideanOrder, usualKicks } from '../euclidean/order.js';
import { adaptedTour } from '../first-tours/adapted.js';
import { alternatingTour } from '../first-tours/alternating.js';
import { naturalTour } from '../first-tours/natural.js';
import { nearestNeighborTour } from '../first-tours/nearest-neighbor.js';
import type { Grid, Stretch } from '../job.js';
import { isCycle, measureTour, rotated, shorter, type Task } from '../legs.js';
import { isOnlyOrder, ranksOfSites } from '../precedence.js';
import type { Tour } from '../problem.js';
import { Random } from '../random.js';
import { FINE_STEPS, refine, ROUGH_STEPS, type Steps } from '../refine.js';
import { BestTour } from './best-tour.js';
import { cool, type Cooling } from './cooling.js';
import { ENUMERABLE, enumerate } from './enumerate.js';
import { Pool } from './pool.js';
import { Scheduler } from './scheduler.js';
import { createSearcher } from './searcher.js';
import { runTrials, type Trials } from './trials.js';
import {
  allotment,
  areAgreed,
  isDefaultEffort,
  defaultMoves,
  gridSize,
  likelyGain,
  reheating,
  secondsToRefine,
  SETTLING_MOVES_PER_SITE,
  settlingGridSize,
  spacingOf,
  temperatureRange,
  trialMovesPerSite,
} from './tuning.js';

/** Rough times, to skip what would overrun a limit: for each pair in nearest neighbor, and for each site otherwise. */
const SECONDS = { pair: 4e-9, ordered: 5e-5, annealed: 1.5e-4 };
/** Seconds past the limit that the two baselines may take, so that the result is no longer than theirs. */
const GRACE = 0.25;
/** The share of the effort that is kept for settling. */
const SETTLING = { afterTrials: 0.2, afterCooling: 0.12 };
/** With moves for fewer trials than this on each thread, the threads share one slow cooling instead. */
const LEAST_TRIALS = 4;
/** A shortfall is reported under this share of the default effort, if the rest is likely to save so much. */
const SHORTFALL = { done: 0.5, gain: 0.01 };

/**
 * One run of the default algorithm, which docs/search.md describes. Quick first tours give it an answer at once.
 * Exploring then anneals from hot on grids of ways, and refinement frees each result from its grid. The best results are
 * kept in a pool and recombined. Settling anneals again, barely warm, on grids that hold the pool's ways. Every phase
 * offers its tours to `best`, so the search can be stopped at any time.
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
  private readonly pool: Pool;
  private readonly onShortfall: SolverContext['onShortfall'];
  /** How many have been drawn. */
  private grids = 0;
  /** Whether trials from hot keep coming to the same tour, so that more of them would find nothing. */
  private isAgreed = false;

  constructor(
    private readonly task: Task,
    private readonly options: SolverOptions,
    { helpers = [], stopped = () => false, onTour, onShortfall }: SolverContext,
  ) {
    const began = performance.now();
    const deadline = began + 1000 * (options.timeLimit ?? Infinity);
    this.random = new Random(options.seed);
    this.stopped = stopped;
    this.onShortfall = onShortfall;
    this.pool = new Pool(task);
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
    this.reportShortfall();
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

  /** Explores, settles the best of what that found, and refines the very best to the end. */
  private async anneal(): Promise<void> {
    const { task, scheduler, budget, spacing } = this;
    const movesPerSite = scheduler.movesPerSite(budget.left);
    const wayCount = gridSize(task, this.rough.order, spacing, movesPerSite);
    const isWhole = scheduler.stretches === 1;
    const hasTrials = !this.adapted && isWhole && movesPerSite > LEAST_TRIALS * trialMovesPerSite(task, spacing);
    const settles = movesPerSite > SETTLING_MOVES_PER_SITE;
    const exploring = budget.take(settles ? 1 - SETTLING[hasTrials ? 'afterTrials' : 'afterCooling'] : 1);

    if (hasTrials) await this.exploreByTrials(exploring, Math.min(wayCount, 64));
    else await this.exploreTogether(exploring, wayCount);
    if (settles && !this.over()) await this.settle(settlingGridSize(wayCount, hasTrials), hasTrials);
    this.refine(this.best.tour, FINE_STEPS);
  }

  /** A short tour finds the best order of a grid at once, so it is cooled on many grids. */
  private async exploreByTrials(allotted: Allotment, wayCount: number): Promise<void> {
    const { task, spacing } = this;
    this.isAgreed = await this.poolTrials(new Budget(allotted), {
      moves: task.sites.length * trialMovesPerSite(task, spacing),
      temperatures: temperatureRange(task, spacing),
      newGrid: () => this.grid(wayCount, []),
    });
  }

  /** A long tour needs all the moves for one slow cooling. A warm start is not heated enough to lose its shape. */
  private exploreTogether(allotted: Allotment, wayCount: number): Promise<void> {
    const [hot, cold] = temperatureRange(this.task, this.spacing);
    const { tour } = this.best;
    if (this.adapted) return this.coolTogether(tour, allotted, [2 * cold, cold], this.grid(wayCount, [tour]));
    // A stretch of the Euclidean order covers one patch of ground, so its sites have their neighbours with them.
    const start = this.scheduler.stretches > 1 ? this.rough : tour;
    return this.coolTogether(start, allotted, [hot, cold], this.grid(wayCount, []));
  }

  /** Spends what is left on grids that hold the pool's refined ways, where annealing can piece a tour from them all. */
  private async settle(wayCount: number, isShort: boolean): Promise<void> {
    const { task, budget, pool, best } = this;
    const [, cold] = temperatureRange(task, this.spacing);
    const movesPerSite = Math.max(SETTLING_MOVES_PER_SITE, isShort ? 0 : this.scheduler.movesPerSite(budget.left) / 4);
    const temperatures = [reheating(movesPerSite, isShort) * cold, cold] as const;
    const newGrid = (): Grid => this.grid(wayCount, pool.tours);
    pool.add(best.tour);
    if (this.scheduler.stretches > 1) return this.coolTogether(best.tour, budget.take(1), temperatures, newGrid());
    await this.poolTrials(budget, { moves: Math.round(task.sites.length * movesPerSite), temperatures, newGrid });
  }

  private grid(wayCount: number, holds: readonly Stretch[]): Grid {
    return { number: this.grids++, wayCount, holds };
  }

  private keep(tour: Tour): void {
    this.pool.add(tour);
    this.best.offer(this.pool.tours[0]);
  }

  /**
   * Runs trials from the best tour, adds each to the pool, and tells whether they agree. That ends them early, unless
   * the user has said how much effort to make.
   */
  private async poolTrials(budget: Budget, how: Omit<Trials, 'start' | 'seed'>): Promise<boolean> {
    const trials = { ...how, start: (): Tour => this.best.tour, seed: this.options.seed };
    const lengths: number[] = [];
    for await (const { order, ways } of runTrials(this.scheduler, budget, trials)) {
      const tour = measureTour(this.task, order, ways);
      this.keep(tour);
      lengths.push(tour.length);
      if (this.stopped() || (isDefaultEffort(this.options) && areAgreed(lengths, this.best.tour.length))) break;
    }
    return areAgreed(lengths, this.best.tour.length);
  }

  /** One cooling on all threads, with a little of its time kept back to refine the result. */
  private async coolTogether(
    start: Tour,
    { moves, seconds }: Allotment,
    temperatures: Cooling['temperatures'],
    grid: Grid,
  ): Promise<void> {
    const { task, best } = this;
    const forRefining = secondsToRefine(task.sites.length, seconds);
    const cooling = { temperatures, grid, moves, seconds: seconds - forRefining, seed: this.options.seed };
    let last = start;
    for await (const { order, ways } of cool(this.scheduler, start, cooling)) {
      last = measureTour(task, order, ways);
      best.offer(last);
      if (this.over()) break;
    }
    this.keep(this.refine(this.stopped() ? best.tour : last, ROUGH_STEPS));
  }

  /** Even out of time, the first and most gainful passes get a moment. */
  private refine(tour: Tour, steps?: Steps): Tour {
    const grace = new Budget({ moves: 0, seconds: 0.05 });
    const refined = refine(this.task, tour, this.random, () => this.over() && grace.left.seconds === 0, steps);
    this.best.offer(refined);
    return refined;
  }

  /** Tells the caller if it was the clock that ended the search, well short of the default effort. */
  private reportShortfall(): void {
    const { task, rough } = this;
    const wanted = defaultMoves(task, this.adapted !== undefined);
    const done = this.scheduler.movesMade / wanted;
    if (this.stopped() || this.isAgreed || done >= SHORTFALL.done || (this.options.iterations ?? wanted) < wanted)
      return;
    const onTheSpot = { ...task, turnRadius: 1e-6 * task.turnRadius, rules: undefined };
    const turning = 1 - measureTour(onTheSpot, rough.order, rough.ways).length / this.best.tour.length;
    const gain = likelyGain(done, turning);
    if (gain >= SHORTFALL.gain) this.onShortfall?.({ done, likelyGain: gain });
  }

  /** With the order given, the kernel's fine grid finds the basins that refinement then descends. */
  private async chooseHeadings(): Promise<void> {
    const { task, scheduler, best } = this;
    const n = task.sites.length;
    // No moves are made, so the grid is as fine as two million moves in all would pay for.
    const wayCount = gridSize(task, this.rough.order, this.spacing, 2e6 / n);
    const round = { moves: 0, seconds: 0, temperatures: [0, 0], span: [0, 1], seed: 0 } as const;
    for (let pass = 0; pass < (n > 2000 ? 1 : 4) && !this.over(); pass++) {
      // A cycle is pinned where it begins, so each pass begins elsewhere.
      const turn = isCycle(task) ? this.random.below(n) : 0;
      const turned = { order: rotated(best.tour.order, turn), ways: rotated(best.tour.ways, turn) };
      const { order, ways } = await scheduler.together(turned, { ...round, grid: this.grid(wayCount, [turned]) });
      this.refine(shorter(measureTour(task, order, ways), best.tour));
    }
  }
}
