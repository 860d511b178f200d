import { distance, type Point } from '../../geometry/pose.js';
import { madeLegal } from '../frontier.js';
import { cycleStart, isCycle, lastPose, rotated } from '../legs.js';
import { precedes, ranksOfSites, type Ranks } from '../precedence.js';
import type { Problem } from '../problem.js';
import { middleOf } from '../ways.js';
import { shortestPath } from './tsp.js';

/** Above this many sites the work must stay near to linear: one place to start from, one pass and no single moves. */
const MANY_SITES = 1000;
/** Places from which the laps round a cycle are tried, in each direction. */
const STARTS = 8;
/** Times that the order is cut into stretches, from either end in turn. */
const PASSES = 4;

const gap = (a?: Point, b?: Point): number => (a && b ? distance(a, b) : 0);

/** An order that keeps the problem's constraints, and the ways to shorten it that keep them too. */
class Route {
  constructor(
    private readonly problem: Problem,
    private readonly points: readonly Point[],
    private readonly ranks: Ranks,
    readonly order: number[],
  ) {}

  get length(): number {
    const legs = this.order.length + (isCycle(this.problem) ? 0 : 1);
    let length = 0;
    for (let at = 0; at < legs; at++) length += gap(this.pointAt(at - 1), this.pointAt(at));
    return length;
  }

  /** Orders each stretch afresh in which no site must precede another, as a path between its two neighbours. */
  reorderStretches(backwards: boolean, kicks: number, stopped: () => boolean): void {
    const { order, points } = this;
    for (const [from, to] of this.freeStretches(backwards)) {
      if (to - from < 2 || stopped()) continue;
      const ends = [this.pointAt(from - 1), this.pointAt(to)] as const;
      const lengthOf = (sites: readonly number[]): number =>
        sites.reduce((sum, site, i) => sum + gap(points[site], points[sites[i + 1]] ?? ends[1]), 0) +
        gap(ends[0], points[sites[0]]);
      const old = order.slice(from, to);
      const own = old.map((site) => points[site]);
      const path = shortestPath(own, ends, Math.floor((kicks * old.length) / order.length), stopped).map((i) => old[i]);
      if (lengthOf(path) < lengthOf(old)) path.forEach((site, i) => (order[from + i] = site));
    }
  }

  /** Moves each site to the leg where it adds least, without passing one that it must follow or precede. */
  relocateSites(): void {
    const { order, points, ranks } = this;
    for (const site of order.slice(...this.movable)) {
      const at = order.indexOf(site);
      order.splice(at, 1);
      const [from, to] = this.movable;
      const added = (i: number): number => {
        const [before, after] = [this.pointAt(i - 1), this.pointAt(i)];
        return gap(before, points[site]) + gap(points[site], after) - gap(before, after);
      };
      let [best, least] = [at, added(at)];
      let earliest = at;
      while (earliest > from && !precedes(ranks[order[earliest - 1]], ranks[site])) earliest--;
      for (let i = earliest; i <= to; i++) {
        if (added(i) < least) [best, least] = [i, added(i)];
        if (i < to && precedes(ranks[site], ranks[order[i]])) break;
      }
      order.splice(best, 0, site);
    }
  }

  /** From the first position whose site may move, to just after the last. */
  private get movable(): [from: number, to: number] {
    const { first, last } = this.problem;
    return [first === undefined ? 0 : 1, this.order.length - (last === undefined ? 0 : 1)];
  }

  /** Positions −1 and n are the ends of the path, or go round the cycle. */
  private pointAt(at: number): Point | undefined {
    const { problem, order, points } = this;
    if (isCycle(problem)) return points[order[(at + order.length) % order.length]];
    return at < 0 ? problem.start : at < order.length ? points[order[at]] : lastPose(problem);
  }

  /** Cuts the order into stretches, each as long as it can be without holding two ranks of one ranking. */
  private freeStretches(backwards: boolean): [from: number, to: number][] {
    const [from, to] = this.movable;
    const cuts = [from, to];
    const met = new Map<number, number>();
    for (let step = 0; step < to - from; step++) {
      const at = backwards ? to - 1 - step : from + step;
      const own = this.ranks[this.order[at]];
      if (own.some(({ ranking, rank }) => (met.get(ranking) ?? rank) !== rank)) {
        cuts.push(backwards ? at + 1 : at);
        met.clear();
      }
      for (const { ranking, rank } of own) met.set(ranking, rank);
    }
    cuts.sort((a, b) => a - b);
    return cuts.slice(1).map((cut, i) => [cuts[i], cut]);
  }
}

/**
 * A short order that keeps the ranks, from one that ignores them. That one is flown in laps, from wherever and in
 * whichever direction is shortest, with each site taken once its turn has come. Local search then shortens the result.
 */
export function rankedOrder(
  problem: Problem,
  unranked: readonly number[],
  kicks: number,
  stopped: () => boolean,
): number[] {
  const n = unranked.length;
  const points = problem.sites.map(middleOf);
  const ranks = ranksOfSites(problem.sites);
  const thorough = n <= MANY_SITES;
  const spread = Array.from({ length: thorough ? STARTS : 0 }, (_, i) => Math.floor((i * n) / STARTS));
  const routes = [unranked, unranked.toReversed()].flatMap((order) => {
    const starts = new Set(isCycle(problem) ? [cycleStart(problem, order), ...spread] : [0]);
    return [...starts].map((at) => new Route(problem, points, ranks, madeLegal(problem, rotated(order, at))));
  });
  const lengths = routes.map(({ length }) => length);
  const route = routes[lengths.indexOf(Math.min(...lengths))];
  const passes = thorough ? PASSES : 1;
  for (let pass = 0; pass < passes && !stopped(); pass++) {
    route.reorderStretches(pass % 2 === 1, kicks / passes, stopped);
    if (thorough) route.relocateSites();
  }
  return route.order;
}
