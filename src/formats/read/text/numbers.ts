import type { LatLon } from '../../../model/request.js';
import { quote, type Place, type Source } from './source.js';

export type DecimalMark = 'point' | 'comma';
export type Axis = 'lat' | 'lon';

const PLAIN = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
/** Like 1,250: a thousand and more in one country, and a little over one in the next. */
const TWO_FACED = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
const GROUPED = {
  point: /^[+-]?[1-9]\d{0,2}(,\d{2,3})*,\d{3}(\.\d*)?$/,
  comma: /^[+-]?[1-9]\d{0,2}(\.\d{3})+(,\d*)?$/,
};
/** No number is longer, and no pattern here is tried on what is. */
const LONGEST = 80;

/** With the signs and spaces of word processors made plain, and without a spreadsheet's mark of text. */
function tidy(text: string): string {
  if (text.length > LONGEST) return '';
  if (PLAIN.test(text)) return text;
  const plain = text
    .replace(/º/g, '°')
    .normalize('NFKC')
    .replace(/\p{Cf}/gu, '');
  return plain
    .replace(/[−–‐]/g, '-')
    .trim()
    .replace(/^'|^="(.*)"$/, '$1');
}

/** A number with a decimal point or comma and no grouping, or NaN. */
export function parseDecimal(text: string): number {
  const plain = tidy(text).replace(',', '.');
  return PLAIN.test(plain) && Number.isFinite(Number(plain)) ? Number(plain) : NaN;
}

export const isTwoFaced = (text: string): boolean => TWO_FACED.test(splitUnit(text).number);

/** The decimal mark that a number shows beyond doubt, if any. */
export function markOf(text: string): DecimalMark | undefined {
  const { number } = splitUnit(text);
  if (TWO_FACED.test(number)) return undefined;
  if (GROUPED.point.test(number)) return 'point';
  if (GROUPED.comma.test(number)) return 'comma';
  return /,\d/.test(number) ? 'comma' : /\.\d/.test(number) ? 'point' : undefined;
}

/** A number whose thousands may be grouped, or NaN. `mark` settles the likes of 1,250. */
export function parseNumber(text: string, mark: DecimalMark = 'point'): number {
  const number = tidy(text).replace(/(?<=\d)[ '’](?=\d{3}(\D|$))/g, '');
  const own = markOf(number) ?? mark;
  return parseDecimal(GROUPED[own].test(number) ? number.replace(own === 'point' ? /,/g : /\./g, '') : number);
}

/** Parts "300 ft" into its number and its unit, in lower case. */
export function splitUnit(text: string): { number: string; unit: string } {
  const [, number, unit] = /^(.*?)\s*([a-z]*|['′°])\.?$/is.exec(tidy(text)) ?? ['', '', ''];
  return { number, unit: unit.toLowerCase() };
}

const NUMBER = String.raw`(\d+(?:[.,]\d*)?)`;
const SEXAGESIMAL = new RegExp(
  String.raw`^([+-]?) ?${NUMBER}(?:(?: ?(?:[°˚*:d]|deg) ?| |-)(?:${NUMBER}(?:(?: ?['′’:m] ?| |-)(?:${NUMBER} ?(?:["”]|['′’]{2})?)?)?)?)?$`,
  'i',
);

/** Decimal degrees, or degrees, minutes and seconds. A hemisphere letter before or after them tells the axis. */
export function parseAngle(text: string): { degrees: number; axis?: Axis } {
  const decimal = parseDecimal(text);
  if (!Number.isNaN(decimal)) return { degrees: decimal };
  // In 12d30m15s the last letter is no hemisphere.
  const tidied = tidy(text)
    .replace(/\s+/g, ' ')
    .replace(/(m ?[\d.,]+)s/, '$1"');
  const [, before, body, after] = /^([NSEW]?) ?(.*?) ?([NSEW]?)$/i.exec(tidied) ?? ['', '', '', ''];
  const [, sign, ...parts] = SEXAGESIMAL.exec(body) ?? [];
  const values = parts.filter((part) => part !== undefined).map(parseDecimal);
  const letter = (before + after).toUpperCase();
  const valid =
    values.length > 0 &&
    !body.endsWith('-') &&
    letter.length + sign.length <= 1 &&
    values.every((value, i) => (i === 0 || value < 60) && (i === values.length - 1 || Number.isInteger(value)));
  if (!valid) return { degrees: NaN };
  const size = values.reduce((sum, value, i) => sum + value / 60 ** i, 0);
  const degrees = /[-SW]/.test(sign + letter) ? -size : size;
  return letter ? { degrees, axis: 'NS'.includes(letter) ? 'lat' : 'lon' } : { degrees };
}

const AXES = { lat: { name: 'latitude', limit: 90 }, lon: { name: 'longitude', limit: 180 } };

export function readDegrees(value: unknown, axis: Axis, source: Source, place: Place): number {
  const { name, limit } = AXES[axis];
  const angle = typeof value === 'string' ? parseAngle(value) : { degrees: typeof value === 'number' ? value : NaN };
  if (angle.axis && angle.axis !== axis) {
    throw source.error(`the ${name} ${quote(value)} is a ${AXES[angle.axis].name}.`, place);
  }
  if (Math.abs(angle.degrees) <= limit) return angle.degrees;
  const hint = Math.abs(angle.degrees) <= 180 ? ' Are latitude and longitude swapped?' : '';
  throw source.error(`the ${name} must be degrees from -${limit} to ${limit}, not ${quote(value)}.${hint}`, place);
}

export function readLatLon(lat: unknown, lon: unknown, source: Source, place: Place): LatLon {
  return { lat: readDegrees(lat, 'lat', source, place), lon: readDegrees(lon, 'lon', source, place) };
}

/** A finite number, given as one or as text. */
export function readNumber(value: unknown, what: string, source: Source, place: Place): number {
  const number = typeof value === 'string' ? parseDecimal(value) : value;
  if (typeof number === 'number' && Number.isFinite(number)) return number;
  throw source.error(`${what} must be a number, not ${quote(value)}.`, place);
}
