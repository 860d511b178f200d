import { CMD } from '../../../mavlink/commands.js';
import { ALTITUDE_FRAMES } from '../../../mavlink/frames.js';
import type { Fence, Height, LatLon, Zone } from '../../../model/request.js';
import { polygonOf } from '../maps/zones.js';
import { readLatLon, readNumber } from '../text/numbers.js';
import { isComment, linesOf, quote, type Source } from '../text/source.js';
import { heightOf, homeAt, positionOf, readItem, type Item, type MissionFile } from './item.js';

const isFenceItem = ({ command }: Item): boolean => command >= CMD.fenceReturn && command <= CMD.exclusionCircle;

function fieldsOf(line: string): string[] {
  const fields = line
    .replace(/#.*/, (rest) => (isComment(rest) ? '' : rest))
    .replaceAll('"', '')
    .trim();
  // Commas part the fields only where nothing else does.
  const spaced = fields.split(/[\s;]+/).filter(Boolean);
  return spaced.length >= 11 ? spaced.map((field) => field.replace(/,$/, '')) : fields.split(/[\s;,]+/).filter(Boolean);
}

function fenceOf(items: readonly Item[], source: Source): Fence {
  const at = ({ params, place }: Item): LatLon => readLatLon(params[4], params[5], source, place);
  const zones: Zone[] = [];
  let breachReturn: (LatLon & Height) | undefined;
  for (let i = 0; i < items.length; i++) {
    const { command, params, place } = items[i];
    const size = params[0] ?? 0;
    if (command === CMD.fenceReturn) breachReturn = { ...at(items[i]), ...(params[6] ? heightOf(items[i]) : {}) };
    else if (command >= CMD.inclusionCircle) {
      if (size <= 0) throw source.error(`the circle's radius must be above 0, not ${size}.`, place);
      zones.push({ inclusion: command === CMD.inclusionCircle, center: at(items[i]), radius: size });
    } else {
      const corners = items.slice(i, i + Math.max(size, 0));
      if (size < 3 || corners.length !== size || corners.some((c) => c.command !== command || c.params[0] !== size)) {
        throw source.error(`a polygon of ${size} corners begins, and the rows that follow do not match it.`, place);
      }
      zones.push({ inclusion: command === CMD.inclusionVertex, polygon: polygonOf(corners.map(at), source, place) });
      i += size - 1;
    }
  }
  return { zones, breachReturn };
}

/** ArduPilot's row 0 is home. Scripts also write files that begin with a waypoint. */
function isHome({ command, frame, params, place }: Item, next: Item | undefined, source: Source): boolean {
  if (command !== CMD.waypoint) return command === 0;
  const takesOff = next?.command === CMD.takeoff || next?.command === CMD.vtolTakeoff;
  if (ALTITUDE_FRAMES[frame] === 'sea' || takesOff || !params[6] || (!params[4] && !params[5])) return true;
  source.warn(`row 0 is usually home, but this one is in the air (frame ${frame}), so it is a waypoint.`, place);
  return false;
}

/** The plain-text missions of Mission Planner, MAVProxy and QGroundControl, with any fence and rally rows. */
export function parseWpl(text: string, source: Source): MissionFile {
  const [header, ...lines] = linesOf(text, source);
  const version = /WPL\W+(\d+)/i.exec(header.text)?.[1];
  if (version !== '110' && version !== '120') {
    throw source.error(`the header must be QGC WPL 110 or 120, not ${quote(header.text)}.`, header.place);
  }
  const rows = lines.flatMap(({ text, place }) => {
    const fields = fieldsOf(text);
    if (fields.length === 0) return [];
    if (fields.length !== 11 && fields.length !== 12) {
      throw source.error(`a row has 12 fields, and ${quote(text)} has ${fields.length}.`, place);
    }
    const [seq, , frame, command, ...params] = fields;
    const autocontinue = readNumber(params[7] ?? 1, 'autocontinue', source, place) !== 0;
    const item = readItem({ command, frame, params, autocontinue }, source, place);
    return [{ ...item, id: readNumber(seq, 'the row number', source, place) }];
  });
  const [first, second] = rows;
  return missionOfRows(rows, version === '110' && first?.id === 0 && isHome(first, second, source), source);
}

/** Sorts one list of items into home, which is the first if there is one, the mission, the fence and rally points. */
export function missionOfRows(rows: readonly Item[], hasHome: boolean, source: Source): MissionFile {
  const [first] = rows;
  const homeAltitude = hasHome && ALTITUDE_FRAMES[first.frame] === 'sea' ? first.params[6] : undefined;
  const rally = rows.filter(({ command }) => command === CMD.rallyPoint);
  return {
    home: hasHome ? homeAt(positionOf(first, source), homeAltitude) : undefined,
    autopilot: hasHome ? 'ardupilot' : undefined,
    hasHomeRow: hasHome,
    items: rows.slice(hasHome ? 1 : 0).filter((item) => !isFenceItem(item) && item.command !== CMD.rallyPoint),
    fence: fenceOf(rows.filter(isFenceItem), source),
    rallyPoints: rally.map((item) => ({
      ...readLatLon(item.params[4], item.params[5], source, item.place),
      ...heightOf(item),
    })),
  };
}
