import type { Pose } from '../../geometry/pose.js';
import type { Way } from '../problem.js';

/** What lies beyond an end of a path: a site or `TERMINAL`, and the pose there unless the end is free. */
export interface Terminal {
  readonly site: number;
  readonly pose?: Pose;
}

/** A tour, or a stretch of one. */
export interface Stretch {
  readonly order: readonly number[];
  readonly ways: readonly Way[];
}

/** One round of annealing for one thread. Plain data, as is its report. */
export interface SearchJob extends Stretch {
  /** Absent for a cycle. */
  readonly ends?: readonly [Terminal, Terminal];
  /** Ways to a site. */
  readonly headings: number;
  /** Takes the place of the grid: by site, the only ways to choose from, at most `headings` of them. */
  readonly graph?: readonly (readonly Way[])[];
  /** Whether the grid is to hold the ways flown now. */
  readonly favour: boolean;
  /** The temperature, in metres, at the start and the end of the round. */
  readonly heat: readonly [number, number];
  /** Whether a cooler round follows, which should not be sent back to the tour that this one began with. */
  readonly goesOn: boolean;
  /** The round ends with whichever of these runs out first. */
  readonly moves: number;
  readonly seconds: number;
  /** Bytes for the kernel. A thread's first job decides. */
  readonly memory: number;
  readonly seed: number;
  readonly stream: number;
}

export interface SearchReport extends Stretch {
  /** The search's own estimate of the length, to rank the reports on one job. */
  readonly cost: number;
}
