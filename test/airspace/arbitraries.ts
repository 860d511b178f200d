import fc from 'fast-check';
import type { Zone } from '../../src/airspace/zone.js';
import type { Point } from '../../src/geometry/pose.js';

/** Uniform, where fast-check's doubles crowd round zero. */
export const uniform = (min: number, max: number) =>
  fc.noBias(fc.integer({ min: 0, max: 1e6 })).map((step) => min + ((max - min) * step) / 1e6);

export const pointsWithin = (reach: number) => fc.record({ x: uniform(-reach, reach), y: uniform(-reach, reach) });
export const posesWithin = (reach: number) =>
  fc.record({ x: uniform(-reach, reach), y: uniform(-reach, reach), heading: uniform(-Math.PI, Math.PI) });

export const star = ({ x, y }: Point, radii: number[]) =>
  radii.map((radius, i) => {
    const angle = (2 * Math.PI * i) / radii.length;
    return { x: x + radius * Math.cos(angle), y: y + radius * Math.sin(angle) };
  });

function zones(inclusion: boolean, offset: number, least: number, most: number): fc.Arbitrary<Zone> {
  const radii = fc.array(uniform(least, most), { minLength: inclusion ? 5 : 3, maxLength: 12 });
  return fc.oneof(
    fc.record({ inclusion: fc.constant(inclusion), center: pointsWithin(offset), radius: uniform(least, most) }),
    fc.tuple(pointsWithin(offset), radii).map(([centre, list]) => ({ inclusion, polygon: star(centre, list) })),
  );
}

/** Perhaps a boundary, often concave, and up to five zones that may overlap it and each other. */
export const fences = fc
  .tuple(fc.array(zones(true, 50, 450, 1100), { maxLength: 1 }), fc.array(zones(false, 600, 20, 200), { maxLength: 5 }))
  .map((lists) => lists.flat());

/** How far a point is on the right side of every zone, by brute force; negative on a wrong side. */
export function clearance(fence: readonly Zone[], p: Point) {
  const depths = fence.map((zone) => {
    const sign = zone.inclusion ? 1 : -1;
    if (!('polygon' in zone)) return sign * (zone.radius - Math.hypot(p.x - zone.center.x, p.y - zone.center.y));
    let winding = 0;
    let nearest = Infinity;
    zone.polygon.forEach((corner, i) => {
      const next = zone.polygon[(i + 1) % zone.polygon.length];
      const [ax, ay, bx, by] = [corner.x - p.x, corner.y - p.y, next.x - p.x, next.y - p.y];
      winding += Math.atan2(ax * by - ay * bx, ax * bx + ay * by);
      const t = Math.min(1, Math.max(0, (ax * (ax - bx) + ay * (ay - by)) / ((ax - bx) ** 2 + (ay - by) ** 2) || 0));
      nearest = Math.min(nearest, Math.hypot(ax + t * (bx - ax), ay + t * (by - ay)));
    });
    return sign * (Math.abs(winding) > Math.PI ? nearest : -nearest);
  });
  return Math.min(...depths);
}

export const leastClearance = (fence: readonly Zone[], track: readonly Point[]) =>
  track.reduce((least, point) => Math.min(least, clearance(fence, point)), Infinity);
