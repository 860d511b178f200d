// The check knows nothing of plans, so an edited mission may be safe and yet no longer be the one that its plan shows.
import type { Finding } from '../../model/finding.js';
import { missesOf } from '../../model/misses.js';
import type { SavedPlan } from '../../model/mission.js';
import { nameTarget } from '../../model/naming.js';
import { projectionOf } from '../../model/projection.js';
import type { LatLon } from '../../model/request.js';

/** What a miss may grow by before it is warned of, and before it is an error. The second is a turn radius at least. */
const [NOTABLE, TOO_WIDE] = [10, 50];

/** A finding, if the mission's track passes the targets of its plan much wider than was predicted. It names the worst. */
export function missedTargets(saved: Required<SavedPlan>, track: readonly LatLon[]): Finding[] {
  const { plan, mission } = saved;
  const projection = projectionOf(saved);
  if (!projection.isOnEarth) return [];
  const misses = track.length > 0 ? missesOf(plan, projection, track.map(projection.point)) : [];
  const missed = plan.visits
    .map((visit, i) => ({ visit, i, growth: (misses[i] ?? Infinity) - (mission.predicted?.misses[i] || 0) }))
    .filter(({ growth }) => growth > NOTABLE);
  if (missed.length === 0) return [];

  const { visit, i, growth } = missed.reduce((worst, other) => (other.growth > worst.growth ? other : worst));
  const item = mission.visitItems[i];
  const how = Number.isFinite(growth) ? `passes ${Math.round(misses[i])} m from` : 'never comes to';
  const others = missed.length > 1 ? `, and misses ${missed.length - 1} more of the plan's targets` : '';
  const message =
    `The mission ${how} ${nameTarget(plan.request, visit.index)}, which item ${item} stands for${others}. ` +
    'If its items or the aircraft have changed, plan it again from the targets.';
  const severity = growth > Math.max(TOO_WIDE, plan.turnRadius) ? 'error' : 'warning';
  return [{ severity, rule: 'range', item, message, position: projection.latLon({ x: visit.x, y: visit.y }) }];
}
