import type { Airspace } from '../../airspace/airspace.js';
import type { Path } from '../../geometry/path.js';
import type { Pose } from '../../geometry/pose.js';
import { posesAt, type Sample } from '../../geometry/sampling.js';

/** How much a metre counts: of miss at a target, off a line or near a fence, and elsewhere. */
const WEIGHT = { target: 1, line: 0.5, fence: 0.5, path: 0.03 };

/** A waypoint that stands for a pose on the path. */
export interface Knot extends Sample {
  /** Whether it must stay where it is. */
  readonly pinned: boolean;
  /** Where the aircraft should be when it is accepted, if that matters. */
  readonly acceptance?: Pose;
  /** How long the leg to it must last, for the commands of the waypoint before it to run. */
  readonly leastSeconds?: number;
}

/** What the aircraft should do. */
export interface Aim {
  readonly path: Path;
  /** In order: how far along the path each target's straight run begins, it is met, and it is left. */
  readonly targets: readonly { readonly from: number; readonly at: number; readonly to: number }[];
  /** The knots are `waypoints[first]` and on. */
  readonly knots: readonly Knot[];
  readonly first: number;
  /** No waypoint is shifted across it: PX4 refuses a mission with one outside its fence. */
  readonly fence: Airspace;
  /** Where the path comes this near to the fence, it is to be held as closely as a line. */
  readonly nearFence: number;
}

/** A line square to the path. The error there is how far from the path the aircraft crosses it. */
export interface Station extends Sample {
  readonly cos: number;
  readonly sin: number;
  readonly weight: number;
}

/** At each target, and along the path between the knots: thinning out towards the middle of a long leg. */
export function stationsOf({ path, targets, knots, fence, nearFence }: Aim): Station[] {
  const step = 0.4 * path.turnRadius;
  const distances = knots.slice(1).flatMap(({ distance: to }, i) => {
    const from = knots[i].distance;
    const between = [to, ...(to - from > 1.5 * step ? [(from + to) / 2] : [])];
    for (let gap = step; gap < (to - from - step) / 2; gap *= 2) between.push(from + gap, to - gap);
    return between;
  });
  let next = 0;
  const weightAt = (distance: number): number => {
    while (next < targets.length && targets[next].to < distance) next++;
    const { from, at, to } = targets[next] ?? { from: Infinity };
    if (distance === at || distance === to) return WEIGHT.target;
    return distance >= from ? WEIGHT.line : WEIGHT.path;
  };
  const all = [...new Set([...distances, ...targets.flatMap(({ from, at, to }) => [from, at, to])])].sort(
    (a, b) => a - b,
  );
  return posesAt(path, all).map((pose) => ({
    x: pose.x,
    y: pose.y,
    heading: pose.heading,
    distance: pose.distance,
    cos: Math.cos(pose.heading),
    sin: Math.sin(pose.heading),
    weight: Math.max(weightAt(pose.distance), fence.isLineClear(pose, pose, nearFence) ? 0 : WEIGHT.fence),
  }));
}
