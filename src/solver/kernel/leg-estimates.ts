// Dubins lengths between two short lists of poses, from the kernel: some ten times sooner than in double precision.
import { turnedAround, type Pose } from '../../geometry/pose.js';
import { Kernel } from './kernel.js';

/** The most poses in either list. */
export const MOST_POSES = 16;

let kernel: Kernel | undefined;

function filledUp(poses: readonly Pose[]): Pose[] {
  const all = poses.slice();
  while (all.length < MOST_POSES) all.push(poses[0]);
  return all;
}

/**
 * In turning radii and single precision: the length from `from[u]` to `to[v]` stands at `u * MOST_POSES + v`. The array
 * is good until the next call.
 */
export function estimateLegs(from: readonly Pose[], to: readonly Pose[], turnRadius: number): Float32Array {
  kernel ??= new Kernel(0);
  kernel.reset();
  const exits = kernel.storePoses(filledUp(from), from[0], turnRadius);
  const entries = kernel.storePoses(filledUp(to.map(turnedAround)), to[0], turnRadius);
  const lengths = kernel.allocate(4 * MOST_POSES ** 2);
  const [dx, dy] = [(to[0].x - from[0].x) / turnRadius, (to[0].y - from[0].y) / turnRadius];
  kernel.run.fillLengths(exits, entries, MOST_POSES, dx, dy, lengths);
  return kernel.f32.subarray(lengths / 4, lengths / 4 + MOST_POSES ** 2);
}
