import { CMD, roleOf } from '../../../mavlink/commands.js';
import { param, plainCommand } from '../../../mavlink/parameters.js';
import { clearsState, startsPictures, subjectOf, undoOf } from '../../../mavlink/state.js';
import type { Command, Target } from '../../../model/request.js';
import { compact, isLine } from '../contents.js';
import { samePosition } from '../maps/zones.js';
import type { Source } from '../text/source.js';

/** The command that ends a run of pictures, with a last picture if the run began with one. */
function cameraStopFor(start: Command): Command[] {
  if (start.command === CMD.triggerDistance) return [plainCommand(start.command, 0, 0, param(start, 3))];
  const undo = undoOf(start);
  return undo ? [undo] : [];
}

/**
 * Whether a line's commands mean the same from either end: they do where each switch that is moved at one end is moved
 * again at the other, as a sprayer is. Any other command belongs to its own end.
 */
function isReversible(first: readonly Command[], last: readonly Command[]): boolean {
  const pairedIn = (others: readonly Command[]) => (command: Command) =>
    roleOf(command) === 'switch' && others.some((other) => subjectOf(other) === subjectOf(command));
  return first.every(pairedIn(last)) && last.every(pairedIn(first));
}

/**
 * The line between two points. A camera that ran between them runs along the line, and stops at its end: by the
 * input's own command, if one is among `atEnd`.
 */
export function lineBetween(from: Target, to: Target, source: Source, atEnd: readonly Command[] = []): Target {
  const place = { label: to.source ?? '' };
  if (to.altitude !== undefined && from.altitude !== undefined && from.altitudeFrame !== to.altitudeFrame) {
    throw source.error("the line's ends have their altitudes in different frames.", place);
  }
  if (from.hold || to.hold) source.warn('a hold at the end of a line is left out.', place);
  const end = 'lat' in to ? { lat2: to.lat, lon2: to.lon } : { x2: to.x, y2: to.y };
  const { altitude, altitudeFrame } = from.altitude === undefined ? to : from;
  const [first, last, state] = [from.actions ?? [], to.actions ?? [], to.state ?? []];
  const cameras = state.filter(startsPictures);
  const stopFor = (start: Command): Command | Command[] =>
    atEnd.find((command) => subjectOf(command) === subjectOf(start) && clearsState(command)) ?? cameraStopFor(start);
  return compact({
    ...from,
    ...end,
    altitude,
    altitudeFrame,
    altitude2: to.altitude === altitude ? undefined : to.altitude,
    course: undefined,
    oneWay: from.oneWay || !isReversible(first, last) || undefined,
    hold: undefined,
    // The camera comes first, so that no delay holds it up; unless the input had it wait too.
    actions: [...cameras.filter((command) => !first.includes(command)), ...first],
    endActions: [...cameras.flatMap(stopFor).filter((command) => !last.includes(command)), ...last],
    state: state.filter((command) => !startsPictures(command) && !first.includes(command)),
  });
}

/** Joins the points two by two. Lines stay as they are. */
export function pairUp(targets: readonly Target[], source: Source): Target[] {
  const lines: Target[] = [];
  for (let i = 0; i < targets.length; i++) {
    if (isLine(targets[i])) lines.push(targets[i]);
    else if (targets[i + 1] && !isLine(targets[i + 1])) lines.push(lineBetween(targets[i], targets[++i], source));
    else {
      const [left, place] = [targets[i], { label: targets[i].source ?? `target ${i}` }];
      // A grid that loops ends by returning to its first waypoint.
      if (i === 0 || i < targets.length - 1 || !samePosition(left, targets[0])) {
        throw source.error('--pairs reads waypoints two by two, and this one is left over.', place);
      }
      source.warn('it only returns to the first waypoint, and is left out.', place);
    }
  }
  return lines;
}
