// The line that the report's arrows and its slider follow: a plan's path, or the track of a mission that has no plan.
import { headingTo, type Pose } from '../geometry/pose.js';
import { posesAt } from '../geometry/sampling.js';
import type { CheckedMission } from '../model/checked-mission.js';
import type { Plan, ProfilePoint } from '../model/plan.js';
import type { Projection } from '../model/projection.js';
import { rounded } from './figures.js';
import { locate } from './locate.js';
import type { Layer } from './pens.js';

export interface Trace {
  readonly layer: Extract<Layer, 'path' | 'predicted'>;
  readonly length: number;
  readonly turnRadius: number;
  /** The distances along it of the corners of a polyline that stands for it. */
  readonly corners: readonly number[];
  /** The distances of its two ends, and of where it meets and leaves each target or item. */
  readonly stops: readonly number[];
  readonly profile: readonly ProfilePoint[];
  /** The distances must ascend. */
  readonly posesAt: (distances: readonly number[]) => Pose[];
}

/** Radians of an arc to a corner, which keeps within 0.05% of the radius. Very long paths have fewer corners. */
const ARC_STEP = 0.06;
const MOST_ARC_CORNERS = 120_000;
/** A straight line in the plane bends on a web map. */
const LINE_STEP = 2000;

function cornerDistances({ segments, turnRadius }: Plan): number[] {
  const turning = segments.reduce((sum, { kind, length }) => (kind === 'straight' ? sum : sum + length), 0);
  const arcStep = Math.max(ARC_STEP * turnRadius, turning / MOST_ARC_CORNERS);
  const distances = [0];
  let flown = 0;
  for (const { kind, length } of segments) {
    const count = Math.min(1000, Math.ceil(length / (kind === 'straight' ? LINE_STEP : arcStep)));
    for (let i = 1; i <= count; i++) {
      const distance = flown + (length * i) / count;
      // Corners that nearly coincide would, once rounded, point the aircraft anywhere.
      if (distance - distances[distances.length - 1] > arcStep / 8) distances.push(distance);
    }
    flown += length;
  }
  distances[Math.max(1, distances.length - 1)] = flown;
  return distances;
}

export function traceOfPath(plan: Plan): Trace {
  const { length, turnRadius, visits, profile = [] } = plan;
  const met = visits.flatMap((visit) => [visit.distance, visit.endDistance ?? []].flat());
  return {
    layer: 'path',
    length,
    turnRadius,
    corners: cornerDistances(plan),
    stops: [0, ...met, length],
    profile,
    posesAt: (distances) => posesAt(plan, distances),
  };
}

/** A height that is not known above home is left out. Level flight needs only its two ends. */
export function profileOfTrack({ track }: CheckedMission): ProfilePoint[] {
  const known = track.flatMap(({ distance, altitude }): ProfilePoint[] =>
    altitude === undefined
      ? []
      : [{ distance: rounded(distance, 1), altitude: rounded(altitude, 1), altitudeFrame: 'home' }],
  );
  return known.filter(({ altitude }, i) => altitude !== known[i - 1]?.altitude || altitude !== known[i + 1]?.altitude);
}

export function traceOfTrack(check: CheckedMission, projection: Projection): Trace {
  const { track, turnRadius } = check;
  // A mission that goes nowhere stays at the origin.
  const points = track.length > 0 ? track.map(projection.point) : [{ x: 0, y: 0 }];
  const corners = track.length > 0 ? track.map(({ distance }) => distance) : [0];
  const length = corners[corners.length - 1];
  const poseAt = (distance: number): Pose => {
    const { from, to, share } = locate(corners, distance);
    const [a, b] = [points[from], points[to]];
    return { x: a.x + share * (b.x - a.x), y: a.y + share * (b.y - a.y), heading: headingTo(a, b) };
  };
  return {
    layer: 'predicted',
    length,
    turnRadius,
    corners,
    stops: [0, ...corners.filter((_, i) => i > 0 && track[i].item !== track[i - 1].item), length],
    profile: profileOfTrack(check),
    posesAt: (distances) => distances.map(poseAt),
  };
}
