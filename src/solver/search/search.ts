import { Budget, expectedMoves, type Allotment } from '../budget.js';
import { alternatingTour } from '../classic/alternating.js';
import { nearestNeighborTour } from '../classic/nearest-neighbor.js';
import type { SolverContext, SolverOptions } from '../control.js';
import { euclideanOrder } from '../euclidean/order.js';
import { cycleStart, isCycle, measureTour, rotated, shorter, type Task } from '../legs.js';
import type { Tour } from '../problem.js';
import { Random } from '../random.js';
import { refine } from '../refine.js';
import { Crew } from './crew.js';
import { ENUMERABLE, enumerate } from './enumerate.js';
import { adaptedTour, naturalTour } from './first-tours.js';
import type { Stretch } from './job.js';
import { createSearcher } from './searcher.js';
import { allotment, gridSize, settingRange, spacingOf } from './tactics.js';
import { P } from './tune.js';

/** One search for a short tour: first tours, annealing on a grid of ways, and annealing again around the best. */
export class Search {
  private readonly random: Random;
  private readonly stopped: () => boolean;
  private readonly crew: Crew;
  private readonly budget: Budget;
  private readonly adapted: Tour | undefined;
  private readonly roughOrder: readonly number[];
  private readonly roughAlternating: Tour;
  private readonly spacing: number;
  private best: Tour;

  constructor(
    private readonly task: Task,
    private readonly options: SolverOptions,
    private readonly context: SolverContext,
  ) {
    const began = performance.now();
    this.random = new Random(options.seed);
    this.stopped = context.stopped ?? (() => false);
    this.crew = new Crew(task, createSearcher(task, task.rules, this.stopped), context.helpers ?? [], this.random);
    this.roughOrder = euclideanOrder(task, 0);
    this.spacing = spacingOf(task, this.roughOrder);
    this.best = this.roughAlternating = alternatingTour(task, this.roughOrder);
    if (this.best.length < Infinity) context.onTour?.(this.best);
    this.adapted = adaptedTour(task, options.previous);
    const { moves, seconds } = allotment(options, task.sites.length, this.adapted !== undefined);
    this.budget = new Budget({ moves, seconds: seconds - (performance.now() - began) / 1000 });
  }

  async run(): Promise<Tour> {
    const { task, adapted } = this;
    const n = task.sites.length;
    if (n <= ENUMERABLE) return this.offer(enumerate(task, this.random, this.stopped));
    if (adapted) this.offer(adapted);
    if (!this.over()) this.offer(naturalTour(task, this.roughOrder));
    if (task.keepOrder) return this.chooseHeadings();
    if (!this.over()) this.offer(nearestNeighborTour(task));
    // Where sites lie far apart, the best Euclidean order is most of the answer.
    const sparse = this.spacing > 3 * task.turnRadius;
    if (sparse && !adapted) this.tryEuclideanOrder(0.3);

    const [hot, cold] = settingRange(task, this.spacing);
    const movesPerSite = (expectedMoves(this.budget.left) * (this.crew.pieces > 1 ? this.crew.threads : 1)) / n;
    const grid = (finishing: boolean): number => gridSize(task, this.roughOrder, this.spacing, movesPerSite, finishing);
    const finishing = this.crew.pieces > 1 || movesPerSite < 100 ? 0 : P.polish;

    // A short tour gains more from several coolings than from one slow one.
    const coolings = Math.max(1, Math.floor(movesPerSite / (P.cyc * Math.max(n / 2, (n * n) / 50, 6))));
    const exploring = new Budget(this.budget.take(1 - finishing, 0));
    for (let i = 0; i < coolings && !this.over(); i++) {
      const gentle = adapted !== undefined && i === 0;
      await this.cool(exploring.take(1 / (coolings - i)), [gentle ? 2 * cold : hot, cold], grid(false), gentle);
    }
    for (let i = 0; finishing > 0 && i < 2 && !this.over(); i++) {
      await this.cool(this.budget.take(1 / (2 - i)), [P.pheat * cold, cold / 2], grid(true), true);
    }
    // The Alternating algorithm's own order is only worth finding if its tour could win.
    if ((adapted || !sparse) && this.best.length > 0.8 * this.roughAlternating.length) this.tryEuclideanOrder(Infinity);
    return this.best;
  }

