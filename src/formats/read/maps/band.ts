// The heights between which a no-fly zone holds. A limit that cannot be read is left off, which only makes the zone larger.
import type { BandLimit, HeightBand } from '../../../model/request.js';
import { compact } from '../contents.js';
import { parseDecimal } from '../text/numbers.js';
import { quote, type Place, type Source } from '../text/source.js';
import type { Pair } from '../text/tree.js';
import { wordsIn } from '../text/words.js';

const FOOT = 0.3048;
const NO_LIMIT = /^(gnd|sfc|ground|surface|unl|unlim|unlimited|unltd)?$/;
const REFERENCES: [RegExp, BandLimit['altitudeFrame']][] = [
  [/^(a?msl|asl|alt|above sea level)$/, 'sea'],
  [/^(agl|a?gnd|a?sfc|above (terrain|ground))$/, 'terrain'],
  [/^(wgs ?84|above the ellipsoid)$/, 'ellipsoid'],
  [/^(std)$/, 'pressure'],
  [/^above home$/, 'home'],
];
const FLIGHT_LEVEL = /^fl ?(\d+(?:\.\d+)?)(?: std)?$|^(\d+) ?fl(?: std)?$/;
/** The m of "2000msl" is no unit. */
const HEIGHT = /^(-?\d+(?:\.\d+|,\d\d?)?) ?(feet|ft|f|met(?:er|re)s|m(?!sl))?\.? ?(.*)$/;

/** What a format means by a limit that does not give its unit, or what it is above. */
export interface Usual {
  readonly unit?: 'm' | 'ft';
  readonly frame?: BandLimit['altitudeFrame'];
}

/** From the likes of "2000ft MSL", "FL 65" and "120 M AGL". Undefined for the ground, for no limit, and if unreadable. */
function limitOf(given: string, usual: Usual, source: Source, place: Place): BandLimit | undefined {
  const text = given.slice(0, 100).toLowerCase().replace(/\s+/g, ' ').trim();
  if (NO_LIMIT.test(text)) return undefined;
  const level = FLIGHT_LEVEL.exec(text);
  if (level) return { altitude: Number(level[1] ?? level[2]) * 100 * FOOT, altitudeFrame: 'pressure' };
  const [, number = '', unit = usual.unit, reference] = HEIGHT.exec(text) ?? [];
  const value = parseDecimal(number);
  const stated = reference ? REFERENCES.find(([words]) => words.test(reference))?.[1] : (usual.frame ?? 'terrain');
  if (value <= 0 && stated) return undefined;
  if (!(value < 1e9) || !unit || !stated) {
    source.warn(`the limit ${quote(given.trim())} is no height with a unit, so the zone is taken to have none.`, place);
    return undefined;
  }
  if (!reference && !usual.frame)
    source.warn('a limit that does not say what it is above is read as above terrain.', place);
  return { altitude: unit.startsWith('f') ? value * FOOT : value, altitudeFrame: stated };
}

export function bandOf(texts: readonly string[], usual: Usual, source: Source, place: Place): HeightBand | undefined {
  const [lower, upper] = texts.map((text) => limitOf(text, usual, source, place));
  if (lower && upper?.altitudeFrame === lower.altitudeFrame && upper.altitude < lower.altitude) {
    source.warn('its top is below its floor, so the zone is taken to hold at all heights.', place);
    return undefined;
  }
  return lower || upper ? compact({ lower, upper }) : undefined;
}

/** The keys of ED-269 and ED-318, also as a shapefile cuts them to ten letters. */
const keysOf = (side: string): RegExp[] => [
  new RegExp(`^${side} ?(limit)?$`),
  new RegExp(`^(uom ?(dim.*)?|${side} ?(unit|uom))$`),
  new RegExp(`^${side} ?(ref(er.*)?|verti.*)$`),
];
const KEYS = [keysOf('(lower|floor)'), keysOf('(upper|ceiling)')];

/** The band that properties give, each limit as a value, a unit and a reference; and the properties that are no part of it. */
export function bandIn(
  pairs: readonly Pair[],
  usual: Usual,
  source: Source,
  place: Place,
): { band?: HeightBand; rest: Pair[] } {
  if (pairs.length === 0) return { rest: [] };
  const keys = pairs.map(([key, value]) => (typeof value === 'object' || value === undefined ? '' : wordsIn(key)));
  const found = KEYS.map((parts) => parts.map((pattern) => keys.findIndex((key) => pattern.test(key))));
  const given = found.map((indices) => (indices[0] < 0 ? [] : indices.filter((i) => i >= 0)));
  const texts = given.map((indices) => {
    const parts = indices.map((i) => String(pairs[i][1]));
    // A unit or a reference adds nothing to "GND" or "FL 65".
    return /^\s*-?\d/.test(parts[0] ?? '') ? parts.join(' ') : (parts[0] ?? '');
  });
  const used = new Set(given.some((indices) => indices.length > 0) ? found.flat() : []);
  return { band: bandOf(texts, usual, source, place), rest: pairs.filter((_, i) => !used.has(i)) };
}
