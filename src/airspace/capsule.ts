// The fence's edges with their margin, in a tree that finds those that a line or a turning circle meets.
import type { Point } from '../geometry/pose.js';

/**
 * All the points within `radius` of the line from `a` to `b`: an edge with its margin or, where `a` is `b`, a disc.
 * One with `parts` only bounds them. Such a tree (Ballard's strip tree) hugs a fence far closer than boxes would, so a
 * long slanting leg opens few nodes, and a search of it allocates nothing.
 */
export interface Capsule {
  readonly a: Point;
  readonly b: Point;
  readonly radius: number;
  readonly parts: readonly Capsule[] | undefined;
}

/** The squared distance from the origin to the line from (ax, ay) to (bx, by). */
function squaredToLine(ax: number, ay: number, bx: number, by: number): number {
  const dx = bx - ax;
  const dy = by - ay;
  const along = -(ax * dx + ay * dy);
  if (along <= 0) return ax * ax + ay * ay;
  const squared = dx * dx + dy * dy;
  return along >= squared ? bx * bx + by * by : (ax * dy - ay * dx) ** 2 / squared;
}

function squaredToAxis({ a, b }: Pick<Capsule, 'a' | 'b'>, x: number, y: number): number {
  return squaredToLine(a.x - x, a.y - y, b.x - x, b.y - y);
}

export function leaf(a: Point, b: Point, radius: number): Capsule {
  return { a: { x: a.x, y: a.y }, b: { x: b.x, y: b.y }, radius, parts: undefined };
}

/** The tree over the edges that join the corners in turn. */
export function chain(corners: readonly Point[], margin: number): Capsule {
  const whole = leaf(corners[0], corners[corners.length - 1], margin);
  if (corners.length === 2) return whole;
  const stray = corners.reduce((most, { x, y }) => Math.max(most, squaredToAxis(whole, x, y)), 0);
  const middle = corners.length >> 1;
  const parts = [chain(corners.slice(0, middle + 1), margin), chain(corners.slice(middle), margin)];
  return { ...whole, radius: margin + Math.sqrt(stray), parts };
}

/** One tree over many, halved each time along the longer side. */
export function cluster(capsules: readonly Capsule[]): Capsule {
  if (capsules.length === 1) return capsules[0];
  const [byX, byY] = [capsules.toSorted((p, q) => p.a.x - q.a.x), capsules.toSorted((p, q) => p.a.y - q.a.y)];
  const last = capsules.length - 1;
  const sorted = byX[last].a.x - byX[0].a.x > byY[last].a.y - byY[0].a.y ? byX : byY;
  const axis = leaf(sorted[0].a, sorted[last].a, 0);
  const reach = ({ a, b, radius }: Capsule): number =>
    radius + Math.sqrt(Math.max(squaredToAxis(axis, a.x, a.y), squaredToAxis(axis, b.x, b.y)));
  const middle = capsules.length >> 1;
  const parts = [cluster(sorted.slice(0, middle)), cluster(sorted.slice(middle))];
  return { ...axis, radius: capsules.reduce((most, capsule) => Math.max(most, reach(capsule)), 0), parts };
}

/** Whether a line from (x, y), along the unit vector (ux, uy), comes within `room` of any leaf. */
export function touchesLine(
  capsule: Capsule,
  x: number,
  y: number,
  ux: number,
  uy: number,
  length: number,
  room: number,
): boolean {
  const { a, b, parts } = capsule;
  const r = capsule.radius + room;
  // The capsule's ends, measured along the line (s) and to its left (t).
  const at = (a.y - y) * ux - (a.x - x) * uy;
  const bt = (b.y - y) * ux - (b.x - x) * uy;
  if ((at > r && bt > r) || (at < -r && bt < -r)) return false;
  const as = (a.x - x) * ux + (a.y - y) * uy;
  const bs = (b.x - x) * ux + (b.y - y) * uy;
  if ((as < -r && bs < -r) || (as > length + r && bs > length + r)) return false;
  if (parts)
    return touchesLine(parts[0], x, y, ux, uy, length, room) || touchesLine(parts[1], x, y, ux, uy, length, room);

  const crossing = as + ((bs - as) * at) / (at - bt);
  return (
    (at * bt < 0 && crossing >= 0 && crossing <= length) ||
    Math.min(
      squaredToLine(as, at, bs, bt),
      squaredToLine(as - length, at, bs - length, bt),
      squaredToLine(-as, at, length - as, at),
      squaredToLine(-bs, bt, length - bs, bt),
    ) <
      r * r
  );
}

/** Is told of each point of a circle that lies on an outline, as an angle about the circle's centre. */
export type OnCrossing = (angle: number) => void;

/** The crossings of the circle of `radius` about `centre` with another. */
export function crossCircles(
  centre: Point,
  radius: number,
  other: Point,
  otherRadius: number,
  found: OnCrossing,
): void {
  const dx = other.x - centre.x;
  const dy = other.y - centre.y;
  const squared = dx * dx + dy * dy;
  const cos = (squared + radius * radius - otherRadius * otherRadius) / (2 * radius * Math.sqrt(squared));
  if (!(Math.abs(cos) <= 1)) return;
  const towards = Math.atan2(dy, dx);
  found(towards - Math.acos(cos));
  found(towards + Math.acos(cos));
}

/** The crossings of a circle with the outline of each leaf, and perhaps some other points inside a leaf. */
export function crossOutlines(capsule: Capsule, centre: Point, radius: number, found: OnCrossing): void {
  if (squaredToAxis(capsule, centre.x, centre.y) > (radius + capsule.radius) ** 2) return;
  if (capsule.parts) return capsule.parts.forEach((part) => crossOutlines(part, centre, radius, found));
  const { a, b } = capsule;
  crossCircles(centre, radius, a, capsule.radius, found);
  const length = Math.sqrt((b.x - a.x) ** 2 + (b.y - a.y) ** 2);
  if (length === 0) return;
  crossCircles(centre, radius, b, capsule.radius, found);
  // The two straight sides. The centre is `s` along the edge and `t` to its left.
  const ux = (b.x - a.x) / length;
  const uy = (b.y - a.y) / length;
  const s = (centre.x - a.x) * ux + (centre.y - a.y) * uy;
  const t = (centre.y - a.y) * ux - (centre.x - a.x) * uy;
  for (let side = -1; side <= 1; side += 2) {
    const across = side * capsule.radius - t;
    const half = Math.sqrt(radius * radius - across * across);
    for (let sign = -1; sign <= 1; sign += 2) {
      const along = sign * half;
      if (s + along >= 0 && s + along <= length) found(Math.atan2(along * uy + across * ux, along * ux - across * uy));
    }
  }
}
