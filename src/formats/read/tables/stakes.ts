// What a value that was not read could change, judged by its title, by the value itself and by what was read beside it.
import { CMD, commandNamed } from '../../../mavlink/commands.js';
import type { ReadSettings } from '../../settings.js';
import { parseAngle } from '../text/numbers.js';
import { asText, type Source } from '../text/source.js';
import { columnOf, FRAME_WORDS, keyOf, LENGTH_UNITS, qualifiersOf, wordsOf, type Column } from './columns.js';
import { roleNamed, type Entry } from './entry.js';
import { gridNamed } from './grid.js';

export interface Unread {
  readonly title: string;
  readonly value: unknown;
  /** The entry that it is in or, for a key beside a list, one that it may apply to. */
  readonly entry?: Entry;
  /** Among the entry's values, if it is one of them. */
  readonly index?: number;
}

const anyOf = (words: string): RegExp => new RegExp(`\\b(${words.replaceAll(' ', '|')})\\d*\\b`);

/** What a title may speak of. */
const TOPICS = {
  /** Anything but where the aircraft flies. */
  other: anyOf(
    'poi roi gimbal camera image photo icon label tree canopy crop building tower mast antenna geoid accuracy acc ' +
      'error err sd std sigma rms speed velocity time utc orientation',
  ),
  height:
    /^(h|ft|feet|m|met(er|re)s)$|altitud|height|wysoko|vyska|высот|高度|elev|hohe|altur|hauteur|hoogte|quota|\balt|alt\d*\b|\b(z|ele|agl|a?msl|asl|hae|fl|flight level)\d*\b/,
  ground: /^(?!.*\b(above|over)\b).*\b(ground|terrain|surface|dem|dsm|dtm)\b/,
  flown: anyOf('flight fly cruise target end to'),
  angle: anyOf('lat lon lng long latitude longitude'),
  metres: anyOf('x y east north easting northing'),
  hemisphere: /hemi|^(n ?s|e ?w)$/,
  shift: anyOf('offset shift dx dy dz'),
  size: anyOf('radius diameter buffer'),
  unit: anyOf('unit units uom einheit'),
  datum: anyOf('datum crs srs srid epsg projection coordinate.system'),
  frame: anyOf('frame datum reference'),
  frameFlag: anyOf('agl a?msl relative absolute terrain feet'),
  kind: anyOf('role type kind class category action command cmd'),
  airspace: /fence|no ?fly|nfz|keep ?out|exclusion|obstacle|boundar|fly ?zone|^zones$/,
};

/** What a title says. A table has few titles and many values, so this is worked out once for each. */
interface Title extends Pick<Column, 'unit' | 'frame'> {
  readonly words: string;
  readonly column?: Column;
  readonly about: Readonly<Record<keyof typeof TOPICS, boolean>>;
}

function readTitle(title: string): Title {
  const words = wordsOf(title).join(' ');
  const about = Object.fromEntries(Object.entries(TOPICS).map(([topic, pattern]) => [topic, pattern.test(words)]));
  return { words, column: columnOf(title), ...qualifiersOf(title), about: about as Title['about'] };
}

interface Case extends Title, Pick<Unread, 'entry' | 'index'> {
  readonly text: string;
  /** The text as it is compared, or nothing for a number. */
  readonly key: string;
  readonly isNumber: boolean;
  readonly settings: ReadSettings;
  readonly isFence: boolean;
}

const DATE = /^\d+[./-] ?\w+[./-] ?\d/;
const isNonZero = ({ isNumber, text }: Case): boolean => isNumber && /[1-9]/.test(text);

/** An S or a W that the angle does not show by a minus sign. */
function flipsAngle({ key, about, entry, index = NaN }: Case): boolean {
  if (!/^(s|w|south|west)$/.test(key)) return false;
  const axis = key.startsWith('s') ? 'lat' : 'lon';
  const beside = Math.abs((entry?.layout[axis]?.index ?? NaN) - index) === 1;
  return (beside || about.angle || about.hemisphere) && parseAngle(asText(entry?.peek(axis))).degrees > 0;
}

function namesOtherGrid({ about, words, text, key, isNumber, entry }: Case): boolean {
  if (about.frame && /(^|[^a-z])(ned|frd)$/i.test(text)) return true;
  // In German, a Datum is a date.
  if (!about.datum || DATE.test(text) || FRAME_WORDS.has(key) || (words === 'datum' && isNumber)) return false;
  const grid = gridNamed(text);
  const { lat, x } = entry?.layout ?? {};
  // Beside both degrees and metres, a grid is that of the metres.
  return grid !== 'degrees' && grid !== 'local' && !(grid && x && (lat || entry?.header.grid));
}

