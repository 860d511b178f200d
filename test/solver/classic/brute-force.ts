import fc from 'fast-check';
import { permutations, scatter } from '../instances.js';

export const costOf = (costs, cycle) => cycle.reduce((sum, u, i) => sum + costs[u][cycle[(i + 1) % cycle.length]], 0);

export const range = (count) => Array.from({ length: count }, (_, i) => i);

export const cheapestCycle = (costs, nodes = range(costs.length)) =>
  permutations(nodes.slice(1))
    .map((rest) => [nodes[0], ...rest])
    .reduce((best, cycle) => (costOf(costs, cycle) < costOf(costs, best) ? cycle : best));

/** Square matrices with many ties and some free arcs, or with none. */
export const matrices = (min, max) =>
  fc
    .tuple(fc.integer({ min, max }), fc.constantFrom(3, 1e6))
    .chain(([n, most]) => {
      const row = fc.array(fc.noBias(fc.nat(most)), { minLength: n, maxLength: n });
      return fc.array(row, { minLength: n, maxLength: n });
    })
    .map((rows) => rows.map((row) => Float64Array.from(row, (cost) => cost / 7)));

const start = { x: -1, y: 0.5, heading: 2 };
const end = { x: 2, y: -1, heading: -1 };
export const SHAPES = [
  { closed: true },
  { closed: true, start },
  { closed: false },
  { closed: false, start },
  { closed: false, end },
  { closed: false, start, end },
];

/** Tasks of every shape, from far closer than the turning radius to far apart. */
export const tasks = (min, max) =>
  fc
    .tuple(fc.integer({ min, max }), fc.constantFrom(0.5, 3, 10, 300), fc.nat(), fc.constantFrom(...SHAPES))
    .map(([n, side, seed, shape]) => ({ sites: scatter(n, side, seed), turnRadius: 1, ...shape }));
