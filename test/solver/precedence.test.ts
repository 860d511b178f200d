import { describe, expect, it } from 'vitest';
import { distance } from '../../src/geometry/pose.js';
import { ranksOf } from '../../src/planner/problem/ranks.js';
import { euclideanOrder } from '../../src/solver/euclidean/order.js';
import { inRankOrder } from '../../src/solver/frontier.js';
import { rotated } from '../../src/solver/legs.js';
import { beginningsOf } from '../../src/solver/precedence.js';
import { Random } from '../../src/solver/random.js';
import { permutations, scatter } from './instances.js';
import {
  keepsConstraints,
  mustPrecede,
  problemOf,
  randomlyConstrained,
  shortestLegal,
  solved,
} from './ordered-targets.js';

const start = { x: -1, y: 0, heading: 2 };

describe('ranks', () => {
  const cases = [1, 2, 3, 4, 5, 6].map((seed) => randomlyConstrained(scatter(5, 1, seed), new Random(seed)));

  it('let a cycle begin exactly where it then keeps the constraints', () => {
    for (const targets of cases) {
      for (const cycle of permutations([...targets.keys()])) {
        const legal = [...cycle.keys()].filter((at) => keepsConstraints(targets, rotated(cycle, at)));
        expect(beginningsOf(problemOf(targets), cycle)).toEqual(legal);
      }
    }
  });

  it('mend any order, and leave a legal one alone', () => {
    for (const targets of cases) {
      for (const order of permutations([...targets.keys()])) {
        const mended = inRankOrder(ranksOf(targets), order);
        expect(mended.toSorted()).toEqual([...targets.keys()]);
        expect(keepsConstraints(targets, mended)).toBe(true);
        if (keepsConstraints(targets, order)) expect(mended).toEqual(order);
      }
    }
  });
});

describe('with constraints on up to 8 sites, the search is as short as exhaustive search on 12 headings', () => {
  const firstOf = (targets) => targets.findLastIndex((_, b) => targets.every((_, a) => !mustPrecede(targets, a, b)));
  const lastOf = (targets) => targets.findIndex((_, a) => targets.every((_, b) => !mustPrecede(targets, a, b)));
  const kinds = {
    'closed tours': () => ({}),
    'open paths': () => ({ closed: false }),
    'tours from a start pose': () => ({ start }),
    'closed tours with a first site': (targets) => ({ first: firstOf(targets) }),
    'closed tours with a last site': (targets) => ({ last: lastOf(targets) }),
    'closed tours with both': (targets) => ({ first: 0, last: targets.length - 1 }),
    'paths with both': (targets) => ({ closed: false, first: 0, last: targets.length - 1 }),
  };
  it.each(Object.entries(kinds))('for %s', async (kind, shapeOf) => {
    for (const n of [3, 4, 6, 7, 8]) {
      const seed = 10 * kind.length + n;
      const targets = randomlyConstrained(scatter(n, [2, 5, 12][n % 3], seed), new Random(seed));
      const shape = shapeOf(targets);
      const { order, length } = await solved(targets, shape, 3000);
      expect(length).toBeLessThan(shortestLegal(targets, problemOf(targets, shape), 12) + 1e-4);
      expect([order[0], order.at(-1)]).toEqual([shape.first ?? order[0], shape.last ?? order.at(-1)]);
    }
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
    const targets = randomlyConstrained(scatter(7, 6, seed), new Random(seed));
    const { length } = await solved(targets, {}, 3000, { rules });
    expect(length).toBeLessThan(shortestLegal(targets, problemOf(targets), 12, toll) + 1e-4);
  });
});

describe('longer tours with constraints', () => {
  it('find the circle that the sites lie on, when it keeps the constraints', async () => {
    // Each third of the circle is given shuffled, with a site that holds its place between them.
    const slots = Array.from({ length: 60 }, (_, i) => i - (i % 20) + ((7 * i) % 20));
    const targets = slots.map((slot) => ({
      x: Math.cos((Math.PI * slot) / 30),
      y: Math.sin((Math.PI * slot) / 30),
      holdsPlace: slot === 20 || slot === 40,
    }));
    expect((await solved(targets, {}, 2000)).length).toBeCloseTo(2 * Math.PI, 4);
  });

  it('keep them in every tour that is reported on the way', async () => {
    const targets = randomlyConstrained(scatter(50, 15, 3), new Random(3), 0.04, 0.1);
    const reported = [];
    await solved(targets, {}, 6000, { onTour: ({ order }) => reported.push(order) });
    expect(reported.length).toBeGreaterThan(2);
    expect(reported.filter((order) => !keepsConstraints(targets, order))).toEqual([]);
  });

  it('keep them when given an earlier tour that broke them', async () => {
    const points = scatter(30, 12, 5);
    const previous = await solved(points.slice(0, 29), {}, 2000);
    for (const seed of [1, 2, 3]) await solved(randomlyConstrained(points, new Random(seed)), {}, 0, {}, { previous });
  });

  it('keep them when a site is added to an earlier tour', async () => {
    const targets = randomlyConstrained(scatter(20, 12, 7), new Random(7));
    const { order, ways } = await solved(targets, {}, 1000);
    for (const at of [0, 5, 10, 19]) {
      await solved(targets, {}, 0, {}, { previous: { order: order.toSpliced(at, 1), ways: ways.toSpliced(at, 1) } });
    }
  });

  it('lose nothing by a warm start from a tour that kept them', async () => {
    const targets = randomlyConstrained(scatter(30, 12, 6), new Random(6), 0.05, 0.15);
    const previous = await solved(targets, {}, 6000);
    expect((await solved(targets, {}, 0, {}, { previous })).length).toBeLessThan(previous.length + 1e-6);
  });
});

describe('the Euclidean order with constraints', () => {
  it.each([true, false])('is on average within 2% of the shortest legal one (closed: %s)', (closed) => {
    const ratios = Array.from({ length: 20 }, (_, seed) => {
      const targets = randomlyConstrained(scatter(7, 100, seed), new Random(seed));
      const lengthOf = (order) =>
        order.reduce((sum, a, i) => sum + distance(targets[a], targets[order[i + 1] ?? (closed ? order[0] : a)]), 0);
      const legal = permutations([...targets.keys()]).filter((order) => keepsConstraints(targets, order));
      const order = euclideanOrder(problemOf(targets, { closed }));
      expect(legal.map(String)).toContain(String(order));
      return lengthOf(order) / Math.min(...legal.map(lengthOf));
    });
    expect(ratios.reduce((sum, ratio) => sum + ratio) / ratios.length).toBeLessThan(1.02);
  });
});
