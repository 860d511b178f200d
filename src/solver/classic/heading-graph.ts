import { TAU, wrapAngle } from '../../geometry/pose.js';
import { allowedWays } from '../choose-ways.js';
import { euclideanOrder } from '../euclidean/order.js';
import { alternatingTour } from '../first-tours/alternating.js';
import { nearestNeighborTour } from '../first-tours/nearest-neighbor.js';
import { measureTour, shorter, type Task } from '../legs.js';
import type { Tour, Way } from '../problem.js';
import { Random } from '../random.js';
import { evenHeadings, waysOf } from '../ways.js';

export interface Discretization {
  /** The paper's K. */
  readonly headings: number;
  readonly baseHeadings: 'alternating' | 'zero' | 'random';
  readonly nearestNeighborHeadings: boolean;
}

/** The paper's graph: a cluster of nodes for each site, each node a way to fly it. */
export interface HeadingGraph {
  /** By site. The base heading comes first, and the nearest-neighbor heading last. */
  readonly ways: readonly (readonly Way[])[];
  /** The tours that headings were taken from. */
  readonly alternating?: Tour;
  readonly nearestNeighbor?: Tour;
  /** A tour on the graph to start from: the shorter of those, if they are there. */
  readonly known: Tour;
}

/** Apart from the search's streams, so that the same headings are drawn whatever solves the graph. */
const HEADING_STREAM = 1000;

function headingsBySite({ order, ways }: Tour): number[] {
  const headings: number[] = new Array(order.length);
  order.forEach((site, i) => (headings[site] = ways[i].exit.heading));
  return headings;
}

function alongHeading(ways: readonly Way[], heading: number): Way | undefined {
  return ways.find(({ exit }) => Math.abs(wrapAngle(exit.heading - heading)) < 1e-12);
}

/** K headings at each site, evenly spaced from its base heading. Those that the rules forbid are left out. */
export function headingGraph(
  task: Task,
  { headings, baseHeadings, nearestNeighborHeadings }: Discretization,
  seed: number,
  stopped?: () => boolean,
): HeadingGraph {
  const order = euclideanOrder(task, baseHeadings === 'alternating' ? undefined : 0, stopped);
  const alternating = baseHeadings === 'alternating' ? alternatingTour(task, order) : undefined;
  const nearestNeighbor = nearestNeighborHeadings ? nearestNeighborTour(task) : undefined;
  const random = new Random(seed, HEADING_STREAM);
  const bases = alternating
    ? headingsBySite(alternating)
    : task.sites.map(() => (baseHeadings === 'random' ? TAU * random.next() : 0));
  const added = nearestNeighbor && headingsBySite(nearestNeighbor);

  const ways = task.sites.map((site, index) => {
    const even = waysOf(site, evenHeadings(headings, bases[index]), [0]);
    const more = added && !alongHeading(even, added[index]) ? waysOf(site, [added[index]], [0]) : [];
    return allowedWays(task, index, [...even, ...more]);
  });
  const onGraph = (sites: readonly number[], wanted: readonly number[]): Tour =>
    measureTour(
      task,
      sites,
      sites.map((site) => alongHeading(ways[site], wanted[site]) ?? ways[site][0]),
    );
  const onBases = onGraph(order, bases);
  const known = nearestNeighbor && added ? shorter(onBases, onGraph(nearestNeighbor.order, added)) : onBases;
  return { ways, alternating, nearestNeighbor, known };
}
