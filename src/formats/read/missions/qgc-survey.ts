import { CMD } from '../../../mavlink/commands.js';
import type { Source } from '../text/source.js';
import type { Branch } from '../text/tree.js';
import { coordinateOf, type Item, type SurveyPart } from './item.js';

/** In degrees: about a centimetre. */
const SAME_PLACE = 1e-7;

/** For each transect, which of the stops are its drawn points. Undefined where the drawing does not match them. */
function transectsOf(stops: readonly Item[], drawn: Branch, size: number, source: Source): number[][] | undefined {
  const points = drawn.list().map((point) => coordinateOf(point, source));
  let next = 0;
  const indices = points.map(({ lat, lon }) => {
    const isAt = ({ params }: Item): boolean =>
      Math.hypot((params[4] ?? NaN) - lat, (params[5] ?? NaN) - lon) < SAME_PLACE;
    while (next < stops.length && !isAt(stops[next])) next++;
    return next++;
  });
  const found = drawn.given ? indices : [...stops.keys()];
  if (next > stops.length || found.length === 0 || found.length % size !== 0) return undefined;
  return Array.from({ length: found.length / size }, (_, i) => found.slice(i * size, (i + 1) * size));
}

/**
 * Says what each position of a survey or corridor scan is for. A level, straight transect is one line, which takes in
 * its turnaround points if the camera runs there. One that bends or follows terrain is a line for each of its legs.
 */
export function markTransects(items: readonly Item[], pattern: Branch, source: Source): Item[] {
  const style = pattern.get('TransectStyleComplexItem');
  // Such a survey takes its pictures at waypoints, so they are the targets.
  if (style.get('HoverAndCapture').value === true || items.length === 0) return [...items];

  const turnaround = style.get('TurnAroundDistance').value;
  const runIn = typeof turnaround === 'number' && turnaround > 0 ? turnaround : 0;
  const corners = Math.max(2, pattern.get('polyline').list().length);
  const stops = items.filter(({ command }) => command === CMD.waypoint || command === CMD.gate);
  const transects = transectsOf(stops, style.get('VisualTransectPoints'), corners + (runIn ? 2 : 0), source);
  if (!transects) {
    const message = "the survey's waypoints do not match its transects. Open it in QGroundControl and save it again.";
    throw source.error(message, pattern.place);
  }

  const parts = new Map<Item, SurveyPart>(stops.map((stop) => [stop, { part: 'turn' }]));
  for (const drawn of transects) {
    const between = (skip: number): Item[] => stops.slice(drawn[skip], drawn[drawn.length - 1 - skip] + 1);
    const isOneLine = (run: Item[]): boolean => corners === 2 && run.every((s) => s.params[6] === run[0].params[6]);
    const whole = !runIn || (style.get('CameraTriggerInTurnAround').value === true && isOneLine(between(0)));
    const run = between(whole ? 0 : 1);
    const ends = isOneLine(run) ? [run[0], run[run.length - 1]] : run;
    ends.forEach((stop, i) => {
      const own = !whole && ends.length === 2 && runIn > (source.settings.leadIn ?? 0) ? runIn : undefined;
      parts.set(stop, { part: 'corner', endsLine: i > 0, startsLine: i < ends.length - 1, runIn: own });
    });
  }
  return items.map((item) => ({ ...item, survey: parts.get(item) ?? { part: 'command' } }));
}
