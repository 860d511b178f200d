import type { Target } from '../../model/request.js';
import type { Rank } from '../../solver/problem.js';

/** What a target, or a site that stands for several, asks of the order. */
export type OrderConstraints = Pick<Target, 'holdsPlace' | 'sequences'>;

/**
 * The solver's ranks for targets in the order given, which always keeps them. Each sequence is a ranking of its
 * members. Those that hold their place make one ranking of all targets: each has a rank to itself, and the targets
 * between two of them share one. The rest keep their ranks when a target is skipped, so it still divides them.
 */
export function ranksOf(targets: readonly OrderConstraints[]): Rank[][] {
  const ranks = targets.map((): Rank[] => []);
  let ranking = 0;
  if (targets.length > 1 && targets.some(({ holdsPlace }) => holdsPlace)) {
    let rank = 0;
    targets.forEach(({ holdsPlace }, index) => {
      if (holdsPlace || targets[index - 1]?.holdsPlace) rank++;
      ranks[index].push({ ranking, rank });
    });
    ranking++;
  }
  const members = new Map<string, number[]>();
  targets.forEach(({ sequences }, index) => {
    for (const name of new Set(sequences)) if (!members.get(name)?.push(index)) members.set(name, [index]);
  });
  for (const sequence of members.values()) {
    if (sequence.length < 2) continue;
    sequence.forEach((index, rank) => ranks[index].push({ ranking, rank }));
    ranking++;
  }
  return ranks;
}
