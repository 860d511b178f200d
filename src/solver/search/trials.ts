import { expectedMoves, type Budget } from '../budget.js';
import type { Grid, SearchJob, Stretch } from '../job.js';
import type { Round, Scheduler } from './scheduler.js';

/** A series of short coolings, each on one thread and refined there. */
export interface Trials extends Pick<SearchJob, 'temperatures' | 'seed' | 'moves'> {
  /** These are asked before each trial, so they can follow what the earlier ones found. */
  readonly start: () => Stretch;
  readonly newGrid: () => Grid;
}

/**
 * Runs trials on all threads until the budget is spent, and yields their tours. A grid favours the orders that happen to
 * fit it, so each trial has a new one, and filling its blocks is paid for out of the moves. Where that is more than the
 * budget can bear, as among fences, each thread keeps the grid that it has.
 */
export async function* runTrials(scheduler: Scheduler, budget: Budget, trials: Trials): AsyncGenerator<Stretch> {
  const { temperatures, seed, moves } = trials;
  let grids: Grid[] = [];
  let keepsGrids = false;
  while (!budget.isSpent) {
    if (!keepsGrids) grids = Array.from({ length: scheduler.threads }, trials.newGrid);
    const trial = { ...budget.takeMoves(moves), temperatures, seed, span: [0, 1], refines: true } as const;
    const reports = await scheduler.apart(grids.map((grid): [Stretch, Round] => [trials.start(), { ...trial, grid }]));
    const filling = Math.max(...reports.map((report) => report.filling));
    keepsGrids ||= filling > Math.max(3 * moves, expectedMoves(budget.left) / 3);
    if (!keepsGrids) budget.takeMoves(filling);
    yield* reports;
  }
}
