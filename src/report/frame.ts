import type { Point } from '../geometry/pose.js';
import { samplePath } from '../geometry/sampling.js';
import type { Plan } from '../planner/plan.js';
import type { Scene } from './scene.js';

export interface Box {
  readonly west: number;
  readonly south: number;
  readonly east: number;
  readonly north: number;
}

/** A fence that would shrink the tour by more than this runs off the edge instead. */
const MOST_SHRINKAGE = 1.8;

function boxAround(points: readonly Point[]): Box {
  const box = { west: Infinity, south: Infinity, east: -Infinity, north: -Infinity };
  for (const { x, y } of points) {
    box.west = Math.min(box.west, x);
    box.south = Math.min(box.south, y);
    box.east = Math.max(box.east, x);
    box.north = Math.max(box.north, y);
  }
  return box;
}

function cornersAround({ x, y }: Point, radius: number): Point[] {
  return [
    { x: x - radius, y: y - radius },
    { x: x + radius, y: y + radius },
  ];
}

const sizeOf = (box: Box): number => Math.max(box.east - box.west, box.north - box.south);

/** The part of the plane worth showing. It is never empty. */
export function frameOf(plan: Plan, { targets, zones, home, tracks }: Scene): Box {
  const tour = [
    ...samplePath(plan, Math.max(plan.turnRadius / 4, plan.length / 20_000)),
    ...targets.flatMap((at) => [...cornersAround(at, at.target.radius ?? 0), at.end ?? at]),
    ...(home ? [home] : []),
    ...tracks.predicted,
  ];
  const box = boxAround(tour);
  if (sizeOf(box) < plan.turnRadius) return boxAround([...tour, ...cornersAround(plan.start, plan.turnRadius)]);
  const fence = zones.flatMap((zone) => ('polygon' in zone ? zone.polygon : cornersAround(zone.center, zone.radius)));
  const whole = boxAround([...tour, ...fence]);
  return sizeOf(whole) <= MOST_SHRINKAGE * sizeOf(box) ? whole : box;
}
