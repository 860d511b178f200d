import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { parse } from 'csv-parse/sync';
import { describe, it } from 'vitest';

/** A path in the folder of reference data that stands beside the checkout. */
export const sharedPath = (name = '') => fileURLToPath(new URL(`../../../shared/${name}`, import.meta.url));

/** A suite that needs something of the machine. Without it the suite is skipped, or in CI fails. */
export function describeNeeding(what: string, present: boolean, name: string, suite: () => void) {
  if (present) describe(name, suite);
  else if (process.env.CI) {
    it(name, () => {
      throw new Error(`CI must have ${what}`);
    });
  } else it.skip(`${name} (needs ${what})`);
}

export const describeShared = (name: string, suite: () => void) =>
  describeNeeding('../shared', existsSync(sharedPath()), name, suite);

export const sharedTable = (name: string) =>
  parse<Record<string, number>>(readFileSync(sharedPath(name)), { columns: true, cast: true });
