import { describe, expect, it } from 'vitest';
import { euclideanOrder } from '../../src/solver/euclidean/order.js';
import { alternatingTour } from '../../src/solver/first-tours/alternating.js';
import { nearestNeighborTour } from '../../src/solver/first-tours/nearest-neighbor.js';
import { TERMINAL } from '../../src/solver/problem.js';
import { searchGraph } from '../../src/solver/search/graph-search.js';
import { evenHeadings, waysOf } from '../../src/solver/ways.js';
import { describeShared, sharedTable } from '../support/shared.js';
import { exhaustiveLength, scatter } from './instances.js';
import { helperFor, problemOf, solved } from './solving.js';

const { PI } = Math;

describe('up to 8 sites, the search is as short as exhaustive search on 24 headings', () => {
  const start = { x: -1, y: 0, heading: 2 };
  const kinds = {
    'closed tours': {},
    'open paths': { closed: false },
    'tours from a start pose': { start },
    'paths between two poses': { closed: false, start, end: { x: 2, y: -1, heading: 0 } },
    'tours with a first and a last site': { first: 1, last: 0 },
    'paths with a first and a last site': { closed: false, first: 1, last: 0 },
  };
  for (const [kind, more] of Object.entries(kinds)) {
    it.each([2, 3, 4, 5, 6, 7, 8])(`for ${kind} of %d`, async (n) => {
      const problem = problemOf(scatter(n, [1.5, 4, 9][n % 3], n + kind.length), more);
      const tour = await solved(problem);
      expect(tour.length).toBeLessThan(exhaustiveLength(problem, 24) + 1e-4);
      if ('first' in more) expect([tour.order[0], tour.order.at(-1)]).toEqual([1, 0]);
    });
  }

  it.each([1, 2, 3])('with required headings (%d)', async (seed) => {
    const sites = scatter(8, 6, seed).map((site, i) => (i % 2 ? { ...site, heading: i * seed } : site));
    const tour = await solved(problemOf(sites));
    expect(tour.length).toBeLessThan(exhaustiveLength(problemOf(sites), 24) + 1e-4);
    tour.order.forEach((site, i) => site % 2 && expect(tour.ways[i].exit.heading).toBe(site * seed));
  });

  it.each([1, 2, 3])('where legs cost more one way than the other (%d)', async (seed) => {
    const toll = (a, b) => (a >= 0 && b >= 0 && (a * 3 + b * seed) % 4 === 0 ? 5 : 0);
    const rules = {
      symmetric: false,
      allows: () => true,
      isPlain: (a, b) => toll(a, b) === 0,
      length: (a, _from, b, _to, plain) => plain + toll(a, b),
      raise: (a, _from, b, _to, lengths) => lengths.forEach((length, i) => (lengths[i] = length + toll(a, b))),
    };
    const problem = problemOf(scatter(7, 6, seed));
    expect((await solved(problem, 6000, { rules })).length).toBeLessThan(exhaustiveLength(problem, 24, toll) + 1e-4);
  });
});

it('pays for the leg from the start as it is flown, though all other legs cost the same both ways', async () => {
  // Each site in turn is the only one that the start reaches without a toll, as where a climb fits only a long leg.
  for (let free = 0; free < 6; free++) {
    const toll = (a, b) => (a === TERMINAL && b !== free ? 100 : 0);
    const rules = {
      symmetric: true,
      allows: () => true,
      isPlain: (a, b) => toll(a, b) === 0,
      length: (a, _from, b, _to, plain) => plain + toll(a, b),
      raise: (a, _from, b, _to, lengths) => lengths.forEach((length, i) => (lengths[i] = length + toll(a, b))),
    };
    const problem = problemOf(scatter(6, 6, 1), { start: { x: -1, y: 0, heading: 2 } });
    expect((await solved(problem, 300, { rules })).order[0]).toBe(free);
  }
});

describe('tours whose optimum is known', () => {
  const circle = (n, radius) =>
    Array.from({ length: n }, (_, i) => ({ x: radius * Math.cos(2.4 * i), y: radius * Math.sin(2.4 * i) }));
  const row = (n, step) =>
    Array.from({ length: n }, (_, i) => ({ x: 0.8 * step * ((7 * i) % n), y: 0.6 * step * ((7 * i) % n) }));

  it.each([3, 5, 30])('%d sites on one turning circle take that circle', async (n) => {
    expect((await solved(problemOf(circle(n, 1)), 1000)).length).toBeCloseTo(2 * PI, 5);
  });

  it('collinear sites take a straight line', async () => {
    expect((await solved(problemOf(row(20, 0.1), { closed: false }), 1000)).length).toBeCloseTo(1.9, 6);
  });

  it('two far sites take a racetrack', async () => {
    expect((await solved(problemOf(row(2, 10)))).length).toBeCloseTo(2 * PI + 16, 4);
  });

  it('a site given many times is flown once', async () => {
    const sites = row(5, 3);
    expect((await solved(problemOf([...sites, ...sites, ...sites], { closed: false }), 1000)).length).toBeCloseTo(
      12,
      6,
    );
  });

  it('discs along a line are passed without a turn', async () => {
    const sites = Array.from({ length: 10 }, (_, i) => ({ x: 2 * i, y: i % 2 ? 0.4 : -0.4, radius: 0.5 }));
    expect((await solved(problemOf(sites, { closed: false }), 2000)).length).toBeLessThan(18.02);
  });

  it('two lines a turn apart are joined by half circles', async () => {
    const sites = [0, 2].map((x) => ({ x, y: 0, end: { x, y: 10 } }));
    expect((await solved(problemOf(sites))).length).toBeCloseTo(20 + 2 * PI, 6);
  });
});

