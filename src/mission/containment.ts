import { ErrorCode, PlannerError } from '../errors.js';
import { endPose } from '../geometry/path.js';
import { distance, type Point } from '../geometry/pose.js';
import { CMD, isFlown, isLoiter } from '../mavlink/commands.js';
import { loiterRadius, positionOf } from '../mavlink/parameters.js';
import type { Command } from '../model/request.js';
import type { Layout } from './items/draft.js';

function breach(what: string, remedy: string): PlannerError {
  return new PlannerError(ErrorCode.NoPlan, `${what} the fence. ${remedy}`);
}

/** Refuses a mission whose items, loiters or predicted track leave the fence. Gives what it can only warn of. */
export function checkContainment(
  { plan, projection: { plane }, route, fence }: Layout,
  commands: readonly Command[],
  track: readonly Point[],
): string[] {
  if (fence.zones.length === 0) return [];
  const room = 'Raise fenceMargin, turnRadius or maxItems.';
  commands.forEach((command, item) => {
    const position = isFlown(command) && (item > 0 || command.command !== CMD.waypoint) && positionOf(command);
    if (!position) return;
    const point = plane.toLocal(position);
    if (!fence.contains(point)) throw breach(`Item ${item} lies outside`, room);
    if (isLoiter(command) && !fence.contains(point, loiterRadius(command))) {
      throw breach(
        `The loiter of item ${item}, with a radius of ${loiterRadius(command)} m, crosses`,
        'Make it smaller.',
      );
    }
  });

  const crossing = track[fence.firstBreach(track)];
  if (crossing) {
    const near = plan.visits.reduce((best, visit) =>
      distance(visit, crossing) < distance(best, crossing) ? visit : best,
    );
    const where = `${Math.round(distance(near, crossing))} m from target ${near.index}`;
    throw breach(`At ${where}, the aircraft is predicted to cross`, room);
  }

  const last = commands[commands.length - 1];
  if (last.command !== CMD.returnToLaunch) return [];
  if (!plan.request.home) return ['Without a home, the way that RTL takes is not checked against the fence.'];
  const home = plane.toLocal(plan.request.home);
  if (!fence.isLineClear(endPose(route.path), home)) {
    throw breach('RTL flies straight home from the end of the open path, across', 'Leave open unset.');
  }
  return fence.contains(home, loiterRadius(last))
    ? []
    : [`RTL circles home, and a circle of ${loiterRadius(last)} m crosses the fence. The ending land avoids that.`];
}
