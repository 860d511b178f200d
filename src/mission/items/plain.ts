import { distance, type Point } from '../../geometry/pose.js';
import { CMD } from '../../mavlink/commands.js';
import { commandAt, heightOf } from '../../mavlink/parameters.js';
import { endsOf } from '../../model/positions.js';
import type { Command } from '../../model/request.js';
import { movedTo, type Draft, type Layout } from './draft.js';
import { payloadsOf } from './payload.js';

/** The mission that one would draw by hand: the same takeoff and landing, and a default waypoint on each target. */
export function plainCommands(
  { plan, projection, airfield }: Layout,
  draft: Draft,
  order: readonly number[],
): Command[] {
  const { commands, knots, visitItems } = draft;
  const heights = new Map(plan.visits.map(({ index }, i) => [index, heightOf(commands[visitItems[i]])]));
  let reached: Point = knots[0];
  const waypointsOf = (index: number): Command[] => {
    const target = plan.request.targets[index];
    const ends = endsOf(target).map(projection.point);
    if (!target.oneWay) ends.sort((a, b) => distance(reached, a) - distance(reached, b));
    reached = ends[ends.length - 1];
    const waypoint = commandAt(CMD.waypoint, { ...airfield.origin, ...heights.get(index) });
    return ends.map((end) => movedTo(waypoint, end, projection.plane));
  };
  const { opening, payloads } = payloadsOf(order.map((index) => plan.request.targets[index]));
  const tour = order.flatMap((index, i) => {
    const [start, ...end] = waypointsOf(index);
    return [start, ...payloads[i].first, ...end, ...payloads[i].last, ...payloads[i].onward];
  });
  const [first, last] = [knots[0].item, knots[knots.length - 1].item];
  return [
    ...commands.slice(0, first + (airfield.takeoff.pose || plan.request.start ? 1 : 0)),
    ...opening,
    ...tour,
    ...(plan.closed ? tour.slice(0, 1) : []),
    ...(airfield.landing.pose || plan.request.end ? [commands[last]] : []),
    ...airfield.landing.commands,
  ];
}
