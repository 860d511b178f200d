// What one thread is asked to do in one round of annealing, and what it answers. Both cross between threads.
import type { PathEnd, Way } from './problem.js';

/** A tour, or a stretch of one. */
export interface Stretch {
  readonly order: readonly number[];
  readonly ways: readonly Way[];
}

/** One round of annealing for one thread. Plain data, as is its report. */
export interface SearchJob extends Stretch {
  /** What the stretch leads from and to, which the job cannot change. Absent for a cycle. */
  readonly ends?: readonly [PathEnd, PathEnd];
  /** Ways to each site: 16, 32, 48, 64 or 128, the widths that the kernel has. */
  readonly wayCount: number;
  /** Takes the place of the grid: by site, the only ways to choose from, at most `wayCount` of them. */
  readonly graph?: readonly (readonly Way[])[];
  /** Whether the grid is made afresh around the ways flown now, so that the present tour lies on it. */
  readonly keepsWays: boolean;
  /** The temperature, in metres, at the start and the end of the round. */
  readonly temperatures: readonly [number, number];
  /** Whether a cooler round follows, which should not be sent back to the tour that this one began with. */
  readonly continues: boolean;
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
}
