import { CMD, commandName, isLanding, isNavigation, isTakeoff, roleOf } from '../../../mavlink/commands.js';
import { FRAME } from '../../../mavlink/frames.js';
import { stateAfter } from '../../../mavlink/state.js';
import type { Command, Target } from '../../../model/request.js';
import { compact, type Contents, type Writable } from '../contents.js';
import type { Source } from '../text/source.js';
import { commandOf, heightOf, positionOf, type Item, type MissionFile } from './item.js';
import { lineBetween } from './lines.js';

const oneOf =
  (...commands: number[]) =>
  ({ command }: Command): boolean =>
    commands.includes(command);

const isLasting = (command: Command): boolean => roleOf(command) === 'state';
const isHold = oneOf(CMD.loiterTurns, CMD.loiterTime, CMD.loiterToAltitude);
const isStop = oneOf(
  CMD.waypoint,
  CMD.spline,
  CMD.loiterUnlimited,
  CMD.loiterTurns,
  CMD.loiterTime,
  CMD.loiterToAltitude,
);
const isJump = oneOf(CMD.jump, CMD.jumpToTag, CMD.tag);
const isMarker = oneOf(CMD.landStart, CMD.returnPathStart, CMD.gate, CMD.transition);
/** Whether the aircraft does it on its way, wherever in a mission it stands. */
const isAction = (item: Item): boolean =>
  (!isNavigation(item) || oneOf(CMD.navRoi, CMD.delay)(item)) && !isJump(item) && !isMarker(item);

function leaveOut(item: Item, source: Source): void {
  const reason = isJump(item) || isMarker(item) ? 'it depends on the order' : 'a tour has no place for it';
  source.warn(`${commandName(item.command)} is left out: ${reason}.`, item.place);
}

/** Checks the position of an item that is flown to. Old files give it a frame that has none. */
function placed(item: Item, source: Source): Item {
  if (!(isStop(item) || isTakeoff(item) || isLanding(item))) return item;
  if (!positionOf(item, source) || item.frame !== FRAME.mission) return item;
  source.warn('frame 2 does not say what an altitude is above, so it is taken as above home.', item.place);
  return { ...item, frame: FRAME.home };
}

/** The first takeoff, with the commands before it and a transition after it, unless a waypoint comes first. */
function takeoffIn(items: readonly Item[]): Item[] {
  const at = items.findIndex((item) => isTakeoff(item) || isStop(item));
  const takesOff = at >= 0 && isTakeoff(items[at]);
  const end = items.findIndex((item, i) => i >= at && (isStop(item) || isLanding(item)));
  return items
    .slice(0, end < 0 ? undefined : end)
    .filter(
      (item, i) => (takesOff && (i === at || item.command === CMD.transition)) || (isAction(item) && !isLasting(item)),
    );
}

/** The first landing that no takeoff follows, from its DO_LAND_START if it has one. Failing that, a return to launch. */
function landingIn(items: readonly Item[]): Item[] {
  const lastTakeoff = items.findLastIndex(isTakeoff);
  const at = items.findIndex((item, i) => i > lastTakeoff && isLanding(item));
  if (at < 0) return items.filter(oneOf(CMD.returnToLaunch)).slice(-1);
  const before = items.slice(lastTakeoff + 1, at);
  const marked = before.findLastIndex(oneOf(CMD.landStart));
  const final = before.slice(before.findLastIndex(isStop) + 1).filter(oneOf(CMD.transition));
  return [...(marked >= 0 ? before.slice(marked).filter((item) => !isJump(item)) : final), items[at]];
}

/** The waypoints of further landing sequences, which are no targets either. */
function otherLandings(items: readonly Item[], source: Source, kept: ReadonlySet<Item>): Item[] {
  const others: Item[] = [];
  let sequence: Item[] | undefined;
  for (const item of items) {
    if (item.command === CMD.landStart) sequence = kept.has(item) ? undefined : [];
    sequence?.push(item);
    if (!sequence || !isLanding(item)) continue;
    source.warn('only one landing sequence is kept, and this one is left out.', sequence[0].place);
    for (const member of sequence) others.push(member);
    sequence = undefined;
  }
  return others;
}

