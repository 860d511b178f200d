import FlatQueue from 'flatqueue';
import { withFixedEnds } from './legs.js';
import { hasRanks, ranksOfSites, tiersOf, type Ranks } from './precedence.js';
import type { Problem } from './problem.js';

/** The sites that may be flown next, as an order is built from its beginning (Kahn's topological sort, by tiers). */
export class Frontier {
  private readonly tiers: number[][][];
  /** By ranking: the tier that is being flown, and how many of its sites are left. */
  private readonly current: { tier: number; left: number }[];
  /** By site: the rankings in which its tier has not come yet. */
  private readonly waits: Int32Array;

  constructor(private readonly ranks: Ranks) {
    this.tiers = tiersOf(ranks);
    this.current = this.tiers.map(([lowest = []]) => ({ tier: 0, left: lowest.length }));
    this.waits = new Int32Array(ranks.length);
    for (const site of this.tiers.flatMap((tiers) => tiers.slice(1).flat())) this.waits[site]++;
  }

  isReady(site: number): boolean {
    return this.waits[site] === 0;
  }

  /** Flies a site that is ready, and returns those that become ready by it. */
  take(site: number): number[] {
    return this.ranks[site].flatMap(({ ranking }) => {
      const current = this.current[ranking];
      if (--current.left > 0) return [];
      const next = this.tiers[ranking][++current.tier] ?? [];
      current.left = next.length;
      return next.filter((other) => --this.waits[other] === 0);
    });
  }
}

/**
 * An order that keeps the ranks and is much like `wanted`: it goes round that in laps, and passes over each site whose
 * turn has not come. An order that keeps them already comes back as it is. `wanted` may lack sites.
 */
export function inRankOrder(ranks: Ranks, wanted: readonly number[]): number[] {
  const n = wanted.length;
  const frontier = new Frontier(wanted.map((site) => ranks[site]));
  // Positions in `wanted`, by the time at which each is next passed: the position, plus n for each lap.
  const queue = new FlatQueue<number>();
  for (const at of wanted.keys()) if (frontier.isReady(at)) queue.push(at, at);
  const order: number[] = [];
  while (queue.length > 0) {
    const time = queue.peekValue() as number;
    const at = queue.pop() as number;
    order.push(wanted[at]);
    for (const next of frontier.take(at)) queue.push(next, time + ((next - at + n) % n));
  }
  if (order.length < n) throw new RangeError('The ranks of the sites contradict each other.');
  return order;
}

/** An order of all sites, changed as far as the problem's ranks and its first and last sites require. */
export function madeLegal(problem: Problem, wanted: readonly number[]): number[] {
  return withFixedEnds(problem, hasRanks(problem) ? inRankOrder(ranksOfSites(problem.sites), wanted) : wanted);
}
