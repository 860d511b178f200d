// Tells a mission's takeoff and its ending from the part between them, which holds the targets.
import {
  CMD,
  commandName,
  endsFlight,
  isFlown,
  isKnown,
  isLanding,
  isTakeoff,
  roleOf,
} from '../../../mavlink/commands.js';
import { positionOf } from '../../../mavlink/parameters.js';
import { isTrigger, stateAfter, subjectOf } from '../../../mavlink/state.js';
import type { Command } from '../../../model/request.js';
import type { Source } from '../text/source.js';
import type { Item } from './item.js';

export interface Phases {
  readonly takeoff: readonly Item[];
  /** A landing with its approach, a return to launch, or a command that ends the flight. */
  readonly ending: readonly Item[];
  /** All that is flown, in its order, but for other landing sequences. It includes the two above. */
  readonly items: readonly Item[];
}

const is =
  (id: number) =>
  ({ command }: Command): boolean =>
    command === id;

/** Whether it is a waypoint or a loiter. */
export const isStop = (command: Command): boolean => isFlown(command) && !isTakeoff(command) && !isLanding(command);

/** Whether the aircraft does it on its way, and it means the same in a list with other numbers. */
export const isCarried = (command: Command): boolean =>
  ['action', 'state', 'switch', 'wait', 'fixed', 'manoeuvre', 'end'].includes(roleOf(command)) &&
  // It keeps to the course that the aircraft happens to have, and the next target has a height of its own.
  command.command !== CMD.changeAltitude;

/** The first takeoff and the commands around it, up to the first waypoint. State set in the air is left to the targets. */
function takeoffIn(items: readonly Item[]): Item[] {
  const at = items.findIndex(isFlown);
  const end = items.findIndex((item) => (isStop(item) && positionOf(item)) || isLanding(item));
  const takesOff = at >= 0 && isTakeoff(items[at]);
  const opening = items.slice(0, end < 0 ? undefined : end);
  // What is undone before the first waypoint would stay in force for good, as no target would know of it.
  const lasting = opening.reduce<readonly Command[]>(stateAfter, []).map(subjectOf);
  return opening.filter((item, i) =>
    roleOf(item) === 'state'
      ? takesOff && i < at && !isTrigger(item) && lasting.includes(subjectOf(item))
      : isCarried(item) || (takesOff && i === at),
  );
}

/**
 * Where a parachute or the like ends the flight before any landing or return does; -1 if none does. One that a jump
 * leads past, or that comes straight after an endless loop or loiter, is there for an emergency.
 */
function abruptEndIn(items: readonly Item[]): number {
  const indices = new Map(items.map(({ id }, i) => [id, i]));
  let [flying, skippedTo] = [false, 0];
  return items.findIndex((item, i) => {
    const loops = (item.command === CMD.jump || item.command === CMD.jumpToTag) && item.params[1] === -1;
    if (isLanding(item) || roleOf(item) === 'return' || item.command === CMD.loiterUnlimited) flying = false;
    else if (loops && !(item.command === CMD.jump && (indices.get(item.params[0]) ?? 0) > i)) flying = false;
    else if (isFlown(item)) flying = true;
    else if (item.command === CMD.jump && item.params[1] && i >= skippedTo)
      skippedTo = indices.get(item.params[0]) ?? 0;
    return flying && i >= skippedTo && endsFlight(item);
  });
}

/**
 * Where the landing is that the mission ends with; -1 if it has none. A mission flies on from a landing that a takeoff
 * or more waypoints follow. A sequence that DO_LAND_START opens after a landing is only another way to end.
 */
function lastLandingIn(items: readonly Item[]): number {
  let [last, marked, goesOn] = [-1, false, true];
  items.forEach((item, i) => {
    if (isTakeoff(item)) [last, marked, goesOn] = [-1, false, true];
    else if (item.command === CMD.landStart) marked = true;
    else if (isStop(item)) goesOn = true;
    else if (isLanding(item)) {
      if (last < 0 || (goesOn && !marked)) last = i;
      [marked, goesOn] = [false, false];
    }
  });
  return last;
}

/**
 * Of the commands between the last waypoint and the landing, those that are the landing's: what changes the flight, like
 * a transition or an engine's cut, with any delay before it, and all that waits for the landing's distance.
 */
function landingsOwn(final: readonly Item[]): Item[] {
  const changesFlight = (item: Item): boolean => isKnown(item) && roleOf(item) === 'fixed';
  const lastChange = final.findLastIndex((item) => changesFlight(item) && item.command !== CMD.transition);
  const waits = final.findIndex(
    ({ command }, i) => command === CMD.conditionDistance || (command === CMD.conditionDelay && i < lastChange),
  );
  return final.filter((item, i) => changesFlight(item) || (waits >= 0 && i >= waits));
}

/** The landing at an index, from its DO_LAND_START if it has one, with the commands that are run on the ground. */
function landingAt(items: readonly Item[], at: number): Item[] {
  const before = items.slice(items.slice(0, at).findLastIndex((item) => isTakeoff(item) || isLanding(item)) + 1, at);
  const marked = before.findLastIndex(is(CMD.landStart));
  const approach = marked >= 0 ? before.slice(marked) : landingsOwn(before.slice(before.findLastIndex(isStop) + 1));
  const next = items.findIndex((item, i) => i > at && !isCarried(item));
  const after = items.slice(at + 1, next < 0 ? undefined : next);
  return [...approach.filter((item) => roleOf(item) !== 'jump'), items[at], ...after];
}

/** The items without the landing sequences that are not `kept`, whose waypoints are no targets either. */
function withoutOtherLandings(items: readonly Item[], kept: ReadonlySet<Item>, source: Source): Item[] {
  const others = new Set<Item>();
  let sequence: Item[] | undefined;
  let onGround = false;
  for (const item of items) {
    onGround &&= isCarried(item);
    if (onGround) others.add(item);
    if (item.command === CMD.landStart) sequence = kept.has(item) ? undefined : [];
    sequence?.push(item);
    if (!sequence || !isLanding(item)) continue;
    source.warn('only one landing sequence is kept, and this one is left out.', sequence[0].place);
    for (const member of sequence) others.add(member);
    [sequence, onGround] = [undefined, true];
  }
  return items.filter((item) => !others.has(item));
}

export function phasesOf(all: readonly Item[], source: Source): Phases {
  const end = abruptEndIn(all);
  if (end >= 0) {
    const message = `it comes after ${commandName(all[end].command)}, which ends the flight, and is left out.`;
    for (const { place } of all.slice(end + 1)) source.warn(message, place);
    const items = all.slice(0, end + 1);
    return { takeoff: takeoffIn(items.slice(0, -1)), ending: [all[end]], items };
  }
  const at = lastLandingIn(all);
  const ending = at < 0 ? all.filter(is(CMD.returnToLaunch)).slice(-1) : landingAt(all, at);
  return { takeoff: takeoffIn(all), ending, items: withoutOtherLandings(all, new Set(ending), source) };
}
