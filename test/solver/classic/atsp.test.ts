import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { christofides, repeatedAssignment } from '../../../src/solver/classic/frieze.js';
import { linKernighan } from '../../../src/solver/classic/lin-kernighan.js';
import { minimumAssignment, minimumPerfectMatching } from '../../../src/solver/classic/matching.js';
import { Random } from '../../../src/solver/random.js';
import { permutations } from '../instances.js';
import { cheapestCycle, costOf, matrices, range } from './brute-force.js';

const sum = (values) => values.reduce((total, value) => total + value, 0);
const sorted = (nodes) => [...nodes].sort((a, b) => a - b);

/** Shortest paths, which keep the triangle inequality. */
function metric(matrix) {
  const costs = matrix.map((row) => row.map((cost) => cost + 0.1));
  for (const k of costs.keys()) {
    for (const row of costs) for (const j of costs.keys()) row[j] = Math.min(row[j], row[k] + costs[k][j]);
  }
  return costs;
}

function lightestPairing(weight, nodes, known = new Map()) {
  if (nodes.length === 0) return 0;
  const [a, ...rest] = nodes;
  const without = (b) => rest.filter((node) => node !== b);
  const key = nodes.join();
  if (!known.has(key)) {
    known.set(key, Math.min(...rest.map((b) => weight(a, b) + lightestPairing(weight, without(b), known))));
  }
  return known.get(key);
}

describe('against brute force', () => {
  it('the assignment is the cheapest that gives no node itself', () => {
    fc.assert(
      fc.property(matrices(2, 6), (costs) => {
        const nodes = range(costs.length);
        const found = minimumAssignment(costs, nodes);
        const allowed = permutations(nodes).filter((to) => to.every((w, u) => w !== u));
        expect(allowed).toContainEqual(nodes.map((u) => found.get(u)));
        const least = Math.min(...allowed.map((to) => sum(to.map((w, u) => costs[u][w]))));
        expect(sum([...found].map(([u, w]) => costs[u][w]))).toBeCloseTo(least, 6);
      }),
    );
  });

  it('the perfect matching is the lightest', () => {
    fc.assert(
      fc.property(matrices(2, 15), (costs) => {
        const nodes = range(costs.length).slice(costs.length % 2);
        const weight = (a, b) => costs[a][b] + costs[b][a];
        const pairs = minimumPerfectMatching(weight, nodes);
        expect(sorted(pairs.flat())).toEqual(nodes);
        expect(sum(pairs.map(([a, b]) => weight(a, b)))).toBeCloseTo(lightestPairing(weight, nodes), 5);
      }),
      { numRuns: 300 },
    );
  });

  it('repeated assignment is within log₂ n, and Christofides within 1.5 times the asymmetry', () => {
    fc.assert(
      fc.property(matrices(2, 7), fc.boolean(), (matrix, symmetric) => {
        const costs = metric(matrix.map((row, u) => row.map((cost, w) => cost + (symmetric ? matrix[w][u] : 0))));
        const least = costOf(costs, cheapestCycle(costs)) * (1 + 1e-9);
        const asymmetry = Math.max(...costs.flatMap((row, u) => [...row].map((cost, w) => cost / costs[w][u])));
        for (const [tour, factor] of [
          [repeatedAssignment(costs), Math.log2(costs.length)],
          [christofides(costs), 1.5 * asymmetry],
        ]) {
          expect(sorted(tour)).toEqual(range(costs.length));
          expect(costOf(costs, tour)).toBeLessThanOrEqual(factor * least);
        }
        const tour = christofides(costs);
        expect(costOf(costs, tour)).toBeLessThanOrEqual(costOf(costs, tour.toReversed()));
      }),
    );
  });

  it('Lin–Kernighan finds the optimum of a small ATSP', () => {
    fc.assert(
      fc.property(matrices(2, 7), (matrix) => {
        const costs = matrix.map((row) => row.map((cost) => cost + 0.1));
        const effort = { moves: 300, seconds: Infinity, temperature: Math.max(...costs[0]), random: new Random(1) };
        const tour = linKernighan(costs, range(costs.length), effort);
        expect(sorted(tour)).toEqual(range(costs.length));
        expect(costOf(costs, tour)).toBeCloseTo(costOf(costs, cheapestCycle(costs)), 6);
      }),
    );
  });
});

it('Lin–Kernighan never loses, wherever the free arcs lie', () => {
  fc.assert(
    fc.property(matrices(2, 12), (costs) => {
      const start = range(costs.length);
      const tour = linKernighan(costs, start, { moves: 30, seconds: Infinity, temperature: 1, random: new Random(1) });
      expect(sorted(tour)).toEqual(start);
      expect(costOf(costs, tour)).toBeLessThanOrEqual(costOf(costs, start) + 1e-6);
    }),
  );
});
