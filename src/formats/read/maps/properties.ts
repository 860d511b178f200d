// A shape's properties, and the account of those that no reader uses: each is harmless, listed in a warning, or refused.
import { entryOf, type Entry } from '../tables/entry.js';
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

/** In lower case, parted by single spaces: "maxAlt_ft" is "max alt ft". */
export const wordsIn = remembered((text) =>
  text
    .slice(0, 2000)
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
    /altitud|height|elevat|ceiling|h(ö|oe?)he\b|\b((min|max|rel|abs)?alt\d?|hgt|elev|a?[gms]+l|z|fl|floor|lower|upper|flight level)\b/,
  position: /offset|buffer|radius|diameter|\b(coordinates|(lat|lon|lng|x|y) ?2|end (lat|lon|x|y))\b/,
});

const bearingOf = remembered((key) => BEARINGS.find(([, pattern]) => pattern.test(wordsIn(key)))?.[0]);

export const namesWgs84 = (value: unknown): boolean =>
  /CRS:?84|^"?WGS.?(19)?84"?$|(^|\D)(4326|4979|4258)(\D|$)/i.test(quote(value));

const isBlank = (value: unknown): boolean => value === undefined || value === null || value === '';

/** What could make a difference to one shape, besides a position, which always does. */
export interface Stakes {
  /** It would be flown at another height. */
  readonly height: boolean;
  /** Its height may be the one that is given as the ground's. */
  readonly ground: boolean;
  /** It has a radius or a height, which may be in another unit. */
  readonly unit: boolean;
}

function danger(bearing: string | undefined, value: unknown, stakes: Stakes): string | undefined {
  // In German, "Datum" is a date.
  if (bearing === 'system') return namesWgs84(value) || /^"\d+[-./]\d/.test(quote(value)) ? undefined : 'a position';
  if (bearing === 'position') return Number(value) === 0 ? undefined : 'a position';
  if (bearing === 'unit') return stakes.unit && !/^"(m|met(er|re)s?)"$/i.test(quote(value)) ? 'a unit' : undefined;
  return (bearing === 'height' && stakes.height) || (bearing === 'ground' && stakes.ground) ? 'a height' : undefined;
}

export function refuseUnused([key, value]: Pair, what: string, source: Source, place?: Place): never {
  throw source.error(
    `${quote(key)} is ${quote(value)}, which is not used and could change ${what}. ` +
      `If it does not matter, set --ignore-columns ${quote(key)}.`,
    place,
  );
}

export const isIgnored = (key: string, { settings }: Source): boolean =>
  settings.ignoreColumns?.split(',').some((name) => wordsIn(name) === wordsIn(key)) ?? false;

/** Accounts for properties that were not used, and for all inside them. True if any may be a height or a unit. */
export function accountFor(unused: readonly Pair[], stakes: Stakes, source: Source, place?: Place): boolean {
  let heights = false;
  const check = (pair: Pair, outermost: boolean): void => {
    const [key, value] = pair;
    const bearing = bearingOf(key);
    if (isBlank(value) || bearing === 'harmless' || isIgnored(key, source)) return;
    if (bearing === 'schedule') {
      if (/Time"/.test(JSON.stringify(value))) source.warn('Zones that hold only at times are kept out of always.');
      return;
    }
    const what = danger(bearing, value, stakes);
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
  const height = !source.settings.ignoreAltitudes;
  accountFor(unused, { height, ground: false, unit: true }, source, place);
}
