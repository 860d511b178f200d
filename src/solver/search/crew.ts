import { expectedMoves, scaled, type Allotment } from '../budget.js';
import type { Helper } from '../control.js';
import { isCycle, lastPose, rotated, type Task } from '../legs.js';
import { TERMINAL } from '../problem.js';
import type { Random } from '../random.js';
import type { SearchJob, SearchReport, Stretch, Terminal } from './job.js';
import type { Searcher } from './searcher.js';

/** Bounds a thread's table of blocks. A tour is cut only if it must be: in a dense one, most neighbours then part. */
const LARGEST_PIECE = 2000;
/** From this many sites on, the blocks want all the memory that a few threads may have. */
const LONG_TOUR = 600;

/** What a round asks of every thread, whatever stretch each is given. */
export type Round = Omit<SearchJob, keyof Stretch | 'ends' | 'stream' | 'memory'>;

/** Shares rounds of annealing among the threads. */
export class Crew {
  /** A long tour is cut into this many stretches. A short one is given whole to each thread, and the best wins. */
  readonly pieces: number;
  readonly threads: number;
  private jobs = 0;

  constructor(
    private readonly task: Task,
    private readonly own: Searcher,
    private readonly helpers: readonly Helper[],
    private readonly random: Random,
  ) {
    const n = task.sites.length;
    const useful = n < LONG_TOUR ? Infinity : Math.max(3, Math.floor((2 * n) / LARGEST_PIECE));
    this.threads = Math.min(helpers.length + 1, useful);
    this.pieces = n <= LARGEST_PIECE ? 1 : this.threads * Math.ceil(n / (LARGEST_PIECE * this.threads));
  }

  /** How much attention an allotment buys each site. */
  movesPerSite(allotted: Allotment): number {
    return (expectedMoves(allotted) * (this.pieces > 1 ? this.threads : 1)) / this.task.sites.length;
  }

  async run(tour: Stretch, round: Round): Promise<Stretch> {
    if (this.pieces === 1) {
      const whole = {
        order: tour.order,
        ways: tour.ways,
        ends: isCycle(this.task) ? undefined : this.endsOf(tour, 0, tour.order.length),
      };
      const reports = await this.share(Array.from({ length: this.threads }, () => ({ ...round, ...whole })));
      return reports.reduce((best, report) => (report.cost < best.cost ? report : best));
    }
    return this.runInPieces(tour, round);
  }

  /** One site between each two stretches is held still, so that the stretches still meet. The cuts move each round. */
  private async runInPieces(tour: Stretch, round: Round): Promise<Stretch> {
    const { task, pieces, random } = this;
    const n = tour.order.length;
    const cycle = isCycle(task);
    // A cycle with a locked leg is cut at that leg.
    const turn = cycle
      ? task.last === undefined || task.first === undefined
        ? random.below(n)
        : tour.order.indexOf(task.first)
      : 0;
    const order = rotated(tour.order, turn);
    const ways = rotated(tour.ways, turn);
    const drift = 0.6 * (random.next() - 0.5) * (cycle && task.last === undefined ? 0 : 1);
    const held = Array.from({ length: pieces + 1 }, (_, i) =>
      i === pieces ? n : Math.round(((i + drift) * n) / pieces),
    );
    held[0] = cycle ? 0 : -1;

    const reports = await this.share(
      held.slice(1).map((to, i) => {
        const from = held[i] + 1;
        const stretch = { order: order.slice(from, to), ways: ways.slice(from, to) };
        return {
          ...round,
          ...scaled(round, this.threads / pieces),
          ...stretch,
          ends: this.endsOf({ order, ways }, from, to),
        };
      }),
    );
    reports.forEach((report, i) => {
      order.splice(held[i] + 1, report.order.length, ...report.order);
      ways.splice(held[i] + 1, report.ways.length, ...report.ways);
    });
    return { order, ways };
  }

  private endsOf({ order, ways }: Stretch, from: number, to: number): [Terminal, Terminal] {
    const next = isCycle(this.task) ? to % order.length : to;
    return [
      from > 0 ? { site: order[from - 1], pose: ways[from - 1].exit } : { site: TERMINAL, pose: this.task.start },
      next < order.length
        ? { site: order[next], pose: ways[next].entry }
        : { site: TERMINAL, pose: lastPose(this.task) },
    ];
  }

  private async share(drafts: Omit<SearchJob, 'stream' | 'memory'>[]): Promise<SearchReport[]> {
    const memory = Math.max(60e6, Math.min(200e6, 400e6 / this.threads));
    const jobs = drafts.map((draft) => ({ ...draft, memory, stream: ++this.jobs }));
    const reports: SearchReport[] = [];
    for (let i = 0; i < jobs.length; i += this.threads) {
      // The others get their jobs before this thread busies itself with its own.
      const others = jobs.slice(i + 1, i + this.threads).map((job, helper) => this.helpers[helper](job));
      reports.push(this.own(jobs[i]), ...(await Promise.all(others)));
    }
    return reports;
  }
}
