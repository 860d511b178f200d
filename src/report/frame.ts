import type { Point } from '../geometry/pose.js';
import type { Drawing } from './drawing.js';
import { PENS, type Layer } from './pens.js';

export interface Box {
  readonly west: number;
  readonly south: number;
  readonly east: number;
  readonly north: number;
}

/** A fence, a rally point or a flown track that would shrink the tour by more than this runs off the edge instead. */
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
export function frameOf({ trace, targets, shapes, items, findings, rallyPoints, home }: Drawing): Box {
  const outline = (layer: Layer): Point[] =>
    shapes
      .filter(({ pen }) => PENS[pen].layer === layer)
      .flatMap((shape) => ('points' in shape ? shape.points : cornersAround(shape.center, shape.radius)));
  let shown: Point[] = [
    ...trace.posesAt(trace.corners),
    ...targets,
    ...items,
    ...findings,
    ...(home ? [home] : []),
    ...outline('targets'),
    ...outline('predicted'),
  ];
  if (sizeOf(boxAround(shown)) < trace.turnRadius) shown.push(...cornersAround(shown[0], trace.turnRadius));
  const limit = MOST_SHRINKAGE * sizeOf(boxAround(shown));
  for (const points of [outline('flown'), rallyPoints, outline('fence')]) {
    const more = shown.concat(points);
    if (sizeOf(boxAround(more)) <= limit) shown = more;
  }
  return boxAround(shown);
}
