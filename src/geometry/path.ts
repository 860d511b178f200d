import { shift, wrapAngle, type Pose } from './pose.js';

export interface Segment {
  readonly kind: 'left' | 'straight' | 'right';
  readonly length: number;
}

/** Arcs of one radius and straight lines, flown one after another from a pose. */
export interface Path {
  readonly start: Pose;
  readonly turnRadius: number;
  readonly segments: readonly Segment[];
}

/** The sign of a segment's curvature. */
export const TURN = { left: 1, straight: 0, right: -1 } as const;

/** The pose reached by flying a segment. */
export function advance(from: Pose, { kind, length }: Segment, turnRadius: number): Pose {
  if (kind === 'straight') return shift(from, length);
  const half = length / (2 * turnRadius);
  const chord = 2 * turnRadius * Math.sin(half);
  const direction = from.heading + TURN[kind] * half;
  return {
    x: from.x + chord * Math.cos(direction),
    y: from.y + chord * Math.sin(direction),
    heading: wrapAngle(direction + TURN[kind] * half),
  };
}

export function totalLength(segments: readonly Segment[]): number {
  return segments.reduce((sum, segment) => sum + segment.length, 0);
}

export function endPose({ start, segments, turnRadius }: Path): Pose {
  return segments.reduce((pose, segment) => advance(pose, segment, turnRadius), start);
}
