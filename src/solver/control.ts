// How a caller steers a solver: its limits, the threads that it may use, and how it is stopped and watched.
import type { SearchJob, SearchReport } from './job.js';
import type { LegRules, Tour, Way } from './problem.js';

export interface SolverOptions {
  readonly seed: number;
  /** Seconds from the call. With neither this nor `iterations`, the search makes its default count of moves. */
  readonly timeLimit?: number;
  /** Moves for each thread to try. Alone, it makes the result repeatable. */
  readonly iterations?: number;
  /** An earlier tour to start from, in this problem's indices and plane. It may lack sites. */
  readonly previous?: { readonly order: readonly number[]; readonly ways: readonly Way[] };
}

/** Does a job on another thread, by handing it to that thread's `createSearcher`. */
export type Helper = (job: SearchJob) => Promise<SearchReport>;

export interface Shortfall {
  /** The share of the default effort that was made. */
  readonly done: number;
  /** A rough guess at the share of the length that the rest would have saved. */
  readonly likelyGain: number;
}

export interface SolverContext {
  readonly rules?: LegRules;
  readonly helpers?: readonly Helper[];
  /** Polled often. Once true, the solver returns its best tour so far. */
  readonly stopped?: () => boolean;
  /** Called with the first tour and with each shorter one. */
  readonly onTour?: (tour: Tour) => void;
  /** Called at the end, if time ran out so far short of the default effort that more of it would be worth having. */
  readonly onShortfall?: (shortfall: Shortfall) => void;
}
