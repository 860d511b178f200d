import type { Point } from '../geometry/pose.js';
import { samplePath } from '../geometry/sampling.js';
import type { Plan } from '../model/plan.js';
import type { Drawing } from './drawing.js';
import { PENS, type Layer } from './pens.js';

export interface Box {
  readonly west: number;
  readonly south: number;
  readonly east: number;
  readonly north: number;
}

/** A fence or a flown track that would shrink the tour by more than this runs off the edge instead. */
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
export function frameOf(plan: Plan, { targets, shapes, items, home }: Drawing): Box {
  const outline = (layer: Layer): Point[] =>
    shapes
      .filter(({ pen }) => PENS[pen].layer === layer)
      .flatMap((shape) => ('points' in shape ? shape.points : cornersAround(shape.center, shape.radius)));
  let shown: Point[] = [
    ...samplePath(plan, Math.max(plan.turnRadius / 4, plan.length / 20_000)),
    ...targets,
    ...items,
    ...(home ? [home] : []),
    ...outline('targets'),
    ...outline('predicted'),
  ];
  if (sizeOf(boxAround(shown)) < plan.turnRadius) shown.push(...cornersAround(plan.start, plan.turnRadius));
  const limit = MOST_SHRINKAGE * sizeOf(boxAround(shown));
  for (const layer of ['flown', 'fence'] as const) {
    const more = shown.concat(outline(layer));
    if (sizeOf(boxAround(more)) <= limit) shown = more;
  }
  return boxAround(shown);
}
