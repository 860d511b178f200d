import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { distance, wrapAngle } from '../../../src/geometry/pose.js';
import { GRAPH_SOLVERS } from '../../../src/solver/classic/discretized.js';
import { gatspOf, tourOfNodes } from '../../../src/solver/classic/gatsp.js';
import { headingGraph } from '../../../src/solver/classic/heading-graph.js';
import { contract, noonBean } from '../../../src/solver/classic/noon-bean.js';
import { euclideanOrder } from '../../../src/solver/euclidean/order.js';
import { alternatingTour } from '../../../src/solver/first-tours/alternating.js';
import { nearestNeighborTour } from '../../../src/solver/first-tours/nearest-neighbor.js';
import { exhaustiveLength, permutations, scatter } from '../instances.js';
import { cheapestCycle, costOf, range, SHAPES, tasks } from './brute-force.js';

const SOLVERS = Object.keys(GRAPH_SOLVERS);
const graphOf = (task, headings, baseHeadings = 'zero', nearestNeighborHeadings = false, seed = 1) =>
  headingGraph(task, { headings, baseHeadings, nearestNeighborHeadings }, seed);
const solved = (solver, task, graph, iterations = 50) =>
  GRAPH_SOLVERS[solver](task, graph, { seed: 1, iterations }, {});
const headingsOf = (ways) => ways.map(({ exit }) => exit.heading);

/** No Dubins tour is shorter. */
function euclideanOptimum({ sites, closed, start, end }) {
  const lengths = permutations(sites).map((order) => {
    const stops = [start, ...order, closed ? (start ?? order[0]) : end].filter(Boolean);
    return stops.slice(1).reduce((sum, stop, i) => sum + distance(stops[i], stop), 0);
  });
  return Math.min(...lengths);
}

describe('the graph', () => {
  const task = { sites: scatter(12, 6, 1), turnRadius: 1, closed: true };

  it('has K headings evenly spaced from the Alternating one, and the nearest-neighbor one on request', () => {
    const { ways } = graphOf(task, 5, 'alternating', true);
    const alternating = alternatingTour(task, euclideanOrder(task));
    const nearest = nearestNeighborTour(task);
    ways.forEach((cluster, site) => {
      const [base, added] = [alternating, nearest].map((tour) => tour.ways[tour.order.indexOf(site)].exit.heading);
      const wanted = [...range(5).map((k) => base + 0.4 * Math.PI * k), added];
      expect(headingsOf(cluster).map((heading, k) => wrapAngle(heading - wanted[k]))).toEqual(
        wanted.map(() => expect.closeTo(0, 12)),
      );
    });
  });

  it('has base headings of zero, or random ones that follow the seed', () => {
    const bases = (kind, seed) => headingsOf(graphOf(task, 1, kind, false, seed).ways.flat());
    expect(bases('zero', 1)).toEqual(Array(12).fill(0));
    expect(bases('random', 1)).toEqual(bases('random', 1));
    expect(new Set([...bases('random', 1), ...bases('random', 2)]).size).toBe(24);
  });
});

describe('the reduction to an ATSP', () => {
  it('keeps the optimum', () => {
    const sizes = [
      [2, 3],
      [3, 2],
      [5, 1],
    ];
    for (const [n, k] of sizes) {
      for (const shape of SHAPES) {
        for (const ends of [{}, { first: 1 }, { last: 0 }, { first: 1, last: 0 }]) {
          const task = { sites: scatter(n, 3, n + SHAPES.indexOf(shape)), turnRadius: 1, ...shape, ...ends };
          const gatsp = gatspOf(task, graphOf(task, k).ways);
          const { costs, surcharge } = noonBean(gatsp);
          const best = cheapestCycle(costs);
          // In a cycle, one end alone only says where to begin.
          const binding = task.closed && !task.start && task.first === undefined ? { last: undefined } : {};
          const optimum = exhaustiveLength({ ...task, ...binding }, k);
          expect(costOf(costs, best) - gatsp.clusters.length * surcharge).toBeCloseTo(optimum, 9);
          expect(tourOfNodes(task, gatsp, contract(gatsp, best)).length).toBeCloseTo(optimum, 9);
        }
      }
    }
  });

  it('is solved to the optimum by Lin–Kernighan on six points with four headings', async () => {
    await fc.assert(
      fc.asyncProperty(tasks(6, 6), async (task) => {
        const { tour } = await solved('lin-kernighan', task, graphOf(task, 4), 600);
        expect(tour.length).toBeCloseTo(exhaustiveLength(task, 4), 6);
      }),
      { numRuns: 20 },
    );
  });
});