  private readonly over = (): boolean => this.stopped() || this.budget.left.seconds === 0;

  /** Keeps a tour if it is the best so far, and returns the best. */
  private offer({ order, ways, length }: Tour): Tour {
    // Among tours that the rules forbid, the later is nearer to one that they allow.
    if (length >= this.best.length && this.best.length < Infinity) return this.best;
    const start = isCycle(this.task) ? cycleStart(this.task, order) : 0;
    this.best = { order: rotated(order, start), ways: rotated(ways, start), length };
    if (length < Infinity) this.context.onTour?.(this.best);
    return this.best;
  }

  /** Spends up to a share of the time that is left, and a quarter of a second whatever is left. */
  private tryEuclideanOrder(share: number): void {
    const budget = new Budget({ moves: 0, seconds: Math.max(0.25, share * this.budget.left.seconds || 0) });
    const order = euclideanOrder(this.task, undefined, () => this.stopped() || budget.left.seconds === 0);
    this.offer(alternatingTour(this.task, order));
    if (!this.over()) this.offer(naturalTour(this.task, order));
  }

  /** Anneals from the best tour, in rounds after each of which the threads compare notes, and refines the result. */
  private async cool(
    allotted: Allotment,
    [hot, cold]: readonly [number, number],
    headings: number,
    favour: boolean,
  ): Promise<void> {
    const { task, crew, options } = this;
    const n = task.sites.length;
    const budget = new Budget(allotted);
    const reserve = Math.min(0.08 * allotted.seconds, 3e-4 * n);
    const rounds =
      P.rounds || (crew.pieces > 1 ? 4 : Math.max(1, Math.min(8, Math.floor(expectedMoves(allotted) / (100 * n)))));
    const heatAt = (progress: number): number => hot * (cold / hot) ** progress;
    let tour: Stretch = this.best;
    let measured = this.best;
    for (let i = 0; i < rounds && !this.over(); i++) {
      const goesOn = i < rounds - 1;
      tour = await crew.run(tour, {
        ...budget.take(1 / (rounds - i), reserve),
        heat: [heatAt(i / rounds), goesOn ? heatAt((i + 1) / rounds) : cold / 3],
        headings,
        favour: favour && i === 0,
        goesOn: goesOn || !favour,
        seed: options.seed,
      });
      measured = measureTour(task, tour.order, tour.ways);
      this.offer(measured);
    }
    this.polish(measured);
  }

  /** Refines a tour. Even out of time, the first and most gainful passes get a moment. */
  private polish(tour: Tour): Tour {
    const grace = new Budget({ moves: 0, seconds: 0.1 });
    return this.offer(refine(this.task, tour, this.random, () => this.over() && grace.left.seconds === 0));
  }

  /** With the order given, the kernel's fine grid finds the basins that refinement then descends. */
  private async chooseHeadings(): Promise<Tour> {
    const { task, crew, options } = this;
    const n = task.sites.length;
    const headings = gridSize(task, this.roughOrder, this.spacing, 2e6 / n, true);
    const round = {
      moves: 0,
      seconds: 0,
      heat: [0, 0],
      headings,
      favour: true,
      goesOn: false,
      seed: options.seed,
    } as const;
    for (let pass = 0; pass < (n > 2000 ? 1 : 4) && !this.over(); pass++) {
      // A cycle is pinned where it begins, so each pass begins elsewhere.
      const turn = isCycle(task) ? this.random.below(n) : 0;
      const { order, ways } = await crew.run(
        { order: rotated(this.best.order, turn), ways: rotated(this.best.ways, turn) },
        round,
      );
      this.polish(shorter(measureTour(task, order, ways), this.best));
    }
    return this.best;
  }
}
