// Short cycles and paths through points, along straight lines.
import { distance, type Point } from '../../geometry/pose.js';
import { rotated } from '../legs.js';
import { neighbourLists } from '../neighbours.js';
import { Random } from '../random.js';
import { ThreeOpt, type Metric } from './three-opt.js';

/** From node 0, always on to the nearest node not yet met. */
function nearestWalk(d: Metric, neighbours: readonly (readonly number[])[], count: number): number[] {
  const left = new Set(Array.from({ length: count }, (_, i) => i));
  const order: number[] = [];
  let next: number | undefined = count > 0 ? 0 : undefined;
  while (next !== undefined) {
    const here: number = next;
    order.push(here);
    left.delete(here);
    next = neighbours[here].find((node) => left.has(node));
    if (next !== undefined) continue;
    for (const node of left) if (next === undefined || d(here, node) < d(here, next)) next = node;
  }
  return order;
}

/**
 * Iterated local search: descends, and then kicks the order and descends again, `kicks` times. With kicks to spare it
 * anneals: one that loses a part of the usual distance between neighbours may stand.
 */
function improved(search: ThreeOpt, points: readonly Point[], kicks: number, stopped: () => boolean): number[] {
  search.descendAll(stopped);
  const random = new Random(0);
  const edges = search.best
    .filter((node) => node < points.length)
    .map((node, i, all) => distance(points[node], points[all[i - 1] ?? node]));
  const median = edges.sort((a, b) => a - b)[edges.length >> 1];
  const temperature = 0.5 * median * Math.min(1, kicks / (30 * points.length));
  for (let kick = 0; kick < kicks && !(kick % 64 === 0 && stopped()); kick++) {
    search.kick(random, -temperature * (1 - kick / kicks) * Math.log(1 - random.next()));
  }
  return search.best;
}

/** No two of the points are further apart than this. It is never 0. */
function spanOf(points: readonly Point[]): number {
  return points.reduce((span, point) => Math.max(span, 2 * distance(point, points[0])), 1e-9);
}

export function shortestCycle(points: readonly Point[], kicks: number, stopped: () => boolean): number[] {
  if (points.length < 4) return points.map((_, i) => i);
  const d: Metric = (a, b) => distance(points[a], points[b]);
  const neighbours = neighbourLists(points, 6);
  const search = new ThreeOpt(nearestWalk(d, neighbours, points.length), d, neighbours, 1e-12 * spanOf(points));
  return improved(search, points, kicks, stopped);
}

/** A path is a cycle through two more nodes, its ends, joined by an edge too good to drop. A free end is near all. */
export function shortestPath(
  points: readonly Point[],
  ends: readonly [Point | undefined, Point | undefined],
  kicks: number,
  stopped: () => boolean,
): number[] {
  const n = points.length;
  if (n < 2) return points.map((_, i) => i);
  const all = [...points, ...ends];
  const span = spanOf(all.filter((point) => point !== undefined));
  const d: Metric = (a, b) => {
    if (a >= n && b >= n) return -100 * span;
    const p = all[a];
    const q = all[b];
    return p && q ? distance(p, q) : 0;
  };
  const nearestFirst = (node: number, list: number[]): number[] => list.sort((a, b) => d(node, a) - d(node, b));
  const inner = neighbourLists(points, 6);
  const neighbours = inner.map((list, i) => nearestFirst(i, [...list, n, n + 1]));
  for (const end of [n, n + 1]) neighbours.push(nearestFirst(end, [...points.keys()]).slice(0, all[end] ? 10 : 0));

  const search = new ThreeOpt([n, ...nearestWalk(d, inner, n), n + 1], d, neighbours, 1e-10 * span);
  const ring = improved(search, points, kicks, stopped);
  const [, ...path] = rotated(ring, ring.indexOf(n));
  return (path[0] === n + 1 ? path.reverse() : path).slice(0, n);
}
