import { describe, expect, it } from 'vitest';
import { fixture, inCheckout, readJson, runCommand } from './checkout.js';

const SUBCOMMANDS = Object.entries(readJson(fixture('surface/flags.json')));

describe('the released command', () => {
  // It refuses the first flag that it does not know, before it does anything. So if it names the last, it knew the rest.
  it.each(SUBCOMMANDS)('knows every flag of %s', async (name, { operands, switches, valued }) => {
    const flags = [...switches, ...valued.map((flag) => (flag.startsWith('--') ? `${flag}=1` : `${flag}1`))];
    const { status, stderr } = await runCommand([name, ...operands, ...flags, '--last-of-all']);
    expect(stderr).toContain('--last-of-all');
    expect(status).toBe(2);
  });

  it('prints its version', async () => {
    const { version } = readJson(inCheckout('package.json'));
    expect(await runCommand(['--version'])).toMatchObject({ status: 0, stdout: `${version}\n` });
  });

  it('names -V and -h in its --help', async () => {
    const { stdout } = await runCommand(['--help']);
    expect(stdout.split(/[\s,]+/)).toEqual(expect.arrayContaining(['-V', '-h']));
  });

  it.each(['plan -h', 'help plan'])('lists flags on %s', async (line) => {
    expect(await runCommand(line.split(' '))).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('--turn-radius'),
    });
  });
});
