import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { dubinsLength } from '../../../src/geometry/dubins.js';
import { distance } from '../../../src/geometry/pose.js';
import { angularTour, descendHeadings } from '../../../src/solver/classic/angular.js';
import { alternatingFactor, KAPPA, leastSpacing } from '../../../src/solver/classic/guarantees.js';
import { euclideanOrder } from '../../../src/solver/euclidean/order.js';
import { alternatingTour } from '../../../src/solver/first-tours/alternating.js';
import { nearestNeighborTour } from '../../../src/solver/first-tours/nearest-neighbor.js';
import { measureTour } from '../../../src/solver/legs.js';
import { solve } from '../../../src/solver/search/solve.js';
import { evenHeadings, pointWay } from '../../../src/solver/ways.js';
import { describeShared, sharedPath } from '../../support/shared.js';
import { scatter } from '../instances.js';
import { range, tasks } from './brute-force.js';

const onCircle = (radius, angle) => ({ x: radius * Math.cos(angle), y: radius * Math.sin(angle) });
const tourOf = (task, order, headings) =>
  measureTour(
    task,
    order,
    order.map((site, i) => pointWay(task.sites[site], headings[i])),
  );

it('a Dubins path is at most κπρ longer than the straight line', () => {
  const angle = fc.double({ min: 0, max: 7, noNaN: true });
  fc.assert(
    fc.property(angle, angle, angle, (x, from, to) => {
      const length = dubinsLength({ x: 0, y: 0, heading: from }, { x, y: 0, heading: to }, 1);
      expect(length).toBeLessThanOrEqual(x + KAPPA * Math.PI);
    }),
    { numRuns: 500 },
  );
});

describeShared('the Euclidean tour', () => {
  // The optima on exact distances. TSPLIB's own, 7542, 426 and 21282, are on distances rounded to whole numbers.
  it.each([
    ['berlin52', 7544.366],
    ['eil51', 428.872],
    ['kroA100', 21285.443],
  ])('is the optimum of %s', (name, optimum) => {
    const text = readFileSync(sharedPath(`field/tsplib/${name}.tsp`), 'utf8');
    const sites = [...text.matchAll(/^\s*\d+\s+([\d.]+)\s+([\d.]+)\s*$/gm)].map(([, x, y]) => ({ x: +x, y: +y }));
    const order = euclideanOrder({ sites, turnRadius: 1, closed: true });
    const edges = order.map((site, i) => distance(sites[site], sites[order.at(i - 1)]));
    expect(edges.reduce((sum, edge) => sum + edge)).toBeCloseTo(optimum, 3);
  });
});

describe('the Alternating algorithm', () => {
  it('flies every other edge straight, and stays within its factor of its Euclidean tour', () => {
    fc.assert(
      fc.property(tasks(2, 12), (task) => {
        const { order, ways, length } = alternatingTour(task, euclideanOrder(task));
        for (let i = 0; i + 1 < order.length; i += 2) {
          const [from, to] = [ways[i].exit, ways[i + 1].entry];
          expect(dubinsLength(from, to, 1)).toBeCloseTo(distance(from, to), 7);
        }
        const points = order.map((site) => task.sites[site]);
        const stops = [task.start, ...points, task.closed ? (task.start ?? points[0]) : task.end].filter(Boolean);
        const euclidean = stops.slice(1).reduce((sum, stop, i) => sum + distance(stops[i], stop), 0);
        expect(length).toBeLessThanOrEqual(alternatingFactor(task) * euclidean);
      }),
    );
  });

  it('can exceed 1 + 3.48ρ/ε, which is why that is not the factor reported', () => {
    const [pairs, gap] = [6000, 0.05];
    const inner = (1.001 * gap) / (2 * Math.sin(Math.PI / pairs));
    const angles = evenHeadings(pairs);
    const sites = [inner, inner + gap].flatMap((radius) => angles.map((angle) => onCircle(radius, angle)));
    const task = { sites, turnRadius: 1, closed: true };
    // Every other edge is a gap between the rings, and the rest are the next shortest: a Euclidean optimum.
    const woven = angles.flatMap((_, i) => (i % 2 === 0 ? [i, i + pairs] : [i + pairs, i]));
    const along = angles.map((angle) => angle + Math.PI / 2);
    const laps = tourOf(task, range(2 * pairs), [...along, ...along]);
    const ratio = alternatingTour(task, woven).length / laps.length;
    expect(ratio).toBeLessThan(alternatingFactor(task));
    expect(ratio).toBeGreaterThan(1 + 3.48 / leastSpacing(task));
  });
});

