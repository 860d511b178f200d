// Gives each waypoint of a mission the commands that are its own, and the state that was in force on the way to it.
import {
  CMD,
  commandName,
  endsFlight,
  isFlown,
  isLanding,
  isLoiter,
  isTakeoff,
  roleOf,
} from '../../../mavlink/commands.js';
import { clearsState, startsPictures, stateAfter, subjectOf, undoOf } from '../../../mavlink/state.js';
import type { Command, LatLon, Target } from '../../../model/request.js';
import type { Writable } from '../contents.js';
import type { Source } from '../text/source.js';
import { commandOf, heightOf, positionOf, type Item } from './item.js';
import { isSnapshot, timedIn } from './moments.js';
import { isCarried, isStop, type Phases } from './phases.js';

/** A place that the input flies to between its takeoff and its ending. */
export interface Stop {
  readonly item: Item;
  readonly point: Writable<Target & LatLon>;
  /** All that the input runs on reaching it, state too. */
  readonly commands: Command[];
}

const isHold = (item: Item): boolean => isLoiter(item) && item.command !== CMD.loiterUnlimited;

const atPlaceOf = ({ frame, params }: Item, item: Item): Item => ({
  ...item,
  frame,
  params: [...item.params.slice(0, 4), ...params.slice(4)],
});

function leaveOut(item: Item, source: Source): void {
  let reason = 'a tour has no place for it';
  if (item.command === CMD.jump || item.command === CMD.jumpToTag)
    reason = 'it depends on the order. Every waypoint is flown once, also any that it skips';
  else if (roleOf(item) === 'jump' || roleOf(item) === 'marker') reason = 'it depends on the order';
  else if (isLanding(item) || isTakeoff(item)) reason = 'a tour has one takeoff, and ends with one landing';
  else if (endsFlight(item)) reason = 'the mission does not come to it in the usual way';
  else if (isCarried(item)) reason = 'it follows no waypoint that is a target';
  source.warn(`${commandName(item.command)} is left out: ${reason}.`, item.place);
}

function pointAt(item: Item, state: readonly Command[], source: Source): Stop['point'] | undefined {
  const position = positionOf(item, source);
  if (!position) return undefined;
  const { command, params, place, course } = item;
  const height = heightOf(item);
  const unset = height.altitude === undefined || (height.altitude === 0 && height.altitudeFrame === 'home');
  if (unset) source.warn('it has no altitude, or 0 above home, so it is flown at the altitude setting.', place);
  if (command === CMD.loiterUnlimited) source.warn('the endless loiter is left out, and its place is a target.', place);
  if (command === CMD.waypoint && (params[1] || params[2])) {
    source.warn("the waypoint's acceptance and pass radius are left out: the planner sets its own.", place);
  }
  const holds = isHold(item) || (command === CMD.waypoint && (params[0] ?? 0) > 0);
  const hold = holds ? commandOf(item) : undefined;
  return { ...position, ...(unset ? {} : height), source: place.label, course, hold, state };
}

/** A transition into hover on the way to a landing that is left out, which would have the whole tour hovered. */
function preparesLanding(items: readonly Item[], at: number): boolean {
  if (items[at].command !== CMD.transition) return false;
  let next = at;
  while (next < items.length && !isFlown(items[next])) next++;
  return next < items.length && isLanding(items[next]);
}

/** The stops, and the state that the ending must be given: what was set after the last stop, or would be undone there. */
export function stopsOf({ items, takeoff, ending }: Phases, source: Source): { stops: Stop[]; forLanding: Command[] } {
  const [opening, apart] = [new Set(takeoff), new Set([...takeoff, ...ending])];
  const timed = timedIn(items.filter((item) => isFlown(item) || !apart.has(item)));
  const approach = ending.find(isFlown);
  const last = ending.findLast((item) => isFlown(item) || roleOf(item) === 'return');
  const endsAt = last ? items.indexOf(last) : Infinity;
  const stops: Stop[] = [];
  let forLanding: Command[] = [];
  const unused = new Map<Command, Item>();
  let state: readonly Command[] = [];
  /** What actions have set going. A command that stops one of them is an action too. */
  const bursts = new Set<string | undefined>();
  /** The stop that the commands now being read belong to. */
  let current: Stop | undefined;
  const addAction = ({ point }: Stop, command: Command): void => {
    source.checkCount(point.actions?.length ?? 0, 'commands at one waypoint', 1000);
    point.actions = [...(point.actions ?? []), command];
  };

  items.forEach((item, i) => {
    const command = commandOf(item);
    if (!item.autocontinue) source.warn('the mission no longer pauses after this item.', item.place);
    if (item === (approach ?? ending[0])) {
      // A return to launch has a speed of its own.
      const lasts = (set: Command): boolean =>
        set.command === CMD.changeSpeed ? roleOf(item) !== 'return' : !!undoOf(set);
      forLanding = state.filter((set) => !startsPictures(set) && (lasts(set) || unused.has(set)));
    }

    if (apart.has(item)) {
      // The landing may take single commands out from among a stop's.
      if (roleOf(item) !== 'fixed') current = undefined;
      if (opening.has(item)) state = stateAfter(state, command);
    } else if (item.survey?.part === 'turn') return;
    else if (isStop(item) || item.survey?.part === 'corner') {
      // A loiter with no position is flown where the aircraft is. After commands, or another hold, it is a stop of its own.
      const isOwn =
        current && isHold(item) && !positionOf(item, source) && (current.commands.length > 0 || current.point.hold);
      const flown = current && isOwn ? atPlaceOf(current.item, item) : item;
      const point = pointAt(flown, state, source);
      if (point) {
        if (i > endsAt)
          source.warn(
            'it comes after the return or the landing, where only a jump leads, and is a target all the same.',
            item.place,
          );
        stops.push((current = { item: flown, point, commands: [] }));
        for (const set of state) unused.delete(set);
      } else if (current && isHold(item)) current.point.hold = command;
      else source.warn(`${commandName(item.command)} has no position, and is left out.`, item.place);
    } else if (roleOf(item) === 'state') {
      current?.commands.push(command);
      const stopsBurst = clearsState(command) && bursts.delete(subjectOf(command));
      const isAction = timed.has(item) || stopsBurst || (!item.survey && isSnapshot(command, state));
      state = stateAfter(state, command);
      if (current && isAction) addAction(current, command);
      else if (state.includes(command) && !item.survey) unused.set(command, item);
    } else if (current && isCarried(item) && !endsFlight(item) && !preparesLanding(items, i)) {
      current.commands.push(command);
      addAction(current, command);
      if (roleOf(item) === 'switch') bursts.add(subjectOf(command));
    } else {
      leaveOut(item, source);
      if (isFlown(item) || roleOf(item) === 'return') current = undefined;
    }
  });
  for (const [command, { place }] of unused) {
    if (forLanding.includes(command)) continue;
    source.warn(`${commandName(command.command)} is left out: it is in force on the way to no target.`, place);
  }
  return { stops, forLanding };
}
