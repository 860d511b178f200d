// What one thread is asked to do in one round of annealing, and what it answers. Both cross between threads.
import type { PathEnd, Way } from './problem.js';

/** A tour, or a stretch of one. */
export interface Stretch {
  readonly order: readonly number[];
  readonly ways: readonly Way[];
}

/** The ways that annealing chooses among. */
export interface Grid {
  /** Draws the grid's random part. A thread keeps its blocks from one job on a whole tour to the next with that number. */
  readonly number: number;
  /** Ways to each site: 16, 32, 48, 64 or 128, the widths that the kernel has. */
  readonly wayCount: number;
  /** Tours that are to lie on the grid. Where their ways compete for a place, the earlier tour wins. */
  readonly holds: readonly Stretch[];
  /** Takes the place of all that: by site, the only ways to choose from, at most `wayCount` of them. */
  readonly graph?: readonly (readonly Way[])[];
}

/** One round of annealing for one thread. Plain data, as is its report. */
export interface SearchJob extends Stretch {
  /** What the stretch leads from and to, which the job cannot change. Absent for a cycle. */
  readonly ends?: readonly [PathEnd, PathEnd];
  readonly grid: Grid;
  /** In metres: where the cooling begins, and where it turns into a quench. */
  readonly temperatures: readonly [hot: number, cold: number];
  /** The part of the cooling that this round covers, of 0 to 1. */
  readonly span: readonly [from: number, to: number];
  /** Whether to refine the result, which must then be a whole tour, far enough to compare it with others. */
  readonly refines?: boolean;
  /** The round ends with whichever of these runs out first. */
  readonly moves: number;
  readonly seconds: number;
  /** Bytes for the kernel. A thread's first job decides. */
  readonly memory: number;
  readonly seed: number;
  /** Differs from job to job, so that threads with one seed draw unrelated numbers. */
  readonly stream: number;
}

export interface SearchReport extends Stretch {
  /** The search's own estimate of the length, to rank the reports on one job. */
  readonly cost: number;
  /** How many were tried. */
  readonly moves: number;
  /** What the job spent on filling blocks, in moves that would take as long. */
  readonly filling: number;
}
