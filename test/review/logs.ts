import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { python } from '../support/python.js';

/** A recorded flight: logs/README.md says what each is. */
export const logPath = (name: string) => fileURLToPath(new URL(`logs/${name}.bin`, import.meta.url));

export function peer(...args: string[]) {
  const script = fileURLToPath(new URL('peers.py', import.meta.url));
  return JSON.parse(execFileSync(python, [script, ...args], { encoding: 'utf8' }).split('\nresult ')[1]);
}
