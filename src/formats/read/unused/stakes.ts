// What a value that was not read could change, judged by its title, by the value itself and by what was read beside it.
import { CMD, commandNamed } from '../../../mavlink/commands.js';
import type { AltitudeFrame } from '../../../model/request.js';
import type { ReadSettings } from '../../settings.js';
import { markIn } from '../maps/zone-kind.js';
import { FRAME_WORDS, keyOf, LENGTH_UNITS } from '../tables/columns.js';
import { roleNamed, type Entry } from '../tables/entry.js';
import { gridNamed } from '../tables/grid.js';
import { parseAngle } from '../text/numbers.js';
import { asText, type Place, type Source } from '../text/source.js';
import { readTitle, type Title } from './topics.js';

/** A shape on a map. Its position is its geometry, whatever coordinates its properties repeat. */
export interface Shape {
  /** Set where none of its positions has a height. */
  readonly isFlat?: boolean;
  /** Set where it is a zone, and no target. */
  readonly zone?: { readonly inclusion: boolean; readonly hasRadius: boolean };
}

export interface Unread {
  readonly title: string;
  readonly value: unknown;
  readonly place?: Place;
  /** The entry that it is in or, for a key beside a list, one that it may apply to. */
  readonly entry?: Entry;
  /** Among the entry's values, if it is a cell of a table or a key of a list's entry. */
  readonly index?: number;
  /** The shape that it is said of. */
  readonly shape?: Shape;
}

interface Case extends Title, Unread {
  readonly text: string;
  /** The text as it is compared, or nothing for a number. */
  readonly key: string;
  readonly isNumber: boolean;
  readonly settings: ReadSettings;
  readonly isFence: boolean;
}

const DATE = /^\d+[./-] ?\w+[./-] ?\d/;
const isNonZero = ({ isNumber, text }: Case): boolean => isNumber && /[1-9]/.test(text);

/** The frame that a word or the name of a vertical datum stands for. */
const frameNamed = (key: string): AltitudeFrame | undefined =>
  /^(orthometric|geoid|nh?n|ahd|odn|nap|ngf|msnm|(navd|ngvd|egm|dhhn|cgvd)\d*)$/.test(key)
    ? 'sea'
    : FRAME_WORDS.get(key);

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
  if (!about.datum || DATE.test(text) || frameNamed(key) || (words === 'datum' && isNumber)) return false;
  const grid = gridNamed(text);
  const { lat, x } = entry?.layout ?? {};
  // Beside both degrees and metres, a grid is that of the metres.
  return grid !== 'degrees' && grid !== 'local' && !(grid && x && (lat || entry?.header.grid));
}

/** A further coordinate, unless it only repeats the position in another notation. */
function isCoordinate(found: Case): boolean {
  const { about, words, text, isNumber, entry, index, shape } = found;
  if (shape) return about.outline && isNonZero(found);
  const { lat, lat2, position } = entry?.layout ?? {};
  if (about.angle && isNumber) {
    const repeats = (axis: 'lat' | 'lon'): boolean =>
      Math.abs(parseAngle(asText(entry?.peek(axis))).degrees - parseAngle(text).degrees) < 1e-3;
    // Beside a list in metres it may be their origin.
    return index === undefined ? !lat && !position : !repeats('lat') && !repeats('lon');
  }
  return about.metres && isNonZero(found) && index !== undefined && (!lat || (words.includes('2') && !lat2));
}

function namesOtherUnit({ about, text, key, entry, shape, settings }: Case): boolean {
  const lengths = (['altitude', 'radius', 'runIn', 'x'] as const).some((field) => entry?.layout[field]);
  if (entry && !lengths && (shape ? shape.isFlat : entry.layout.lat)) return false;
  const unit = LENGTH_UNITS.get(text.toLowerCase());
  if (!unit) return about.unit && /^(imperial|y(ar)?ds?|.*f(ee|oo)?t|(nautical)?mi(les?)?|nmi?|rad(ians?)?)$/.test(key);
  const assumed = LENGTH_UNITS.get(entry?.altitudeUnit ?? settings.altitudeUnit ?? 'm');
  return unit !== assumed && (about.unit || /^f(t|eet|oot)$/.test(key));
}

