import { distance, type Point } from '../../geometry/pose.js';
import { neighbourLists } from '../neighbours.js';
import { tiersOf, type Ranks } from '../precedence.js';

/** Of the nodes that a ranking lets a node be joined to, this many of the nearest become its neighbours. */
const NEIGHBOURS = 14;

/**
 * Neighbour lists that suit the ranks. Two nodes with a tier between them can never be joined, however near they are,
 * and nodes of successive tiers may have to be, however far. `near` has the lists by distance alone, and one more than
 * `points` if there is a depot. Without one, the highest tier leads round to the lowest.
 */
export function rankedNeighbours(near: readonly Int32Array[], points: readonly Point[], ranks: Ranks): Int32Array[] {
  const n = points.length;
  const wraps = near.length === n;
  const rankings = tiersOf(ranks);
  /** By node and ranking. */
  const tierOf = points.map(() => new Map<number, number>());
  const added = near.map((): number[] => []);
  rankings.forEach((tiers, ranking) => {
    tiers.forEach((tier, t) => {
      for (const node of tier) tierOf[node].set(ranking, t);
      if (tiers.length < 2 || (t + 1 === tiers.length && !wraps)) return;
      const nodes = [...tier, ...tiers[(t + 1) % tiers.length]];
      const own = nodes.map((node) => points[node]);
      neighbourLists(own, NEIGHBOURS).forEach((list, i) => added[nodes[i]].push(...list.map((j) => nodes[j])));
    });
  });
  const mayJoin = (a: number, b: number): boolean =>
    a === n ||
    b === n ||
    [...tierOf[a]].every(([ranking, t]) => {
      const apart = Math.abs((tierOf[b].get(ranking) ?? t) - t);
      return apart <= 1 || (wraps && apart === rankings[ranking].length - 1);
    });

  return near.map((list, node) => {
    const kept = [...list].filter((other) => mayJoin(node, other));
    const more = [...new Set(added[node])].filter((other) => !list.includes(other) && mayJoin(node, other));
    // Nearly all that were not in the list lie further off than those that were.
    more.sort((a, b) => distance(points[node], points[a]) - distance(points[node], points[b]));
    return Int32Array.from([...kept, ...more]);
  });
}
