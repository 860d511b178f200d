import { Budget, type Allotment } from '../budget.js';
import type { Random } from '../random.js';
import { DirectedRing } from './directed-ring.js';
import { cycleCost, type Matrix } from './gatsp.js';
import { beforeRun, endOfRun, rotateRuns } from './rotate-runs.js';

/** The cheapest arcs out of a node that an exchange may add, and the most exchanges in one chain. */
const CANDIDATES = 12;
const DEPTH = 3;

function cheapestArcs(row: Float64Array, from: number): number[] {
  const heads: number[] = [];
  for (let head = 0; head < row.length; head++) {
    if (head === from || (heads.length === CANDIDATES && row[head] >= row[heads[CANDIDATES - 1]])) continue;
    heads.splice(heads.findLastIndex((other) => row[other] <= row[head]) + 1, 0, head);
    if (heads.length > CANDIDATES) heads.pop();
  }
  return heads;
}

/**
 * Lin and Kernighan's search of variable depth, in the form that Kanellakis and Papadimitriou gave it for asymmetric
 * costs: a step exchanges three arcs, so that no stretch is reversed, and the next step takes out the arc that closed
 * the tour.
 */
class Chains {
  readonly ring: DirectedRing;
  private readonly candidates: number[][];
  /** The nodes from which a chain may gain, because an arc has changed there. */
  private readonly awake = new Set<number>();
  /** For each node, the last chain that gave it a new arc, which that chain may not take out again. */
  private readonly addedIn: Float64Array;
  private chain = 0;
  private readonly tolerance: number;

  constructor(
    private readonly costs: Matrix,
    start: readonly number[],
  ) {
    this.ring = new DirectedRing(start);
    this.candidates = costs.map(cheapestArcs);
    this.addedIn = new Float64Array(costs.length);
    this.tolerance = 1e-13 * cycleCost(costs, start);
    for (const node of start) this.awake.add(node);
  }

  /** Improves the tour about the arcs that have changed, until nothing gains. Returns the gain. */
  descend(): number {
    const { costs, ring, awake, tolerance } = this;
    let gain = 0;
    while (awake.size > 0) {
      const ends = new Set([...awake].map((node) => endOfRun(costs, ring, node)));
      const checkpoint = ring.checkpoint;
      for (const end of ends) gain += rotateRuns(costs, ring, end, tolerance);
      awake.clear();
      const more = ring.changedSince(checkpoint);
      for (const end of new Set([...ends, ...more].map((node) => endOfRun(costs, ring, node))))
        gain += this.chainFrom(end);
    }
    return gain;
  }

  /** Makes a random exchange of arcs that are not free, between runs that lie near each other. Returns its gain. */
  kick(random: Random): number {
    const { ring, costs, candidates } = this;
    const near = (node: number): number =>
      beforeRun(costs, ring, candidates[node][random.below(candidates[node].length)]);
    for (let attempt = 0; attempt < 20; attempt++) {
      const a = endOfRun(costs, ring, random.below(costs.length));
      const b = near(a);
      const c = near(b);
      if (a === b || b === c || c === a) continue;
      this.awake.add(a).add(b).add(c);
      return ring.isBetween(a, b, c) ? this.exchange(a, b, c) : this.exchange(a, c, b);
    }
    return 0;
  }

  private exchange(a: number, b: number, c: number): number {
    const { ring, costs } = this;
    const paid = (): number => costs[a][ring.next(a)] + costs[b][ring.next(b)] + costs[c][ring.next(c)];
    const before = paid();
    ring.exchange(a, b, c);
    return before - paid();
  }

  /** Follows the chain that takes out the arc from `first`, and keeps as much of it as gains most. */
  private chainFrom(first: number): number {
    const { ring, costs, candidates, addedIn } = this;
    const chain = ++this.chain;
    const begun = ring.checkpoint;
    const head = ring.next(first);
    let a = first;
    // What has been gained with the arc from a to the head left out.
    let open = costs[a][head];
    for (let depth = 0; depth < DEPTH; depth++) {
      let [bestB, bestC, bestGain] = [-1, -1, this.tolerance];
      let [nextB, nextC, nextOpen] = [-1, -1, 0];
      for (const afterB of candidates[a]) {
        const g1 = open - costs[a][afterB];
        if (g1 <= 0) break;
        const b = ring.previous(afterB);
        if (b === a || addedIn[b] === chain) continue;
        const row = costs[b];
        for (const afterC of candidates[b]) {
          const g2 = g1 + row[afterB] - row[afterC];
          if (g2 <= 0) break;
          const c = ring.previous(afterC);
          if (addedIn[c] === chain || !ring.isBetween(b, c, a)) continue;
          const g3 = g2 + costs[c][afterC];
          if (g3 > nextOpen) [nextB, nextC, nextOpen] = [b, c, g3];
          if (g3 - costs[c][head] > bestGain) [bestB, bestC, bestGain] = [b, c, g3 - costs[c][head]];
        }
      }
      if (bestB >= 0) {
        ring.exchange(a, bestB, bestC);
        for (const node of ring.changedSince(begun)) this.awake.add(node);
        return bestGain;
      }
      if (nextB < 0 || depth === DEPTH - 1) break;
      ring.exchange(a, nextB, nextC);
      addedIn[a] = addedIn[nextB] = chain;
      [a, open] = [nextC, nextOpen];
    }
    ring.undoTo(begun);
    return 0;
  }
}

export interface Effort extends Allotment {
  /** At first, a kick that loses about this much may stand. It falls to nothing. */
  readonly temperature: number;
  readonly random: Random;
  readonly stopped?: () => boolean;
  readonly onTour?: (tour: readonly number[]) => void;
}

/** A tour of an ATSP with finite costs that is no dearer than `start`. A move is a kick and the chains after it. */
export function linKernighan(costs: Matrix, start: readonly number[], effort: Effort): number[] {
  const { moves, seconds, temperature, random, stopped, onTour } = effort;
  if (start.length < 3) return [...start];
  const budget = new Budget(effort);
  const chains = new Chains(costs, start);
  const { ring } = chains;
  chains.descend();
  let best = ring.toArray();
  let excess = 0;
  for (let kick = 0; ; kick++) {
    const left = Math.min(1 - kick / moves, seconds < Infinity ? budget.left.seconds / seconds : 1);
    if (!(left > 0) || stopped?.()) return best;
    ring.forget();
    const gain = chains.kick(random) + chains.descend();
    if (gain < temperature * left * Math.log(1 - random.next())) ring.undoTo(0);
    else excess -= gain;
    if (excess < -1e-9 * temperature) {
      [best, excess] = [ring.toArray(), 0];
      onTour?.(best);
    }
  }
}
