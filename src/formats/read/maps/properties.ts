// A shape's properties, and the account of those that no reader uses: each is harmless, listed in a warning, or refused.
import { SKIPPED, withoutIgnored } from '../tables/columns.js';
import { entryOf, isBlank, type Entry } from '../tables/entry.js';
import { stakeFinder } from '../tables/stakes.js';
import { remembered } from '../text/remembered.js';
import { quote, type Place, type Source } from '../text/source.js';
import { isTree } from '../text/tree.js';

export type Pair = readonly [key: string, value: unknown];

export interface Properties {
  readonly properties: Entry;
  /** Those of `properties`, in its order, and then whatever else the file says of the shape. */
  readonly pairs: readonly Pair[];
}

/** ED-318 gives a text in several languages. */
const inFirstLanguage = ([key, value]: Pair): Pair =>
  Array.isArray(value) && isTree(value[0]) && typeof value[0].text === 'string' ? [key, value[0].text] : [key, value];

/** @param others What the file says of the shape outside its properties. It is accounted for, but not read as they are. */
export function propertiesOf(
  given: readonly Pair[],
  source: Source,
  place: Place,
  others: readonly Pair[] = [],
): Properties {
  const pairs = given.map(inFirstLanguage);
  return { properties: entryOf(pairs, place, source), pairs: others.length > 0 ? [...pairs, ...others] : pairs };
}

/** A key, or a text as long as a description, in lower case and parted by spaces: "maxAlt_ft" is "max alt ft". */
export const wordsIn = remembered((text) =>
  text
    .slice(0, 2000)
    .normalize('NFKC')
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .replace(/[^\p{L}\d]+/gu, ' ')
    .trim(),
);

/** What a key may bear on, by its words. The first that fits counts. */
const BEARINGS = Object.entries({
  harmless: new RegExp(
    [
      // How it is drawn.
      '^(stroke|fill|marker|icon|label|style)( |$)|^(colou?r|opacity|tessellate|extrude|visibility|draw order|z index)$',
      // What it is called, and the notes and numbers of the program that wrote it.
      '(^| )name$|^(title|desc|descr?ipti?o?n?|comment|cmt|notes?|snippet|sym|time|timestamp|bbox|metadata)$',
      '^(id|fid|gid|object ?id|index|order|length|turn radius|shape (area|leng|length))$',
      // The descriptions of ED-269 and ED-318.
      '^(identifier|country|region|variant|reason|other reason info|message|zone authority|data source)$',
      '^(restriction conditions|regulation exemption|u space class)$',
    ].join('|'),
  ),
  schedule: /applicability$/,
  system: /\b(crs|srs|srid|epsg|wkid|datum|projection|coord ref sys|spatial reference)\b/,
  unit: /\b(units?|uom)\b/,
  ground: /^(ele|elev|elevation)\b|^(ground|terrain) (alt|ele|height)/,
  height:
    /altitud|height|elevat|ceiling|h(ö|oe?)he\b|\b((min|max|rel|abs)?alt\d?|hgt|elev|agl|a?msl|asl|z|fl|floor|lower|upper|flight level)\b/,
  position: /offset|buffer|radius|diameter|\b(coordinates|(lat|lon|lng|x|y) ?2|end (lat|lon|x|y))\b/,
});

const bearingOf = remembered((key) => BEARINGS.find(([, pattern]) => pattern.test(wordsIn(key)))?.[0]);

export const namesWgs84 = (value: unknown): boolean =>
  /CRS:?84|^"?WGS.?(19)?84"?$|(^|\D)(4326|4979|4258)(\D|$)/i.test(quote(value));

/** Unlike 0, "none" or "clampToGround". */
const hasAmount = (value: unknown): boolean => typeof value === 'object' || /[1-9]/.test(String(value));

/** What an unused property could change, besides a position. `bearing` is what its key speaks of. */
export type Judge = (pair: Pair, bearing?: string) => string | undefined;

/** For a target, a property is judged as a table's column is. */
export function targetJudge(source: Source): (entry?: Entry) => Judge {
  const stakeOf = stakeFinder(source);
  return (entry) =>
    ([title, value]) => {
      const stake = stakeOf({ title, value, entry });
      // A shape's position is its geometry, whatever coordinates its properties repeat.
      return stake === 'a position' ? undefined : stake;
    };
}

/** For a zone, a unit matters only to a radius, and a height only where the aircraft must stay inside. */
export const zoneJudge =
  (isInclusion: boolean, hasRadius: boolean): Judge =>
  ([, value], bearing) => {
    if (bearing === 'unit' && hasRadius && !/^"(m|met(er|re)s?)"$/i.test(quote(value))) return 'a unit';
    return bearing === 'height' && isInclusion && hasAmount(value) ? 'a height' : undefined;
  };

function movesShape(value: unknown, bearing?: string): boolean {
  // In German, "Datum" is a date.
  if (bearing === 'system')
    return !namesWgs84(value) && !/^"(\d+[-./]\d|(a?msl|agl|nad.?83|etrs.?89)")/i.test(quote(value));
  return bearing === 'position' && hasAmount(value);
}

export function refuseUnused([key, value]: Pair, what: string, source: Source, place?: Place): never {
  throw source.error(
    `${quote(key)} is ${quote(value)}, which is not used and could change ${what}. ` +
      `If it does not matter, set --ignore-columns ${quote(key)}.`,
    place,
  );
}

export function isIgnored(key: string, source: Source): boolean {
  if (!source.settings.ignoreColumns || withoutIgnored([key], source.settings.ignoreColumns)[0] !== SKIPPED)
    return false;
  source.warn('Some columns or keys are left out, as set.');
  return true;
}

/** Accounts for properties that were not used, and for all inside them. True if any may be a height or a unit. */
export function accountFor(unused: readonly Pair[], judge: Judge, source: Source, place?: Place): boolean {
  let heights = false;
  const check = (pair: Pair, outermost: boolean): void => {
    const [key, value] = pair;
    const bearing = bearingOf(key);
    if (isBlank(value) || bearing === 'harmless' || isIgnored(key, source)) return;
    if (bearing === 'schedule') {
      if (/Time"/.test(JSON.stringify(value))) source.warn('Zones that hold only at times are kept out of always.');
      return;
    }
    const what = movesShape(value, bearing) ? 'a position' : judge(pair, bearing);
    if (what) refuseUnused(pair, what, source, place);
    heights ||= bearing === 'height' || bearing === 'unit';
    if (outermost) source.warn('not used.', { label: quote(key) });
    if (bearing === 'system') return;
    for (const member of [value].flat())
      if (isTree(member)) for (const inner of Object.entries(member)) check(inner, false);
  };
  for (const pair of unused) check(pair, true);
  return heights;
}

/** For what is said of a whole file, and so may bear on any shape in it. */
export function accountForFile(unused: readonly Pair[], source: Source, place?: Place): void {
  if (unused.length > 0)
    accountFor(unused, source.isFence ? zoneJudge(true, true) : targetJudge(source)(), source, place);
}
