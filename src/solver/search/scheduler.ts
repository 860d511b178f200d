import { expectedMoves, scaled, type Allotment } from '../budget.js';
import type { Helper } from '../control.js';
import type { SearchJob, SearchReport, Stretch } from '../job.js';
import { cycleStart, isCycle, lastPose, measureTour, rotated, type Task } from '../legs.js';
import { hasRanks } from '../precedence.js';
import { TERMINAL, type PathEnd } from '../problem.js';
import type { Random } from '../random.js';
import { recombine } from './recombine.js';
import type { Searcher } from './searcher.js';

/** Bounds a thread's table of blocks. A tour is cut only if it must be: in a dense one, most neighbours then part. */
const LONGEST_STRETCH = 2000;
/** From this many sites on, the blocks want all the memory that a few threads may have. */
const LONG_TOUR = 600;
/** Bytes for blocks: what the threads share, and the least and most for one. */
const MEMORY = { shared: 400e6, least: 60e6, most: 200e6 };

/** What a round asks of every thread, whatever stretch each is given. */
export type Round = Omit<SearchJob, keyof Stretch | 'ends' | 'stream' | 'memory'>;

/** Shares rounds of annealing among the threads. */
export class Scheduler {
  /** A long tour is cut into this many stretches. A short one is given whole to each thread. */
  readonly stretches: number;
  readonly threads: number;
  /** How many have been handed out. Each gets its number as its random stream. */
  private jobs = 0;
  /** How many each thread has tried so far, on average. */
  movesMade = 0;

  constructor(
    private readonly task: Task,
    private readonly own: Searcher,
    private readonly helpers: readonly Helper[],
    private readonly random: Random,
  ) {
    const n = task.sites.length;
    const useful = n < LONG_TOUR ? Infinity : Math.max(3, Math.floor((2 * n) / LONGEST_STRETCH));
    this.threads = Math.min(helpers.length + 1, useful);
    this.stretches = n <= LONGEST_STRETCH ? 1 : this.threads * Math.ceil(n / (LONGEST_STRETCH * this.threads));
  }

  /** How much attention an allotment buys each site. */
  movesPerSite(allotted: Allotment): number {
    return (expectedMoves(allotted) * (this.stretches > 1 ? this.threads : 1)) / this.task.sites.length;
  }

  /** One round that all threads spend on one tour. Returns the tour to go on from, with the best parts of each. */
  async together(tour: Stretch, round: Round): Promise<Stretch> {
    if (this.stretches > 1) return this.runInStretches(tour, round);
    const reports = await this.apart(Array.from({ length: this.threads }, () => [tour, round]));
    if (reports.length === 1) return reports[0];
    // Where the rules forbid them all, only the costs tell which is nearest to a tour that they allow.
    return reports
      .sort((a, b) => a.cost - b.cost)
      .map(({ order, ways }) => measureTour(this.task, order, ways))
      .reduce((best, other) => recombine(this.task, best, other));
  }

  /** Gives each thread a whole tour and a round of its own. */
  apart(rounds: readonly (readonly [Stretch, Round])[]): Promise<SearchReport[]> {
    return this.share(
      rounds.map(([{ order, ways }, round]) => {
        const ends = isCycle(this.task) ? undefined : this.endsOf({ order, ways }, 0, order.length);
        return { ...round, order, ways, ends };
      }),
    );
  }

  /** One site between each two stretches is held still, so that the stretches still meet. The cuts move each round. */
  private async runInStretches(tour: Stretch, round: Round): Promise<Stretch> {
    const { task, stretches, random } = this;
    const n = tour.order.length;
    const cycle = isCycle(task);
    // A cycle with a locked leg or with ranks is cut where it begins, so that no stretch reaches over that place.
    const ranked = hasRanks(task);
    const hasBeginning = ranked || (task.first !== undefined && task.last !== undefined);
    const turn = !cycle ? 0 : hasBeginning ? cycleStart(task, tour.order) : random.below(n);
    const order = rotated(tour.order, turn);
    const ways = rotated(tour.ways, turn);
    // Shifts all cuts by up to 0.3 of a stretch. A cycle that was turned at random needs no shift.
    const drift = 0.6 * (random.next() - 0.5) * (cycle && task.last === undefined && !ranked ? 0 : 1);
    // The positions held still. The path's own ends stand at −1 and n.
    const held = Array.from({ length: stretches + 1 }, (_, i) =>
      i === stretches ? n : Math.round(((i + drift) * n) / stretches),
    );
    held[0] = cycle ? 0 : -1;

    const reports = await this.share(
      held.slice(1).map((to, i) => {
        const from = held[i] + 1;
        const stretch = { order: order.slice(from, to), ways: ways.slice(from, to) };
        return {
          ...round,
          ...scaled(round, this.threads / stretches),
          ...stretch,
          grid: { ...round.grid, holds: round.grid.holds.length > 0 ? [stretch] : [] },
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

  /** What lies just outside the positions from `from` up to but not including `to`. */
  private endsOf({ order, ways }: Stretch, from: number, to: number): [PathEnd, PathEnd] {
    const next = isCycle(this.task) ? to % order.length : to;
    return [
      from > 0 ? { site: order[from - 1], pose: ways[from - 1].exit } : { site: TERMINAL, pose: this.task.start },
      next < order.length
        ? { site: order[next], pose: ways[next].entry }
        : { site: TERMINAL, pose: lastPose(this.task) },
    ];
  }

  /** Runs jobs, one to a thread at a time, and gives their reports in the same order. */
  private async share(drafts: Omit<SearchJob, 'stream' | 'memory'>[]): Promise<SearchReport[]> {
    const memory = Math.max(MEMORY.least, Math.min(MEMORY.most, MEMORY.shared / this.threads));
    const jobs = drafts.map((draft) => ({ ...draft, memory, stream: ++this.jobs }));
    const reports: SearchReport[] = [];
    for (let i = 0; i < jobs.length; i += this.threads) {
      // The others get their jobs before this thread busies itself with its own.
      const others = jobs.slice(i + 1, i + this.threads).map((job, helper) => this.helpers[helper](job));
      reports.push(this.own(jobs[i]), ...(await Promise.all(others)));
    }
    for (const { moves, filling } of reports) this.movesMade += (moves + filling) / this.threads;
    return reports;
  }
}
