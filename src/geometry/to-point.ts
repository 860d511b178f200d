import { arc, DUBINS_TOLERANCE } from './dubins.js';
import { totalLength, type Segment } from './path.js';
import type { Point, Pose } from './pose.js';

/**
 * The shortest path from a pose to a point, with any arrival heading (Boissonnat and Bui): an arc and a line, or, to
 * a point inside a turning circle, an arc away from it and an arc back.
 */
export function pathToPoint(from: Pose, to: Point, turnRadius: number): Segment[] {
  const cos = Math.cos(from.heading);
  const sin = Math.sin(from.heading);
  const ahead = ((to.x - from.x) * cos + (to.y - from.y) * sin) / turnRadius;
  const left = ((to.y - from.y) * cos - (to.x - from.x) * sin) / turnRadius;
  const [near, far] = left >= 0 ? (['left', 'right'] as const) : (['right', 'left'] as const);
  // Mirrored so that the point is on the left: the near circle has its centre at (0, 1), the far one at (0, −1).
  const aside = Math.abs(left);
  const tangentSquared = ahead * ahead + aside * (aside - 2);

  let segments: Segment[];
  if (aside < DUBINS_TOLERANCE && ahead > -DUBINS_TOLERANCE) {
    segments = [{ kind: 'straight', length: ahead }];
  } else if (tangentSquared > -DUBINS_TOLERANCE) {
    const tangent = Math.sqrt(Math.max(0, tangentSquared));
    segments = [
      { kind: near, length: arc(Math.atan2(aside - 1, ahead) + Math.atan2(1, tangent)) },
      { kind: 'straight', length: tangent },
    ];
  } else {
    // The far centre, the second arc's centre and the point make a triangle with sides 2, 1 and d.
    const d = Math.hypot(ahead, aside + 1);
    const atFarCentre = Math.acos(Math.min(1, (3 + d * d) / (4 * d)));
    const atSecondCentre = Math.acos(Math.max(-1, Math.min(1, (5 - d * d) / 4)));
    segments = [
      { kind: far, length: arc(Math.atan2(ahead, aside + 1) + atFarCentre) },
      { kind: near, length: 2 * Math.PI - atSecondCentre },
    ];
  }
  return segments.filter(({ length }) => length > 0).map(({ kind, length }) => ({ kind, length: length * turnRadius }));
}

export function lengthToPoint(from: Pose, to: Point, turnRadius: number): number {
  return totalLength(pathToPoint(from, to, turnRadius));
}
