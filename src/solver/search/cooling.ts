import { Budget, type Allotment } from '../budget.js';
import type { SearchJob, Stretch } from '../job.js';
import type { Scheduler } from './scheduler.js';
import { roundCount } from './tuning.js';

export type Cooling = Pick<SearchJob, 'temperatures' | 'grid' | 'seed'> & Allotment;

/** One cooling that all threads work on. Yields the tour after each round, when they confer. */
export async function* cool(scheduler: Scheduler, start: Stretch, cooling: Cooling): AsyncGenerator<Stretch> {
  const budget = new Budget(cooling);
  // Each round in stretches would begin with no blocks.
  const rounds = scheduler.stretches > 1 ? 1 : roundCount(scheduler.movesPerSite(cooling));
  let tour = start;
  for (let round = 0; round < rounds; round++) {
    const span = [round / rounds, (round + 1) / rounds] as const;
    tour = await scheduler.together(tour, { ...cooling, ...budget.take(1 / (rounds - round)), span });
    yield tour;
  }
}
