import { distance, type Point } from '../geometry/pose.js';
import { posesAt } from '../geometry/sampling.js';
import { offsetsFrom } from '../geometry/track-offset.js';
import type { Prediction } from './mission.js';
import type { Plan } from './plan.js';
import type { Projection } from './projection.js';

/** A line is compared with a track at points this far apart. */
const LINE_STEP = 10;

/** The points that a flight is measured at, for each visit: the target itself, or points all along a line. */
export function measuredPointsOf(plan: Plan, projection: Projection): Point[][] {
  return plan.visits.map((visit) => {
    const target = plan.request.targets[visit.index];
    if (visit.endDistance === undefined) return [projection.point(target)];
    const length = visit.endDistance - visit.distance;
    const count = Math.max(1, Math.min(500, Math.ceil(length / LINE_STEP)));
    const line = { start: visit, turnRadius: plan.turnRadius, segments: [{ kind: 'straight', length } as const] };
    return posesAt(
      line,
      Array.from({ length: count + 1 }, (_, i) => (length * i) / count),
    );
  });
}

/**
 * For each visit, a track's closest approach to the point or its radius, or the widest stray from the line. The track
 * may be taken to be off by some `errors` there too.
 */
export function missesOf(
  plan: Plan,
  projection: Projection,
  track: readonly Point[],
  errors: readonly number[] = [],
): number[] {
  const offsetOf = track.length > 1 ? offsetsFrom(track) : (point: Point) => distance(point, track[0]);
  return measuredPointsOf(plan, projection).map((points, i) => {
    const widest = Math.max(...points.map((point) => Math.abs(offsetOf(point))));
    const allowed = points.length > 1 ? 0 : (plan.request.targets[plan.visits[i].index].radius ?? 0);
    return Math.max(0, widest + (errors[i] ?? 0) - allowed);
  });
}

/** The targets with a radius that the aircraft may pass outside it, each with how far. */
export function beyondRadius(plan: Plan, { missBounds = [] }: Prediction): { index: number; miss: number }[] {
  return plan.visits
    .map(({ index }, i) => ({ index, miss: missBounds[i] }))
    .filter(({ index, miss }) => miss > 0 && plan.request.targets[index].radius);
}
