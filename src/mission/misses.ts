import Flatbush from 'flatbush';
import type { LocalPlane } from '../earth/local-plane.js';
import { distance, type Point } from '../geometry/pose.js';
import { posesAt } from '../geometry/sampling.js';
import type { Plan } from '../planner/plan.js';
import { pointOf } from './places.js';

/** A line is compared with a track at points this far apart. */
const LINE_STEP = 10;

/** How far a point lies to the left of the piece from `a` to `b`, or beyond its end. */
function offsetFrom(a: Point, b: Point, point: Point): number {
  const [dx, dy, px, py] = [b.x - a.x, b.y - a.y, point.x - a.x, point.y - a.y];
  const share = Math.max(0, Math.min(1, (px * dx + py * dy) / (dx * dx + dy * dy || 1)));
  return Math.hypot(px - share * dx, py - share * dy) * (dx * py - dy * px < 0 ? -1 : 1);
}

/** Gives the distance from a point to a track of two fixes or more: positive to its left. */
export function offsetsFrom(track: readonly Point[]): (point: Point) => number {
  const index = new Flatbush(track.length - 1);
  track.slice(1).forEach((b, i) => {
    const a = track[i];
    index.add(Math.min(a.x, b.x), Math.min(a.y, b.y), Math.max(a.x, b.x), Math.max(a.y, b.y));
  });
  index.finish();
  return (point) => {
    const { x, y } = point;
    const offsetOf = (i: number): number => offsetFrom(track[i], track[i + 1], point);
    const nearest = (pieces: number[], start: number): number =>
      pieces.map(offsetOf).reduce((best, offset) => (Math.abs(offset) < Math.abs(best) ? offset : best), start);
    // The nearest box need not hold the nearest piece, but it bounds how far off that can be.
    const first = nearest(index.neighbors(x, y, 4), Infinity);
    const bound = Math.abs(first);
    return nearest(index.search(x - bound, y - bound, x + bound, y + bound), first);
  };
}

/** The points that a flight is measured at, for each visit: the target itself, or points all along a line. */
export function marksOf(plan: Plan, plane: LocalPlane): Point[][] {
  return plan.visits.map((visit) => {
    const target = plan.request.targets[visit.index];
    if (visit.endDistance === undefined) return [pointOf(target, plane)];
    const length = visit.endDistance - visit.distance;
    const count = Math.max(1, Math.min(500, Math.ceil(length / LINE_STEP)));
    const line = { start: visit, turnRadius: plan.turnRadius, segments: [{ kind: 'straight', length } as const] };
    return posesAt(
      line,
      Array.from({ length: count + 1 }, (_, i) => (length * i) / count),
    );
  });
}

/** For each visit, a track's closest approach to the point or its radius, or the widest stray from the line. */
export function missesOf(plan: Plan, plane: LocalPlane, track: readonly Point[]): number[] {
  const offsetOf = track.length > 1 ? offsetsFrom(track) : (point: Point) => distance(point, track[0]);
  return marksOf(plan, plane).map((marks, i) => {
    const widest = Math.max(...marks.map((mark) => Math.abs(offsetOf(mark))));
    const allowed = marks.length > 1 ? 0 : (plan.request.targets[plan.visits[i].index].radius ?? 0);
    return Math.max(0, widest - allowed);
  });
}
