import { Budget, type Allotment } from '../budget.js';
import type { SearchJob, Stretch } from '../job.js';
import type { Scheduler } from './scheduler.js';

export type Cooling = Pick<SearchJob, 'temperatures' | 'wayCount' | 'keepsWays' | 'graph' | 'seed'> & Allotment;

/** Anneals a tour from hot to cold and then quenches it. Yields the tour after each round, when the threads confer. */
export async function* cool(scheduler: Scheduler, start: Stretch, cooling: Cooling): AsyncGenerator<Stretch> {
  const [hot, cold] = cooling.temperatures;
  const budget = new Budget(cooling);
  // A round in stretches begins with no blocks, so there are fewer of those.
  const rounds = Math.max(
    1,
    Math.min(scheduler.stretches > 1 ? 4 : 8, Math.floor(scheduler.movesPerSite(cooling) / 100)),
  );
  // Geometric steps. The last round ends well under `cold`, which is the quench.
  const temperatureAt = (round: number): number =>
    round === rounds ? cold / 3 : hot * (cold / hot) ** (round / rounds);
  let tour = start;
  for (let round = 0; round < rounds; round++) {
    tour = await scheduler.run(tour, {
      ...cooling,
      ...budget.take(1 / (rounds - round)),
      temperatures: [temperatureAt(round), temperatureAt(round + 1)],
      // A whole tour keeps its first round's grid. Stretches are given a new one each round.
      keepsWays: cooling.keepsWays && (round === 0 || scheduler.stretches > 1),
      continues: round < rounds - 1,
    });
    yield tour;
  }
}