function namesOtherFrame({ about, words, key, entry, settings }: Case): boolean {
  if (settings.ignoreAltitudes || entry?.peek('altitude') === undefined) return false;
  if (about.frameFlag && /^(true|false|yes|no)$/.test(key)) return /^(true|yes)$/.test(key) !== /relative/.test(words);
  const named = about.height && /^wgs(19)?84$/.test(key) ? 'ellipsoid' : frameNamed(key);
  const frame = about.height || about.frame || /^(a?msl|asl|agl|hae)$/.test(key) ? named : undefined;
  return frame !== undefined && frame !== (entry.frame ?? settings.altitudeFrame ?? 'home');
}

/** A height where none was read, or one that puts the one that was read in doubt. */
function isRivalHeight({ about, column, unit, frame, text, isNumber, entry, index, shape, settings }: Case): boolean {
  if (settings.ignoreAltitudes || !isNumber || !about.height || (about.ground && !column)) return false;
  if (entry?.peek('altitude') === undefined) return true;
  // A default that every entry overrides, or the like of max_alt, which does not claim to be the height to fly.
  if ((index === undefined && !shape) || (!column && !about.flown)) return false;
  if (column?.ground && !entry.layout.altitude?.ground) return false;
  // Two heights in different frames are one height said twice. An `alt` beside `alt_agl` may be above the sea.
  if (frame && frame !== (entry.frame ?? 'home')) return entry.frame === undefined && frame === 'terrain';
  const metres = parseFloat(text) * (LENGTH_UNITS.get(unit ?? 'm') ?? 1);
  return !(Math.abs(metres - (entry.height.altitude ?? NaN)) < 1);
}

/** A note like "altitudes in feet", beside a height that is not read that way. */
function remarksOnHeights({ text, entry, settings }: Case): Stake | undefined {
  if (settings.ignoreAltitudes || entry?.peek('altitude') === undefined) return undefined;
  const said = /\b(?:alt|altitudes?|heights?)\b(\D*)$/i.exec(text)?.[1] ?? '';
  if (/\b(ft|feet)\b/i.test(said) && !entry.altitudeUnit && !/ft|feet/i.test(asText(entry.peek('altitude'))))
    return 'a unit';
  return /\b(a?msl|asl|agl)\b/i.test(said) && !(entry.frame ?? settings.altitudeFrame) ? 'a height' : undefined;
}

function marksNoTarget({ about, title, words, text, key, index }: Case): boolean {
  if (index === undefined) return false;
  if (!about.height && markIn([about.kind ? 'type' : title, text]) === 'exclusion') return true;
  if (!about.kind) return false;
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

function stakeInZone({ about, text }: Case, { inclusion, hasRadius }: NonNullable<Shape['zone']>): Stake | undefined {
  // An exclusion that holds at all heights is safe whatever is said of them, and only a radius has a unit.
  if (about.unit) return hasRadius && LENGTH_UNITS.get(text.toLowerCase()) !== 1 ? 'a unit' : undefined;
  if (!/[1-9]/.test(text)) return undefined;
  if (about.size || about.shift || about.outline) return 'a position';
  return inclusion && (about.height || about.limit) && !about.elevation && !about.ground ? 'a height' : undefined;
}

/** What a value could change, or undefined if nothing that is flown. */
export function stakeOf(unread: Unread, { settings, isFence }: Source): Stake | undefined {
  const { title, value, shape } = unread;
  const said = readTitle(title);
  const { about } = said;
  if (about.annex && shape?.zone) return undefined;
  if (typeof value === 'object') {
    if (shape && about.outline) return 'a position';
    // Among a zone's properties, a list of numbers under such a title can only be another zone.
    return about.airspace && (!shape?.zone || /\d,\s*-?\d/.test(asText(value))) ? 'the fence' : undefined;
  }
  // In a fence, the radius of a mast is the zone's.
  if (about.other && !(about.size && (isFence || shape?.zone))) return undefined;
  const text = String(value).trim().slice(0, 100);
  const isNumber = /^(fl ?)?[+−-]?[.,]?\d/i.test(text) && !DATE.test(text);
  const found = { ...said, ...unread, text, key: isNumber ? '' : keyOf(text), isNumber, settings, isFence };
  if (shape?.zone) return namesOtherGrid(found) ? 'a position' : stakeInZone(found, shape.zone);
  return (
    remarksOnHeights(found) ??
    (about.remark || about.style ? undefined : RULES.find(([, applies]) => applies(found))?.[0])
  );
}