/** A further coordinate, unless it only repeats the position in another notation. */
function isCoordinate(found: Case): boolean {
  const { about, words, text, isNumber, entry, index } = found;
  const { lat, lat2, position } = entry?.layout ?? {};
  if (about.angle && isNumber) {
    const repeats = (axis: 'lat' | 'lon'): boolean =>
      Math.abs(parseAngle(asText(entry?.peek(axis))).degrees - parseAngle(text).degrees) < 1e-3;
    // Beside a list in metres it may be their origin.
    return index === undefined ? !lat && !position : !repeats('lat') && !repeats('lon');
  }
  return about.metres && isNonZero(found) && index !== undefined && (!lat || (words.includes('2') && !lat2));
}

function namesOtherUnit({ about, text, key, entry, settings }: Case): boolean {
  const unit = LENGTH_UNITS.get(text.toLowerCase());
  if (!unit) return about.unit && /^(imperial|y(ar)?ds?|.*f(ee|oo)?t|(nautical)?mi(les?)?|nmi?|rad(ians?)?)$/.test(key);
  const assumed = LENGTH_UNITS.get(entry?.altitudeUnit ?? settings.altitudeUnit ?? 'm');
  return unit !== assumed && (about.unit || /^f/.test(key));
}

function namesOtherFrame({ about, words, key, entry, settings }: Case): boolean {
  if (entry?.peek('altitude') === undefined) return false;
  if (about.frameFlag && /^(true|false|yes|no)$/.test(key)) return /^(true|yes)$/.test(key) !== /relative/.test(words);
  const frame = about.height || about.frame || /^(a?msl|asl|agl|hae)$/.test(key) ? FRAME_WORDS.get(key) : undefined;
  return frame !== undefined && frame !== (entry.frame ?? settings.altitudeFrame ?? 'home');
}

/** A height where none was read, or one that puts the one that was read in doubt. */
function isRivalHeight({ about, column, unit, frame, text, isNumber, entry, index }: Case): boolean {
  if (!isNumber || !about.height || (about.ground && !column)) return false;
  if (entry?.peek('altitude') === undefined) return true;
  // A default that every entry overrides, or the like of max_alt, which does not claim to be the height to fly.
  if (index === undefined || (!column && !about.flown)) return false;
  if (column?.ground && !entry.layout.altitude?.ground) return false;
  // Two heights in different frames are one height said twice. An `alt` beside `alt_agl` may be above the sea.
  if (frame && frame !== (entry.frame ?? 'home')) return entry.frame === undefined && frame === 'terrain';
  const metres = parseFloat(text) * (LENGTH_UNITS.get(unit ?? 'm') ?? 1);
  return !(Math.abs(metres - (entry.height.altitude ?? NaN)) < 1);
}

function marksNoTarget({ about, words, text, key, index }: Case): boolean {
  if (!about.kind || index === undefined) return false;
  if (/command|cmd/.test(words) && (commandNamed(text) ?? Number(text)) > CMD.waypoint) return true;
  return /^(takeoff|land|landing|rtl|rth)$/.test(key) || (roleNamed(key) ?? 'target') !== 'target';
}

export type Stake =
  'a position' | 'a height' | 'a unit' | 'a position or a height' | 'which rows are targets' | 'the fence';

const RULES: readonly (readonly [Stake, (found: Case) => boolean])[] = [
  ['a position', flipsAngle],
  ['a position', namesOtherGrid],
  ['a position', isCoordinate],
  ['a position or a height', (found) => (found.about.shift || found.words === '') && isNonZero(found)],
  ['a unit', namesOtherUnit],
  ['a height', namesOtherFrame],
  ['a height', isRivalHeight],
  ['which rows are targets', marksNoTarget],
  ['the fence', (found) => found.isFence && found.about.size && isNonZero(found)],
];

/** A function that tells what a value could change, or undefined if nothing that is flown. */
export function stakeFinder({ settings, isFence }: Source): (unread: Unread) => Stake | undefined {
  const titles = new Map<string, Title>();
  const rules = RULES.filter(([stake]) => stake !== 'a height' || !settings.ignoreAltitudes);
  return ({ title, value, entry, index }) => {
    const said = titles.get(title) ?? readTitle(title);
    titles.set(title, said);
    if (typeof value === 'object') return said.about.airspace ? 'the fence' : undefined;
    if (said.about.other) return undefined;
    const text = String(value).trim().slice(0, 100);
    const isNumber = /^(fl ?)?[+−-]?[.,]?\d/i.test(text) && !DATE.test(text);
    const found = { ...said, entry, index, text, key: isNumber ? '' : keyOf(text), isNumber, settings, isFence };
    return rules.find(([, applies]) => applies(found))?.[0];
  };
}
