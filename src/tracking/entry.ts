import { badInput } from '../errors.js';
import { distance, type Point } from '../geometry/pose.js';
import { CMD } from '../mavlink/commands.js';
import type { Mission } from '../model/mission.js';
import type { Plan } from '../model/plan.js';
import { projectionOf } from '../model/projection.js';
import { poseIn, type Fix } from './fix.js';

/**
 * The item to head for, in a mission that starts in the air. The aircraft has flown on since it was planned, and would
 * turn back for a waypoint behind it. No item that leads over a target, and no action, is passed over.
 */
export function entryOf(plan: Plan, mission: Mission, fix?: Fix): { startItem?: number; warning?: string } {
  const projection = projectionOf({ plan, mission });
  const pose = fix && poseIn(projection, fix);
  let { startItem } = mission;
  if (startItem === undefined || !pose) return { startItem };

  const along = (point: Point): number =>
    (point.x - pose.x) * Math.cos(pose.heading) + (point.y - pose.y) * Math.sin(pose.heading);
  const gap = distance(pose, plan.start);
  if (along(plan.start) > 0) return { startItem };
  const remedy = 'Call ~/replan again, with a longer replan_lead.';
  if (gap > 2 * plan.turnRadius) {
    const stale = `The aircraft is ${Math.round(gap)} m past the start of the plan`;
    if (plan.request.fence) throw badInput(`${stale}, and its way back is not checked against the fence. ${remedy}`);
    return { startItem, warning: `${stale}, and will turn back for it. ${remedy}` };
  }

  for (; startItem < Math.min(...mission.visitItems); startItem++) {
    const { command, x, y } = mission.items[startItem];
    if (command === CMD.waypoint && along(projection.point({ lat: x / 1e7, lon: y / 1e7 })) > 0) break;
    if (command !== CMD.waypoint || mission.items[startItem + 1].command !== CMD.waypoint) {
      const turns = 'The aircraft is past the start of the plan, and will turn back, as commands are to be run there.';
      return { startItem, warning: `${turns} ${remedy}` };
    }
  }
  return { startItem };
}