describe('nearest neighbor', () => {
  it('goes on to the point that is nearest over all arrival headings', () => {
    const sites = scatter(12, 5, 3);
    const { order, ways } = nearestNeighborTour({ sites, turnRadius: 1, closed: true });
    const headings = evenHeadings(180);
    for (let i = 1; i < order.length; i++) {
      const reach = (site) => headings.map((heading) => dubinsLength(ways[i - 1].exit, { ...sites[site], heading }, 1));
      const flown = dubinsLength(ways[i - 1].exit, ways[i].entry, 1);
      expect(flown).toBeLessThanOrEqual(Math.min(...order.slice(i).flatMap(reach)) + 1e-7);
    }
  });
});

describe('the angular algorithm', () => {
  it('sorts by angle about the centroid', () => {
    const sites = [3, 0, 4, 1, 5, 2].map((k) => onCircle(k % 2 ? 9 : 4, (k * Math.PI) / 3));
    expect(angularTour({ sites, turnRadius: 1, closed: true }).order).toEqual([0, 2, 4, 1, 3, 5]);
  });

  it('descends from skewed headings to the known optimum of a square', () => {
    const task = { sites: evenHeadings(4).map((angle) => onCircle(10, angle)), turnRadius: 1, closed: true };
    const skewed = tourOf(task, range(4), [0.7, 3.9, 4.2, 1]);
    // The circles touch the corners from inside, and their centres make a smaller square.
    expect(descendHeadings(task, skewed).length).toBeCloseTo(4 * 9 * Math.SQRT2 + 2 * Math.PI, 6);
  });

  it('leaves no heading that a small turn would improve', () => {
    const task = { sites: scatter(12, 100, 2), turnRadius: 1, closed: false };
    const { order, ways, length } = angularTour(task);
    for (const i of order.keys()) {
      for (const turn of [-0.01, 0.01]) {
        const headings = ways.map(({ exit }, j) => exit.heading + (i === j ? turn : 0));
        expect(tourOf(task, order, headings).length).toBeGreaterThan(length - 1e-6);
      }
    }
  });
});

describe("on the paper's counter-examples, the ratio to our search grows linearly", () => {
  const ours = async (task) => (await solve(task, { seed: 1, iterations: 100 * task.sites.length })).length;

  /** Each size doubles the one before, and the points close up as it does. */
  async function expectLinear(sizes, family, heuristic) {
    const ratios = [];
    for (const task of sizes.map(family)) ratios.push((await heuristic(task)).length / (await ours(task)));
    const slopes = [1, 2].map((i) => (ratios[i] - ratios[i - 1]) / (sizes[i] - sizes[i - 1]));
    expect(slopes[0]).toBeGreaterThan(0.05);
    expect(slopes[1] / slopes[0]).toBeGreaterThan(0.75);
    expect(slopes[1] / slopes[0]).toBeLessThan(1.33);
    return ratios;
  }

  const twoRows = (n) => {
    const gap = 10 / n;
    const sites = range(n).map((i) => ({ x: 1.1 * gap * (i >> 1), y: gap * (i % 2) }));
    return { sites, turnRadius: 1, closed: false };
  };

  it('for the Alternating algorithm, on two rows', async () => {
    await expectLinear([21, 41, 81], twoRows, (task) => alternatingTour(task, euclideanOrder(task)));
  });

  it('for the Euclidean order with the best headings, and by no less than the paper says', async () => {
    const sizes = [21, 41, 81];
    const ratios = await expectLinear(sizes, twoRows, (task) => {
      const sites = euclideanOrder(task).map((site) => task.sites[site]);
      return solve({ ...task, sites, keepOrder: true }, { seed: 1, iterations: 100 * sites.length });
    });
    sizes.forEach((n, i) => {
      const gap = 10 / n;
      expect(ratios[i]).toBeGreaterThan(((n - 1) * (gap + Math.PI)) / ((n - 1) * gap + 12 * Math.PI));
    });
  });

  it('for nearest neighbor, on a line across its first heading', async () => {
    const line = (n) => ({ sites: range(n).map((i) => ({ x: 0, y: i / n ** 3 })), turnRadius: 1, closed: true });
    await expectLinear([20, 40, 80], line, nearestNeighborTour);
  });

  it('for the angular algorithm, on two concentric circles', async () => {
    const rings = (n) => {
      const sites = range(n).map((i) => onCircle(2 - (i % 2) * (16 / n), (2 * Math.PI * i) / n));
      return { sites, turnRadius: 1, closed: true };
    };
    await expectLinear([32, 64, 128], rings, angularTour);
  });
});
