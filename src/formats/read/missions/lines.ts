import { CMD } from '../../../mavlink/commands.js';
import { param, plainCommand } from '../../../mavlink/parameters.js';
import { startsPictures, undoOf } from '../../../mavlink/state.js';
import type { Command, Target } from '../../../model/request.js';
import { compact, isLine } from '../contents.js';
import { samePosition } from '../maps/zones.js';
import type { Source } from '../text/source.js';

/** The command that ends a run of pictures, with a last picture if the run began with one. */
function cameraStopFor(command: Command): Command | undefined {
  if (!startsPictures(command)) return undefined;
  return command.command === CMD.triggerDistance
    ? plainCommand(command.command, 0, 0, param(command, 3))
    : undoOf(command);
}

/** The line between two points. A camera that ran between them runs along the line, and stops at its end. */
export function lineBetween(from: Target, to: Target, source: Source): Target {
  const place = { label: to.source ?? '' };
  if (to.altitude !== undefined && from.altitude !== undefined && from.altitudeFrame !== to.altitudeFrame) {
    throw source.error("the line's ends have their altitudes in different frames.", place);
  }
  if (from.hold || to.hold) source.warn('a hold at the end of a line is left out.', place);
  const end = 'lat' in to ? { lat2: to.lat, lon2: to.lon } : { x2: to.x, y2: to.y };
  const { altitude, altitudeFrame } = from.altitude === undefined ? to : from;
  const state = to.state ?? [];
  return compact({
    ...from,
    ...end,
    altitude,
    altitudeFrame,
    altitude2: to.altitude === altitude ? undefined : to.altitude,
    hold: undefined,
    actions: [...(from.actions ?? []), ...state.filter(cameraStopFor)],
    endActions: [...(to.actions ?? []), ...state.flatMap((command) => cameraStopFor(command) ?? [])],
    state: state.filter((command) => !cameraStopFor(command)),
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
