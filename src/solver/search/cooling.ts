import { Budget, type Allotment } from '../budget.js';
import type { Crew } from './crew.js';
import type { SearchJob, Stretch } from './job.js';

export type Cooling = Pick<SearchJob, 'heat' | 'headings' | 'favour' | 'graph' | 'seed'> & Allotment;

/** Anneals a tour from hot to cold and then quenches it. Yields the tour after each round, when the threads confer. */
export async function* cool(crew: Crew, start: Stretch, cooling: Cooling): AsyncGenerator<Stretch> {
  const [hot, cold] = cooling.heat;
  const budget = new Budget(cooling);
  // A round in pieces begins with no blocks, so there are fewer of those.
  const rounds = Math.max(1, Math.min(crew.pieces > 1 ? 4 : 8, Math.floor(crew.movesPerSite(cooling) / 100)));
  const heatAt = (round: number): number => (round === rounds ? cold / 3 : hot * (cold / hot) ** (round / rounds));
  let tour = start;
  for (let round = 0; round < rounds; round++) {
    tour = await crew.run(tour, {
      ...cooling,
      ...budget.take(1 / (rounds - round)),
      heat: [heatAt(round), heatAt(round + 1)],
      // A whole tour keeps its first round's grid. Pieces are given a new one each round.
      favour: cooling.favour && (round === 0 || crew.pieces > 1),
      goesOn: round < rounds - 1,
    });
    yield tour;
  }
}
