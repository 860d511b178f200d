// Finds the cells of a table's rows, or the keys of a list's entries, that were not read.
import { asText, quote, type Source } from '../text/source.js';
import { accountForValues } from '../unused/account.js';
import type { Unread } from '../unused/stakes.js';
import { SKIPPED } from './columns.js';
import { isBlank, type Entry } from './entry.js';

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
      if (!field) yield { title, value, entry, index, place };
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
