// A job's sites as the graph that one thread anneals on: nodes, their ways, and which are near which.
import { distance, turnedAround, type Point, type Pose } from '../../geometry/pose.js';
import type { SearchJob } from '../job.js';
import type { Task } from '../legs.js';
import { neighbourLists } from '../neighbours.js';
import { hasRanks, ranksOfSites, type Ranks } from '../precedence.js';
import { TERMINAL, type PathEnd, type Way } from '../problem.js';
import { Random } from '../random.js';
import { isReverseOf, middleOf } from '../ways.js';
import { gridWays } from './grid.js';
import { rankedNeighbours } from './ranked-neighbours.js';

/** How many of the nearest nodes a move may join a node to. */
const NEIGHBOURS = 20;
/** In turning radii: a disc's ways follow on from those of the sites within this. */
const CLOSE = 1.2;

/**
 * The poses with which the aircraft can leave a node by one port. An entry counts as the exit that it would be if flown
 * backwards, so a leg is the same thing seen from either end.
 */
export interface PoseSet extends Point {
  readonly site: number;
  /** No pose is further than this from the pose set's point. Infinite for a free end, which is everywhere at once. */
  readonly reach: number;
  readonly poses?: readonly Pose[];
}

/**
 * The sites of a job as nodes 0…n−1, with a depot as node n if the job is a path: it stands for both ends, and closes
 * the path into a cycle. Node v has two ports, 2v and 2v + 1.
 */
export interface Subproblem {
  /** Ways to a node. */
  readonly k: number;
  readonly nodes: number;
  readonly depot: number | undefined;
  /** By node: whether each way, flown backwards, is the way k / 2 on from it. */
  readonly reversible: readonly boolean[];
  /** By node: 1 if it must be entered by its even port, because it would cost otherwise backwards. */
  readonly directed: Uint8Array;
  /** By node, as are `ways` and `neighbours`. */
  readonly sites: readonly number[];
  readonly ways: readonly (readonly Way[])[];
  readonly poseSets: readonly PoseSet[];
  /** By port. The two ports of an undirected node share a pose set, and so their blocks. */
  readonly poseSetOf: Int32Array;
  readonly neighbours: readonly Int32Array[];
  /** Pairs of pose sets that must stay joined: that is how the first and last sites keep their places. */
  readonly locks: readonly (readonly [number, number])[];
  /** By node, the depot too. Absent if no site has a rank. */
  readonly ranks: Ranks | undefined;
  /** The nodes that the order must begin and end with, where those are fixed. The depot is both. */
  readonly head: number | undefined;
  readonly tail: number | undefined;
}

function poseSetAround(site: number, { x, y }: Point, poses: readonly Pose[]): PoseSet {
  return { site, x, y, poses, reach: Math.sqrt(Math.max(...poses.map((p) => (p.x - x) ** 2 + (p.y - y) ** 2))) };
}

/** One port of the depot, where the only pose is the path's own. */
function poseSetAtEnd({ site, pose }: PathEnd, k: number, outwards: (pose: Pose) => Pose): PoseSet {
  return pose
    ? poseSetAround(site, pose, new Array<Pose>(k).fill(outwards(pose)))
    : { site, x: 0, y: 0, reach: Infinity };
}

/** Nodes near each node, by either end of a line. The depot is a neighbour by its poses. */
function nodeNeighbours(task: Task, sites: readonly number[], ends: readonly PathEnd[]): Int32Array[] {
  const spots = [
    ...sites.flatMap((site, node) => [task.sites[site], task.sites[site].end].map((point) => ({ point, node }))),
    ...ends.map(({ pose }) => ({ point: pose, node: sites.length })),
  ].flatMap(({ point, node }) => (point ? [{ x: point.x, y: point.y, node }] : []));
  const ranked = Array.from({ length: sites.length + (ends.length > 0 ? 1 : 0) }, (): number[][] => []);
  neighbourLists(spots, NEIGHBOURS).forEach((list, spot) => {
    ranked[spots[spot].node].push(...list.map((other, rank) => [rank, spots[other].node]));
  });
  return ranked.map((list, node) =>
    Int32Array.from(new Set(list.sort((a, b) => a[0] - b[0]).map(([, other]) => other))).filter(
      (other) => other !== node,
    ),
  );
}

