import { advance, totalLength, type Path } from './path.js';
import type { Pose } from './pose.js';

export interface Sample extends Pose {
  /** How far along the path. */
  readonly distance: number;
}

/** The exact poses at ascending distances along a path. A distance off either end gives the pose at that end. */
export function posesAt({ start, segments, turnRadius }: Path, distances: readonly number[]): Sample[] {
  let index = 0;
  let pose = start;
  let flown = 0;
  return distances.map((distance) => {
    while (index < segments.length && flown + segments[index].length <= distance) {
      pose = advance(pose, segments[index], turnRadius);
      flown += segments[index++].length;
    }
    const { x, y, heading } =
      index < segments.length && distance > flown
        ? advance(pose, { kind: segments[index].kind, length: distance - flown }, turnRadius)
        : pose;
    return { x, y, heading, distance };
  });
}

/**
 * Poses from a path's start to its end, at most `step` apart. Each of `stops` (ascending distances) is a sample,
 * and the spacing is even between two stops.
 */
export function samplePath(path: Path, step: number, stops: readonly number[] = []): Sample[] {
  if (!(step > 0)) throw new RangeError(`The sampling step must be above 0, not ${step}.`);
  const length = totalLength(path.segments);
  const distances = [0];
  for (const stop of [...stops, length]) {
    const from = distances[distances.length - 1];
    const to = Math.min(stop, length);
    if (to - from <= 1e-12 * length) continue;
    const count = Math.ceil((to - from) / step);
    for (let i = 1; i < count; i++) distances.push(from + ((to - from) * i) / count);
    distances.push(to);
  }
  return posesAt(path, distances);
}
