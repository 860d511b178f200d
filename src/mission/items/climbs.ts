import { heightAt } from '../../earth/profile.js';
import { distance } from '../../geometry/pose.js';
import { posesAt } from '../../geometry/sampling.js';
import type { MissionLimits } from '../../model/mission.js';
import type { Route } from '../../model/plan.js';
import { gradientOf } from './heights.js';
import { spareKnots } from './knots.js';
import type { Placement } from './placements.js';

/**
 * Where the route circles or swerves to gain or lose height, the straight line between two placements is too short for
 * that. The waypoints that draw those turns are then needed too, and no budget may drop them.
 */
export function withClimbsWhole(
  needed: readonly Placement[],
  { path, profile }: Route,
  limits: MissionLimits,
): (Placement & { readonly holdsClimb?: boolean })[] {
  if (profile.length === 0) return [...needed];
  const distances = needed.map((placement) => placement.distance);
  const poses = posesAt(path, distances);
  const isShort = needed.map((_, i) => {
    const [from, to] = [i - 1, i].map((k) => heightAt(profile, distances[Math.max(0, k)]));
    const rise = from.altitudeFrame === to.altitudeFrame ? to.altitude - from.altitude : 0;
    const gradient = gradientOf(rise > 0 ? limits.climbAngle : limits.descentAngle);
    return i > 0 && Math.abs(rise) > gradient * distance(poses[i - 1], poses[i]);
  });
  let next = 0;
  const turns = spareKnots(path, distances).filter((at) => {
    while (distances[next] < at) next++;
    return isShort[next] && at >= (needed[next - 1].clearTo ?? 0);
  });
  return [...needed, ...turns.map((at) => ({ distance: at, holdsClimb: true }))].sort(
    (a, b) => a.distance - b.distance,
  );
}