/** Repeats ways to make up `k`, each half of the list within its own half, so that opposite ways stay opposite. */
function padded(ways: readonly Way[], k: number): Way[] {
  const half = Math.ceil(ways.length / 2);
  return Array.from({ length: k }, (_, u) => ways[(((u % (k / 2)) % half) + (u < k / 2 ? 0 : half)) % ways.length]);
}

export function subproblemOf(task: Task, { order, ends, grid, seed }: SearchJob): Subproblem {
  const { wayCount: k, graph } = grid;
  const n = order.length;
  const middles = order.map((site) => middleOf(task.sites[site]));
  const ranks = hasRanks(task) ? ranksOfSites(order.map((site) => task.sites[site])) : undefined;
  const nearest = nodeNeighbours(task, order, ends ?? []);
  const neighbours = ranks ? rankedNeighbours(nearest, middles, ranks) : nearest;
  const held = grid.holds.map((tour) => new Map(tour.order.map((site, i) => [site, tour.ways[i]])));
  // Jobs draw from the streams above 0.
  const random = new Random(seed, -1 - grid.number);
  const ways: Way[][] = [];
  for (const [v, site] of order.entries()) {
    const near = [...neighbours[v].subarray(0, 12)].filter((other) => other < n);
    const isClose = (other: number): boolean => distance(middles[v], middles[other]) < CLOSE * task.turnRadius;
    const close = task.sites[site].radius ? near.filter((other) => other < v && isClose(other)) : [];
    const leads = close.flatMap((other) => ways[other].slice(0, k / 2).map(({ exit }) => exit));
    const kept = held.flatMap((flown) => flown.get(site) ?? []);
    const surroundings = { near: near.map((other) => middles[other]), kept, leads, random };
    ways.push(graph ? padded(graph[site], k) : gridWays(task, site, k, surroundings));
  }

  const reversible = ways.map((list) =>
    list.every((way, u) => isReverseOf(way, list[(u + k / 2) % k], task.turnRadius)),
  );
  const directed = new Uint8Array(neighbours.length).fill(1);
  order.forEach((site, v) => {
    // A lock names one port of its node, so the two must not share a pose set.
    const fixed = site === task.first || site === task.last;
    if (!fixed && task.rules?.symmetric !== false && reversible[v]) directed[v] = 0;
  });

  const poseSets: PoseSet[] = [];
  const poseSetOf = new Int32Array(2 * neighbours.length);
  ways.forEach((list, v) => {
    const exits = list.map((way) => way.exit);
    poseSetOf[2 * v] = poseSetOf[2 * v + 1] = poseSets.push(poseSetAround(order[v], middles[v], exits)) - 1;
    if (!directed[v]) return;
    const entries = list.map((_, u) => turnedAround(list[(u + k / 2) % k].entry));
    poseSetOf[2 * v] = poseSets.push(poseSetAround(order[v], middles[v], entries)) - 1;
  });
  if (ends) {
    poseSetOf[2 * n + 1] = poseSets.push(poseSetAtEnd(ends[0], k, (pose) => pose)) - 1;
    poseSetOf[2 * n] = poseSets.push(poseSetAtEnd(ends[1], k, turnedAround)) - 1;
  }

  const first = order.indexOf(task.first ?? TERMINAL);
  const last = order.indexOf(task.last ?? TERMINAL);
  // Each pair is a node and the one that must follow it. In a cycle the last site leads to the first.
  const joined = ends
    ? [
        [n, first],
        [last, n],
      ]
    : first === last
      ? []
      : [[last, first]];
  const locks = joined
    .filter(([a, b]) => a >= 0 && b >= 0)
    .map(([a, b]) => [poseSetOf[2 * a + 1], poseSetOf[2 * b]] as const);
  return {
    k,
    nodes: neighbours.length,
    depot: ends && n,
    reversible,
    directed,
    sites: order,
    ways,
    poseSets,
    poseSetOf,
    neighbours,
    locks,
    ranks: ranks && (ends ? [...ranks, []] : ranks),
    head: ends ? n : first < 0 ? undefined : first,
    tail: ends ? n : last < 0 ? undefined : last,
  };
}
