// Accounts for the values that a reader met and did not read. Each is harmless, or is warned of, or is an error.
import { labelOf, SKIPPED, withoutIgnored } from '../tables/columns.js';
import { isBlank } from '../tables/entry.js';
import { quote, type Source } from '../text/source.js';
import { isTree } from '../text/tree.js';
import { stakeOf, type Stake, type Unread } from './stakes.js';
import { readTitle } from './topics.js';

const SETTINGS: Partial<Record<Stake, string>> = {
  'a unit': ' --altitude-unit says what the heights are in.',
  'a height': ' --altitude and --altitude-frame set heights.',
};

const isEmpty = (value: unknown): boolean =>
  isBlank(value) || (typeof value === 'object' && Object.keys(value ?? {}).length === 0);

/** Whether the user has set a column or a key aside, which is reported. */
export function isIgnored(title: string, source: Source): boolean {
  if (withoutIgnored([title], source.settings.ignoreColumns)[0] !== SKIPPED) return false;
  source.warn('Some columns or keys are left out, as set.');
  return true;
}

/** The value and all that is nested in it, with titles like `defaults.altitude`. On a map, lists are searched too. */
function* partsOf(unread: Unread, source: Source): Generator<Unread> {
  yield unread;
  const { title, value, shape } = unread;
  if (typeof value !== 'object') return;
  for (const member of shape ? [value].flat() : [value]) {
    for (const [key, part] of Object.entries(isTree(member) ? member : {})) {
      if (isEmpty(part) || readTitle(key).about.style || isIgnored(key, source)) continue;
      yield* partsOf({ ...unread, title: `${title}.${key}`, value: part }, source);
    }
  }
}

/** @param part The value itself, or the one inside it that is at fault. */
export function refusalOf(unread: Unread, part: Unread, stake: string, source: Source): Error {
  const { title, index, entry, shape, place } = unread;
  const label = quote(labelOf(title, index ?? 0));
  if (index !== undefined && title !== '' && entry?.header.titles.indexOf(title) !== index) {
    return source.error(`two columns are called ${label}. Say which to read with --columns.`, place);
  }
  const rename = shape?.zone
    ? 'If it does not matter,'
    : `Give it a name that is read${shape ? '' : ' (in a table, with --columns)'}, or`;
  const setting = shape?.zone ? '' : (SETTINGS[stake as Stake] ?? '');
  return source.error(
    `${part.title ? quote(part.title) : label} is ${quote(part.value)}, which is not read and could change ${stake}. ` +
      `${rename} leave it out with --ignore-columns ${label}.${setting}`,
    place,
  );
}

/**
 * Refuses the values that could change a position, a height or a unit, and warns of the others.
 * @returns Whether any of those others speaks of heights or units.
 */
export function accountForValues(values: Iterable<Unread>, source: Source): boolean {
  let heights = false;
  for (const unread of values) {
    const { title, value, index, shape } = unread;
    // A first column with no title is the index that pandas and R write.
    if (isEmpty(value) || title === '#' || (title === '' && index === 0)) continue;
    const { about } = readTitle(title);
    if ((about.numbering && typeof value !== 'object') || (about.style && shape)) continue;
    if ((about.remark && shape?.zone) || isIgnored(title, source)) continue;
    if (about.schedule && shape) {
      if (/Time"/.test(JSON.stringify(value))) source.warn('Zones that hold only at times are kept out of always.');
      continue;
    }
    for (const part of partsOf(unread, source)) {
      const stake = stakeOf(part, source);
      if (stake) throw refusalOf(unread, part, stake, source);
      const { height, limit, unit, elevation } = readTitle(part.title).about;
      heights ||= (height && !elevation) || limit || unit;
    }
    // Nearly every shape of a map has a description, and nobody expects it to be flown.
    if (about.remark && shape) continue;
    source.warnOf('Not used', quote(labelOf(title, index ?? 0)));
    if (/^heading/i.test(title)) source.warn('A direction to fly is called "course", and not "heading".');
  }
  return heights;
}
