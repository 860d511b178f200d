/** One round of annealing for one thread. Plain data, as is its report. */
export interface SearchJob {
  readonly order: Int32Array;
}

export interface SearchReport {
  readonly order: Int32Array;
}
