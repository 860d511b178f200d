import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import { workspace } from './command.js';

const inRepository = (name: string) => fileURLToPath(new URL(`../../${name}`, import.meta.url));

describe('the help', () => {
  it.each(['', 'plan', 'inspect', 'check', 'upload', 'review'])('of "%s" shows examples', async (name) => {
    expect(await workspace().run(`${name} --help`)).toMatchObject({
      status: 0,
      stdout: expect.stringContaining(`Examples:\n  dubins-planner ${name}`),
    });
  });

  it('of plan lists the promised flags', async () => {
    const { stdout } = await workspace().run('plan --help');
    const flags = `config turn-radius airspeed bank-angle algorithm time-limit iterations seed threads open start keep-order
      visit-radius autopilot vehicle-params max-items home altitude fence wind to skip-unreachable`;
    for (const flag of flags.split(/\s+/)) expect(stdout).toMatch(new RegExp(`^  --${flag} `, 'm'));
  });

  it('goes to stderr, with status 2, when no command is given', async () => {
    expect(await workspace().run('')).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining('Usage:') });
  });
});

describe('docs/settings.md', () => {
  it('is current: run `node scripts/settings-page.mjs` after changing a setting', () => {
    const page = execFileSync(process.execPath, [inRepository('scripts/settings-page.mjs'), '--print']);
    expect(readFileSync(inRepository('docs/settings.md'), 'utf8')).toBe(String(page));
  });
});
