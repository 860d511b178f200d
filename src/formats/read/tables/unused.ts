// Accounts for the values that a reader met and did not read. Each is harmless, or is warned of, or is an error.
import { asText, listOf, quote, type Source } from '../text/source.js';
import { isTree } from '../text/tree.js';
import { labelOf, SKIPPED } from './columns.js';
import { isBlank, type Entry } from './entry.js';
import { stakeFinder, type Stake, type Unread } from './stakes.js';

/** These only number the rows, or say which was being flown. */
const NUMBERING = /^(#|no\.?|nr\.?|f?id|objectid|index|order|seq|(is_?)?current(_seq)?)$/i;
const SETTINGS: Partial<Record<Stake, string>> = {
  'a unit': ' --altitude-unit says what the heights are in.',
  'a height': ' --altitude and --altitude-frame set heights.',
};

const isEmpty = (value: unknown): boolean =>
  isBlank(value) || (typeof value === 'object' && Object.keys(value ?? {}).length === 0);

/** The value and all that is nested in it, with titles like `defaults.altitude`. */
function partsOf(unread: Unread): Unread[] {
  const { title, value } = unread;
  const inner = Object.entries(isTree(value) ? value : {}).filter(([, part]) => !isEmpty(part));
  return [unread, ...inner.flatMap(([key, part]) => partsOf({ ...unread, title: `${title}.${key}`, value: part }))];
}

function refusal({ title, index, entry }: Unread, part: Unread, stake: Stake, source: Source): Error {
  const label = quote(labelOf(title, index ?? 0));
  const twice = index !== undefined && title !== '' && entry?.header.titles.indexOf(title) !== index;
  const message = twice
    ? `two columns are called ${label}. Say which to read with --columns.`
    : `${part.title ? quote(part.title) : label} is not read, but its ${quote(part.value)} could change ${stake}. ` +
      `Give it a name that is read (in a table, with --columns), or leave it out with --ignore-columns ${label}.` +
      (SETTINGS[stake] ?? '');
  return source.error(message, index === undefined ? undefined : entry?.place);
}

/** Refuses the values that could change a position, a height or a unit, and warns of the others. */
export function accountForValues(values: Iterable<Unread>, source: Source): void {
  const stakeOf = stakeFinder(source);
  const unused = new Set<string>();
  for (const unread of values) {
    const { title, value, index } = unread;
    // A first column with no title is the index that pandas and R write.
    if (isEmpty(value) || (title === '' && index === 0) || (NUMBERING.test(title) && typeof value !== 'object'))
      continue;
    if (title === SKIPPED) {
      source.warn('Some columns or keys are left out, as set.');
      continue;
    }
    for (const part of partsOf(unread)) {
      const stake = stakeOf(part);
      if (stake) throw refusal(unread, part, stake, source);
    }
    unused.add(labelOf(title, index ?? 0));
  }
  if (unused.size === 0) return;
  const heading = [...unused].some((title) => /^heading/i.test(title)) ? ' A direction to fly is called "course".' : '';
  source.warn(`Not used: ${listOf([...unused].map(quote))}.${heading}`);
}

function* unreadIn(entries: Iterable<Entry>, source: Source): Generator<Unread> {
  for (const entry of entries) {
    const { layout, header, values, place } = entry;
    const role = layout.role && entry.wasRead(layout.role.index) ? (entry.role ?? 'target') : 'target';
    // Such a row has been warned of as a whole.
    if (role === 'other') continue;
    for (const [index, value] of values.entries()) {
      if (entry.wasRead(index)) continue;
      const title = header.titles[index] ?? SKIPPED;
      const field = role === 'target' ? undefined : Object.values(layout).find((c) => c.index === index)?.field;
      if (!field) yield { title, value, entry, index };
      else if (field !== 'name' && !isBlank(value)) source.warn(`${quote(title)} is not used for its role.`, place);
    }
  }
}

/** Rows are taken as they stand, so numbers that give another order would be overruled. */
function checkOrder(entries: readonly Entry[], source: Source): void {
  let before = -Infinity;
  for (const { header, values, place } of entries) {
    const index = header.titles.findIndex((title) => /^(order|seq)$/i.test(title));
    if (isBlank(values[index])) continue;
    if (Number(asText(values[index])) < before) {
      return source.warn(`${quote(header.titles[index])} goes back, but the order is that of the file.`, place);
    }
    before = Number(asText(values[index]));
  }
}

/** Call it when all has been read of these entries that will be. */
export function accountFor(entries: readonly Entry[], source: Source): void {
  accountForValues(unreadIn(entries, source), source);
  checkOrder(entries, source);
}
