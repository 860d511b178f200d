// What the sites' ranks say about an order. They are the solver's one means to fly a site before another.
import type { Problem, Rank, Site } from './problem.js';

/** The ranks of each site or node, by its index. */
export type Ranks = readonly (readonly Rank[])[];

export function hasRanks({ sites }: Problem): boolean {
  return sites.some(({ ranks }) => ranks !== undefined && ranks.length > 0);
}

export function ranksOfSites(sites: readonly Site[]): Ranks {
  return sites.map(({ ranks = [] }) => ranks);
}

/** Whether one site must be flown before another because of a ranking that they share. */
export function precedes(a: readonly Rank[], b: readonly Rank[]): boolean {
  return a.some((own) => b.some((other) => other.ranking === own.ranking && other.rank > own.rank));
}

/** By ranking, its tiers from the lowest rank up. A tier is the indices that share a rank. */
export function tiersOf(ranks: Ranks): number[][][] {
  const rankings: Map<number, number[]>[] = [];
  ranks.forEach((own, index) => {
    for (const { ranking, rank } of own) {
      const tiers = (rankings[ranking] ??= new Map());
      if (!tiers.get(rank)?.push(index)) tiers.set(rank, [index]);
    }
  });
  return Array.from(rankings, (tiers = new Map()) => [...tiers].sort(([a], [b]) => a - b).map(([, tier]) => tier));
}

/** Whether an order that keeps the ranks is the only one that does. */
export function isOnlyOrder(ranks: Ranks, order: readonly number[]): boolean {
  return order.slice(1).every((site, i) => precedes(ranks[order[i]], ranks[site]));
}

/**
 * Finds where a cycle may begin so that it keeps its ranks. Once round the cycle, a ranking's ranks may fall only
 * once, from the highest to the lowest, and the cycle must begin within that fall. So it may begin where the falls of
 * all rankings overlap. A path keeps its ranks if, taken as a cycle, it may begin at position 0.
 */
export class Beginnings {
  /** By ranking: the rank last met and its position, and whether the ranks have fallen. */
  private readonly lastRank: Float64Array;
  private readonly lastAt: Int32Array;
  private readonly hasFallen: Uint8Array;
  /** By position: 1 if the cycle may begin there, after a call of `find` that gave true. */
  readonly allowed: Int32Array;

  constructor(private readonly ranks: Ranks) {
    const rankings = ranks.flat().reduce((count, { ranking }) => Math.max(count, ranking + 1), 0);
    this.lastRank = new Float64Array(rankings);
    this.lastAt = new Int32Array(rankings);
    this.hasFallen = new Uint8Array(rankings);
    this.allowed = new Int32Array(ranks.length + 1);
  }

  /** Whether the first `count` of `cycle` may begin anywhere. It allocates nothing, as the moves call it. */
  find(cycle: ArrayLike<number>, count = cycle.length): boolean {
    const { ranks, lastRank, lastAt, hasFallen, allowed } = this;
    hasFallen.fill(0);
    allowed.fill(0, 0, count + 1);
    // Going round, the member before a ranking's first is its last.
    for (let at = 0; at < count; at++) {
      for (const { ranking, rank } of ranks[cycle[at]]) {
        lastRank[ranking] = rank;
        lastAt[ranking] = at;
      }
    }
    // For now `allowed` holds how many falls begin at each position, less those that have just ended.
    let falls = 0;
    for (let at = 0; at < count; at++) {
      for (const { ranking, rank } of ranks[cycle[at]]) {
        if (rank < lastRank[ranking]) {
          if (hasFallen[ranking]) return false;
          hasFallen[ranking] = 1;
          falls++;
          allowed[lastAt[ranking] + 1]++;
          allowed[at + 1]--;
          if (lastAt[ranking] > at) allowed[0]++;
        }
        lastRank[ranking] = rank;
        lastAt[ranking] = at;
      }
    }
    let found = false;
    for (let at = 0, open = 0; at < count; at++) {
      open += allowed[at];
      allowed[at] = open === falls ? 1 : 0;
      found ||= open === falls;
    }
    return found;
  }
}

/** The positions at which a cycle through all sites may begin. */
export function beginningsOf({ sites }: Problem, cycle: readonly number[]): number[] {
  const beginnings = new Beginnings(ranksOfSites(sites));
  return beginnings.find(cycle) ? [...cycle.keys()].filter((at) => beginnings.allowed[at]) : [];
}
