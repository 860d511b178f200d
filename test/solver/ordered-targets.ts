// Order constraints by their definition, pair by pair, to judge the solver's ranks against.
import { expect } from 'vitest';
import { dubinsLength } from '../../src/geometry/dubins.js';
import { ranksOf } from '../../src/planner/problem/ranks.js';
import type { Random } from '../../src/solver/random.js';
import { solve } from '../../src/solver/search/solve.js';

/** Whether target a must be flown before target b, by a constraint on one of the two. */
export function mustPrecede(targets, a, b) {
  const shared = targets[a].sequences?.some((name) => targets[b].sequences?.includes(name));
  return a < b && Boolean(targets[a].holdsPlace || targets[b].holdsPlace || shared);
}

export function keepsConstraints(targets, order) {
  return order.every((a, i) => order.slice(0, i).every((b) => !mustPrecede(targets, a, b)));
}

export function randomlyConstrained(points, random: Random, holding = 0.12, inSequence = 0.35) {
  return points.map((point) => ({
    ...point,
    holdsPlace: random.next() < holding,
    sequences: ['servo 9', 'relay 0'].filter(() => random.next() < inSequence),
  }));
}

/** The shortest tour over every legal order and `k` even headings, by Held and Karp's recursion. */
export function shortestLegal(
  targets,
  { turnRadius, closed, start, first, last },
  k,
  toll: (a: number, b: number) => number = () => 0,
) {
  const n = targets.length;
  const poses = targets.flatMap(({ x, y }, site) =>
    Array.from({ length: k }, (_, i) => ({ x, y, site, heading: (2 * Math.PI * i) / k })),
  );
  const leg = (a, b) => (a && b ? dubinsLength(a, b, turnRadius) + toll(a.site, b.site) : 0);
  const legs = poses.map((a) => poses.map((b) => leg(a, b)));
  const before = (a, b) => a !== b && (mustPrecede(targets, a, b) || a === first || b === last);
  const needs = targets.map((_, b) => targets.reduce((set, _, a) => (before(a, b) ? set | (1 << a) : set), 0));

  function shortest(openings, finish) {
    const cost = Array.from({ length: 1 << n }, () => new Float64Array(poses.length).fill(Infinity));
    for (const u of openings) cost[1 << poses[u].site][u] = leg(start, poses[u]);
    cost.forEach((row, met) =>
      row.forEach((length, u) => {
        for (let site = 0; site < n && length < Infinity; site++) {
          if (met & (1 << site) || needs[site] & ~met) continue;
          const next = cost[met | (1 << site)];
          for (let w = site * k; w < (site + 1) * k; w++) next[w] = Math.min(next[w], length + legs[u][w]);
        }
      }),
    );
    return Math.min(...poses.map((pose, u) => cost.at(-1)![u] + leg(pose, finish)));
  }

  const openings = [...poses.keys()].filter((u) => needs[poses[u].site] === 0);
  if (!closed || start) return shortest(openings, closed ? start : undefined);
  return Math.min(...openings.map((u) => shortest([u], poses[u])));
}

export function problemOf(targets, more = {}) {
  const ranks = ranksOf(targets);
  return { sites: targets.map(({ x, y }, i) => ({ x, y, ranks: ranks[i] })), turnRadius: 1, closed: true, ...more };
}

/** The search's tour, seen to visit each target once and to keep the constraints. */
export async function solved(targets, more, iterations, context = {}, options = {}) {
  const tour = await solve(problemOf(targets, more), { seed: 1, iterations, ...options }, context);
  expect(tour.order.toSorted((a, b) => a - b)).toEqual([...targets.keys()]);
  expect(keepsConstraints(targets, tour.order)).toBe(true);
  return tour;
}