type Point = Writable<Target>;

function pointAt(item: Item, state: readonly Command[], source: Source): Point | undefined {
  const position = positionOf(item, source);
  if (!position) return undefined;
  const { command, params, place } = item;
  const height = heightOf(item);
  const unset = height.altitude === undefined || (height.altitude === 0 && height.altitudeFrame === 'home');
  if (unset) source.warn('it has no altitude, or 0 above home, so it is flown at the altitude setting.', place);
  if (command === CMD.loiterUnlimited) source.warn('the endless loiter is left out, and its place is a target.', place);
  if (command === CMD.waypoint && (params[1] || params[2])) {
    source.warn("the waypoint's acceptance and pass radius are left out: the planner sets its own.", place);
  }
  const holds = isHold(item) || (command === CMD.waypoint && (params[0] ?? 0) > 0);
  return {
    ...position,
    ...(unset ? {} : height),
    source: place.label,
    hold: holds ? commandOf(item) : undefined,
    state,
  };
}

/** Tells a mission's targets from its takeoff and landing, and gives each target the commands that are its own. */
export function contentsOfMission({ items: given, home, fence, rallyPoints }: MissionFile, source: Source): Contents {
  const items = given.map((item) => placed(item, source));
  const [takeoff, landing] = [takeoffIn(items), landingIn(items)];
  const apart = new Set([...takeoff, ...landing]);
  for (const item of otherLandings(items, source, apart)) apart.add(item);

  const stops: { item: Item; point: Point }[] = [];
  const approach: Command[] = [];
  const unused = new Map<Command, Item>();
  let state: readonly Command[] = [];
  /** The target that the commands now being read belong to. */
  let current: Point | undefined;
  for (const item of items) {
    const command = commandOf(item);
    if (item === landing[0] && landing.some(isLanding)) {
      approach.push(...state.filter(oneOf(CMD.changeSpeed)));
      const last = stops.at(-1);
      if (current && last && !landing.some(isStop) && landing.some(oneOf(CMD.land))) {
        const [, , , , ...place] = last.item.params;
        approach.push({ command: CMD.waypoint, frame: last.item.frame, params: [0, 0, 0, 0, ...place] });
        source.warn(
          'it is a target and the start of the final approach. After a DO_LAND_START it is only that.',
          last.item.place,
        );
      }
    }
    if (!item.autocontinue) source.warn('the mission no longer pauses after this item.', item.place);

    if (apart.has(item)) current = undefined;
    else if (item.survey?.part === 'turn') continue;
    else if (isStop(item) || item.survey?.part === 'corner') {
      const point = pointAt(item, state, source);
      if (point) stops.push({ item, point: (current = point) });
      // A loiter with no position is flown where the aircraft is.
      else if (current && !current.hold && isHold(item)) current.hold = command;
      else source.warn(`${commandName(item.command)} has no position, and is left out.`, item.place);
    } else if (isLasting(item)) {
      state = stateAfter(state, command);
      if (state.includes(command) && !item.survey) unused.set(command, item);
    } else if (current && isAction(item)) {
      source.checkCount(current.actions?.length ?? 0, 'commands at one waypoint', 1000);
      current.actions = [...(current.actions ?? []), command];
    } else {
      leaveOut(item, source);
      if (isLanding(item) || isTakeoff(item)) current = undefined;
    }
  }
  for (const command of [...stops.flatMap(({ point }) => point.state ?? []), ...approach]) unused.delete(command);
  for (const { command, place } of unused.values()) {
    source.warn(`${commandName(command)} is left out: it is in force on the way to no target.`, place);
  }

  const targets = stops.flatMap(({ item: { survey }, point }, i) => {
    if (survey?.part !== 'corner') return compact(point);
    // Where one line ends and the next begins, the commands are the first one's.
    const from = { ...point, runIn: survey.runIn, actions: survey.endsLine ? undefined : point.actions };
    return survey.startsLine && stops[i + 1] ? lineBetween(from, stops[i + 1].point, source) : [];
  });
  return {
    targets,
    home,
    takeoff: takeoff.map(commandOf),
    landing: [...approach, ...landing.map(commandOf)],
    fence,
    rallyPoints,
  };
}