describe.each(SOLVERS)('solved by %s', (solver) => {
  it('flies every site once, on a node of the graph', async () => {
    await fc.assert(
      fc.asyncProperty(tasks(1, 9), fc.integer({ min: 1, max: 5 }), async (task, k) => {
        const graph = graphOf(task, k, 'random');
        const { order, ways } = (await solved(solver, task, graph)).tour;
        expect(order.toSorted()).toEqual(range(task.sites.length));
        order.forEach((site, i) => expect(graph.ways[site]).toContainEqual(ways[i]));
      }),
      { numRuns: 30 },
    );
  });

  it('is never worse than the Alternating algorithm with K = 1 on its headings', async () => {
    await fc.assert(
      fc.asyncProperty(tasks(2, 20), async (task) => {
        const { tour, guarantee } = await solved(solver, task, graphOf(task, 1, 'alternating'));
        expect(tour.length).toBeLessThanOrEqual(alternatingTour(task, euclideanOrder(task)).length + 1e-9);
        expect(guarantee).toMatch(/At most [\d.]+ times/);
      }),
      { numRuns: 30 },
    );
  });

  it('is never worse than nearest neighbor with its headings', async () => {
    await fc.assert(
      fc.asyncProperty(tasks(2, 20), async (task) => {
        const { tour } = await solved(solver, task, graphOf(task, 1, 'zero', true), 0);
        expect(tour.length).toBeLessThanOrEqual(nearestNeighborTour(task).length + 1e-9);
      }),
      { numRuns: 20 },
    );
  });
});

describe('the approximation', () => {
  it('stays inside the bound that it reports', async () => {
    await fc.assert(
      fc.asyncProperty(tasks(2, 6), fc.constantFrom(1, 3), async (task, k) => {
        const { tour, guarantee } = await solved('approximation', task, graphOf(task, k, 'random'));
        const factor = Number(/^At most ([\d.]+) times/.exec(guarantee)[1]);
        expect(tour.length).toBeLessThanOrEqual(factor * euclideanOptimum(task));
      }),
    );
  });

  it('reports min(r·log₂ n, 1.5·r²)', async () => {
    const factorOf = async (n, spacing) => {
      const task = { sites: range(n).map((i) => ({ x: i * spacing, y: 0 })), turnRadius: 2, closed: true };
      return Number(/[\d.]+/.exec((await solved('approximation', task, graphOf(task, 1))).guarantee)[0]);
    };
    // At a spacing of κπρ, r is 2.
    expect(await factorOf(8, 16.71)).toBe(6);
    expect(await factorOf(16, 16.71)).toBe(6);
    expect(await factorOf(4, 16.71)).toBe(4);
  });

  it('claims nothing for targets that the theorem does not cover', async () => {
    const sites = scatter(5, 10, 1);
    for (const odd of [{ ...sites[0] }, { x: -1, y: 0, radius: 1 }, { x: -1, y: 0, heading: 1 }]) {
      const task = { sites: [...sites, odd], turnRadius: 1, closed: true };
      expect((await solved('approximation', task, graphOf(task, 1))).guarantee).toBeUndefined();
    }
  });
});
