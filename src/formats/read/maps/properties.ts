// A shape's properties, and the account of those that no reader uses.
import { entryOf, type Entry } from '../tables/entry.js';
import type { Place, Source } from '../text/source.js';
import { isTree, type Pair } from '../text/tree.js';
import { accountForValues } from '../unused/account.js';
import type { Unread } from '../unused/stakes.js';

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

/** Accounts for properties that were not used. True if any may be a height or a unit. */
export function accountFor(
  unused: readonly Pair[],
  of: Pick<Unread, 'shape' | 'entry' | 'place'>,
  source: Source,
): boolean {
  return accountForValues(
    unused.map(([title, value]) => ({ title, value, ...of })),
    source,
  );
}

/** For what is said of a whole file, and so may bear on any shape in it. */
export function accountForFile(unused: readonly Pair[], source: Source, place?: Place): void {
  accountFor(unused, { shape: source.isFence ? { zone: { inclusion: true, hasRadius: true } } : {}, place }, source);
}
