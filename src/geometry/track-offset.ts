import Flatbush from 'flatbush';
import type { Point } from './pose.js';

/** How far a point lies to the left of the piece from `a` to `b`, or beyond its end. */
function offsetFrom(a: Point, b: Point, point: Point): number {
  const [dx, dy, px, py] = [b.x - a.x, b.y - a.y, point.x - a.x, point.y - a.y];
  const share = Math.max(0, Math.min(1, (px * dx + py * dy) / (dx * dx + dy * dy || 1)));
  return Math.hypot(px - share * dx, py - share * dy) * (dx * py - dy * px < 0 ? -1 : 1);
}

export const distanceToLine = (a: Point, b: Point, point: Point): number => Math.abs(offsetFrom(a, b, point));

/** Gives the distance from a point to a track of two points or more: positive to its left. */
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
