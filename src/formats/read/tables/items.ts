// A table or a list whose rows are mission items: a spreadsheet with a column of commands, or MAVROS's waypoints.
import { CMD, commandNamed, factsOf, isFlown, isTakeoff } from '../../../mavlink/commands.js';
import { FRAME } from '../../../mavlink/frames.js';
import { readItem, type Item, type MissionFile } from '../missions/item.js';
import { missionOfRows } from '../missions/wpl.js';
import { parseDecimal } from '../text/numbers.js';
import { asText, type Source } from '../text/source.js';
import { keyOf, LENGTH_UNITS, type Field } from './columns.js';
import type { Entry } from './entry.js';
import { positionIn } from './position.js';
import { accountFor } from './unread.js';

/** What ground stations call commands, beside MAVLink's own names. Home is a waypoint in the first row. */
const SHORT_NAMES = new Map([
  ['wp', CMD.waypoint],
  ['home', CMD.waypoint],
  ['rtl', CMD.returnToLaunch],
  ['rth', CMD.returnToLaunch],
  ['landing', CMD.land],
]);
const FRAME_NAMES = new Map(
  Object.entries({
    global: FRAME.sea,
    mission: FRAME.mission,
    globalrelativealt: FRAME.home,
    globalterrainalt: FRAME.terrain,
  }),
);
/** MAVLink's integers for "no value", as they are and as MAVROS scales them. */
const UNSET = /^-?(2147483648|2147483647|214\.748364[78]\d*)(\.0*)?$/;

/** Under a title like "type", a number is no command. */
function commandIn(entry: Entry): number | undefined {
  const value = entry.peek('command');
  if (value === undefined) return CMD.waypoint;
  if (typeof value === 'object') return undefined;
  const number = parseDecimal(asText(value));
  if (!Number.isNaN(number)) return /command|cmd/i.test(entry.layout.command?.title ?? '') ? number : undefined;
  return SHORT_NAMES.get(keyOf(asText(value))) ?? commandNamed(asText(value));
}

const isHomeRow = (entry: Entry): boolean => /^home$/i.test(asText(entry.peek('command')));

/** Plain waypoints with nothing else of a mission are a table of targets, which has room for names and radii. */
export function areItems(entries: readonly Entry[]): boolean {
  const [first, second] = entries;
  if (!first?.layout.command) return false;
  const { param1, autocontinue, command: column } = first.layout;
  const isTitled = /command|cmd/i.test(column.title);
  if (param1 && autocontinue && isTitled) return true;
  const commands = entries.map(commandIn);
  // Among names of commands, one that is not known is a slip, and is refused with its row.
  if (commands.includes(undefined)) return isTitled && entries.some((entry, i) => entry.peek('command') && commands[i]);
  if (!commands.some((command = 0) => isFlown({ command }))) return false;
  const otherFrame = second && first.peek('altitudeFrame') !== second.peek('altitudeFrame');
  return (
    Boolean(param1 ?? autocontinue ?? otherFrame) || entries.some(isHomeRow) || commands.some((c) => c !== CMD.waypoint)
  );
}

function frameIn(entry: Entry, source: Source): unknown {
  const text = entry.text('altitudeFrame') ?? '';
  if (/^\d/.test(text) && !/mode/i.test(entry.layout.altitudeFrame?.title ?? '')) return text;
  const named = FRAME_NAMES.get(keyOf(text).replace(/^(mav)?frame|int$/g, ''));
  if (named !== undefined) return named;
  // A title like "elevation" puts the heights above sea level, as it does in a table of targets.
  const usual = entry.layout.altitude?.ground ? entry.height.altitudeFrame : undefined;
  const frame = entry.frame ?? (isHomeRow(entry) ? 'sea' : (source.settings.altitudeFrame ?? usual ?? 'home'));
  if (frame !== 'ellipsoid') return FRAME[frame];
  throw source.error('a mission item has no frame for a height above the ellipsoid.', entry.place);
}

/** The value of the first of these fields that the entry has. A blank is 0, as in a ground station. */
function parameter(entry: Entry, ...fields: Field[]): unknown {
  const field = fields.find((name) => entry.layout[name]);
  const value = field && (entry.raw(field) === undefined ? 'nan' : entry.value(field));
  return /^[-.]?nan$/i.test(asText(value)) || UNSET.test(asText(value)) ? 'nan' : (value ?? 0);
}

/** Parameters 5 and 6 of a command that has a position. */
function placeIn(entry: Entry, pair: readonly unknown[], source: Source): readonly unknown[] {
  if (pair.every((value) => value === 'nan' || Number(asText(value)) === 0) && !entry.peek('position')) return pair;
  const { lat, x, param5, zone, crs } = entry.layout;
  // Under MAVLink's own names x is the latitude, and a whole number is in 1e-7 degrees.
  const mavlink = param5 ?? (!lat && x?.title === 'x' && entry.layout.param1 && !zone && !crs && !source.settings.crs);
  const scaled = pair.every((value) => /^-?\d{4,}$/.test(asText(value)));
  if (scaled && (lat || mavlink)) return pair.map((value) => Number(value) / 1e7);
  if (mavlink) return pair;
  const position = positionIn(entry, source);
  if ('lat2' in position || position.altitude !== undefined)
    entry.refuse('command', 'for one point, with its altitude apart');
  if ('lat' in position) return [position.lat, position.lon];
  throw source.error(
    'a mission item needs a latitude and longitude. For x and y on a map grid, set --crs.',
    entry.place,
  );
}

function itemOf(entry: Entry, source: Source): Item {
  entry.value('command');
  const command = commandIn(entry) ?? entry.refuse('command', "a MAVLink command's name or number");
  const first = (['param1', 'param2', 'param3', 'param4'] as const).map((field) => parameter(entry, field));
  const pair = [parameter(entry, 'param5', 'lat', 'x'), parameter(entry, 'param6', 'lon', 'y')];
  const z = parameter(entry, 'param7', 'altitude');
  const located = factsOf({ command })?.located;
  const altitude =
    located && z !== 'nan' && !entry.layout.param7 ? entry.number('altitude', LENGTH_UNITS, entry.altitudeUnit) : z;
  const params = [...first, ...(located ? placeIn(entry, pair, source) : pair), altitude ?? 0];
  const autocontinue = !/^(0|false|no)$/i.test(entry.text('autocontinue') ?? '');
  const item = readItem({ command, frame: frameIn(entry, source), params, autocontinue }, source, entry.place);
  return { ...item, id: entry.layout.seq && Number(entry.text('seq')) };
}

export function missionOfEntries(entries: readonly Entry[], source: Source): MissionFile {
  const items = entries.map((entry) => itemOf(entry, source)).map((item, i) => ({ ...item, id: item.id ?? i }));
  const misplaced = entries.slice(1).find(isHomeRow);
  if (misplaced) throw source.error('home must be the first item.', misplaced.place);
  // ArduPilot's list begins with home, as a waypoint above sea level. PX4's has none.
  const [first, second] = items;
  const named = isHomeRow(entries[0]);
  const takesOff = second !== undefined && isTakeoff(second);
  const next = items.slice(1).find(isFlown);
  const isLow = next?.frame !== FRAME.sea || (first.params[6] ?? 0) < (next.params[6] ?? 0);
  const likeHome =
    first.command === CMD.waypoint && (takesOff || (first.id === 0 && first.frame === FRAME.sea && isLow));
  if (likeHome && !named && !takesOff) source.warn('the first item is read as home, as ArduPilot has it.', first.place);
  accountFor(entries, source);
  return missionOfRows(items, named || likeHome, source);
}