describe('the search', () => {
  const lattice = (angle) =>
    Array.from({ length: 36 }, (_, i) => [2.5 * (i % 6), 2.5 * Math.floor(i / 6)]).map(([a, b]) => ({
      x: a * Math.cos(angle) - b * Math.sin(angle),
      y: a * Math.sin(angle) + b * Math.cos(angle),
    }));
  const clusters = scatter(5, 500, 1).flatMap((c, i) => scatter(8, 2, i).map((p) => ({ x: c.x + p.x, y: c.y + p.y })));

  it.each([
    ['dense', scatter(40, 5, 1)],
    ['sparse', scatter(40, 500, 2)],
    ['clustered', clusters],
    ['lattice', lattice(0.37)],
  ])('is never longer than Alternating or nearest neighbor on %s sites, however short of time', async (_, sites) => {
    for (const problem of [problemOf(sites), problemOf(sites, { closed: false })]) {
      const { length } = await solved(problem, 1);
      expect(length).toBeLessThanOrEqual(alternatingTour(problem, euclideanOrder(problem)).length + 1e-9);
      expect(length).toBeLessThanOrEqual(nearestNeighborTour(problem).length + 1e-9);
    }
  });

  it('gives the same tour for the same seed, threads and iterations', async () => {
    const problem = problemOf(scatter(30, 8, 3));
    const run = () => solved(problem, 3000, { helpers: [helperFor(problem)] });
    expect(await run()).toEqual(await run());
  });

  it('reports ever shorter tours, and returns the last when stopped', async () => {
    const lengths = [];
    const context = { onTour: (tour) => lengths.push(tour.length), stopped: () => lengths.length >= 2 };
    const tour = await solved(problemOf(scatter(60, 10, 5)), 1e12, context);
    expect(lengths).toEqual(lengths.toSorted((a, b) => b - a));
    expect(tour.length).toBe(lengths.at(-1));
  });

  it('keeps a given order, with headings as good as the best of a fine grid', async () => {
    const problem = problemOf(scatter(6, 4, 6), { keepOrder: true });
    const tour = await solved(problem);
    expect(tour.order).toEqual([0, 1, 2, 3, 4, 5]);
    expect(tour.length).toBeLessThan(exhaustiveLength(problem, 48, (a, b) => (b === (a + 1) % 6 ? 0 : 1e6)) + 1e-4);
  });

  it('starts from the last tour after a site is added', async () => {
    const sites = scatter(61, 10, 7);
    const previous = await solved(problemOf(sites.slice(0, 60)), 30_000);
    // Two legs are replaced, and neither new one is more than 2.658πρ over its chord.
    const [warm, cold] = [await solved(problemOf(sites), 100, {}, { previous }), await solved(problemOf(sites), 100)];
    expect(warm.length).toBeLessThan(previous.length + 2 * 2.658 * PI);
    expect(warm.length).toBeLessThan(0.95 * cold.length);
  });
});

describe('the search on a given graph', () => {
  it.each([1, 5, 10])('finds the optimum with %d headings, and leaves them as they are', async (k) => {
    for (const problem of [problemOf(scatter(8, 5, k)), problemOf(scatter(8, 5, k), { closed: false })]) {
      const graph = problem.sites.map((site) => waysOf(site, evenHeadings(k)));
      const { length } = await searchGraph(problem, graph, { seed: 1, iterations: 10_000 });
      expect(length).toBeCloseTo(exhaustiveLength(problem, k), 2);
    }
  });
});

describeShared('against published and reference lengths', () => {
  it('comes within 1% of the proven upper bound of discs-10, and not under the lower', async () => {
    const { length } = await solved(problemOf(sharedTable('benchmark/discs/discs-10.csv'), { turnRadius: 0.25 }));
    expect(length).toBeGreaterThan(33.36425);
    expect(length).toBeLessThan(1.01 * 33.37289);
  });

  it('beats the best tour on 16 refined headings of dense-50a', async () => {
    expect((await solved(problemOf(sharedTable('benchmark/dense-50a.csv')), 40_000)).length).toBeLessThan(95.9811);
  });
});
