// The route's profile slopes along arcs, but an autopilot slopes from waypoint to waypoint. Those legs are chords, and the
// fit moves their ends inside the turns, so they are shorter, and would be steeper. Once the waypoints have their places,
// the heights of those that stand for no target are therefore set again, as near to the profile as the limits allow.
import { distance } from '../../geometry/pose.js';
import { isFlown } from '../../mavlink/commands.js';
import { commandAt, heightOf, param, positionOf } from '../../mavlink/parameters.js';
import type { MissionLimits } from '../../model/mission.js';
import type { Command, LatLon } from '../../model/request.js';
import { elevationOf, pointOf, type Field } from '../../vehicle/simulation/field.js';

/** Of the limits, so that rounding cannot pass them. */
const SHARE = 0.995;

export const gradientOf = (angle: number): number => (angle >= 90 ? 1e9 : SHARE * Math.tan((angle * Math.PI) / 180));

/** A mission, and which of its items stand for poses on the route. */
interface Waypoints {
  readonly commands: readonly Command[];
  readonly knots: readonly { readonly item: number; readonly hasOwnHeight: boolean }[];
}

/** An item that is flown to, with the length of the leg that leads there. */
interface Corner {
  readonly item: number;
  readonly length: number;
  readonly value: number;
  readonly above: string;
}

export interface Resloped {
  readonly commands: Command[];
  /** The most that any stretch needs to climb or to descend, over what it may: above 1, it is too short. */
  readonly steepness: { climb: number; descent: number };
}

/** The runs from one waypoint with a height of its own to the next, both included. */
function stretchesOf({ commands, knots }: Waypoints, field: Field): Corner[][] {
  const free = new Set(knots.filter(({ hasOwnHeight }) => !hasOwnHeight).map(({ item }) => item));
  const stretches: Corner[][] = [[]];
  let last = pointOf(commands[knots[0].item], field);
  for (let item = knots[0].item; item <= knots[knots.length - 1].item; item++) {
    const point = isFlown(commands[item]) && pointOf(commands[item], field);
    if (!point || !last) continue;
    const corner = { item, length: distance(last, point), ...elevationOf(heightOf(commands[item]), field.home) };
    last = point;
    stretches[stretches.length - 1].push(corner);
    if (!free.has(item)) stretches.push([corner]);
  }
  return stretches.filter((stretch) => stretch.length > 1);
}

/**
 * Between heights that cannot be compared, the first is kept up to the longest leg, which the autopilot then slopes
 * along as it would have in the input.
 */
function changeFrameLate(commands: Command[], [first, ...rest]: readonly Corner[]): void {
  const changed = rest.filter(({ above }) => above !== first.above);
  const longest = changed.reduce((best, corner) => (corner.length > best.length ? corner : best));
  for (const { item } of changed.slice(0, changed.indexOf(longest))) {
    const { command, params } = commands[item];
    const place = { ...(positionOf(commands[item]) as LatLon), ...heightOf(commands[first.item]) };
    commands[item] = commandAt(command, place, ...params.slice(0, 4));
  }
}

export function resloped(draft: Waypoints, field: Field, limits: MissionLimits, takesOff: boolean): Resloped {
  const commands = [...draft.commands];
  const steepness = { climb: 0, descent: 0 };
  const [up, down] = [gradientOf(limits.climbAngle), gradientOf(limits.descentAngle)];
  for (const [i, stretch] of stretchesOf(draft, field).entries()) {
    const [first, last] = [stretch[0], stretch[stretch.length - 1]];
    if (stretch.some(({ above }) => above !== first.above)) {
      if (i > 0 || !takesOff) changeFrameLate(commands, stretch);
      continue;
    }
    let rest = stretch.slice(1).reduce((sum, { length }) => sum + length, 0);
    const rise = last.value - first.value;
    const need = Math.abs(rise) < 0.5 ? 0 : Math.abs(rise) / (rest * (rise > 0 ? up : down));
    const kind = rise > 0 ? 'climb' : 'descent';
    steepness[kind] = Math.max(steepness[kind], need * SHARE);
    const eased = Math.min(1e9, Math.max(1, need));

    let height = first.value;
    for (const { item, length, value } of stretch.slice(1, -1)) {
      rest -= length;
      // No further from the last height than this leg allows, and no further from the next fixed one than the rest does.
      const lowest = Math.max(height - eased * down * length, last.value - eased * up * rest);
      const highest = Math.min(height + eased * up * length, last.value + eased * down * rest);
      height = Math.max(lowest, Math.min(highest, value));
      const altitude = Math.round(100 * (param(commands[item], 7) + height - value)) / 100;
      commands[item] = { ...commands[item], params: commands[item].params.with(6, altitude) };
    }
  }
  return { commands, steepness };
}
