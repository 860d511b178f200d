import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const MAIN = fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url));
export const QUICK = '--threads 1 --iterations 200';

/** Corners of a square of 400 m. */
export const SQUARE = 'x,y\n0,0\n400,400\n400,0\n0,400\n';
export const FIELD =
  'name,lat,lon,alt\nmast,47.004,8.001,90\npond,47.005,8.008,90\nbarn,47.001,8.007,90\noak,46.998,8.004,90\n';
export const HOME = '--home 47,8,430';

/** A folder of the test's own with these files in it, and the built command to run there. */
export function workspace(files: Record<string, string> = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'dubins-command-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = (name: string) => join(folder, name);
  for (const [name, text] of Object.entries(files)) writeFileSync(path(name), text);

  function start(line: string, stdin = '', launcher: string[] = []) {
    const [program, ...args] = [...launcher, process.execPath, MAIN, ...line.split(' ').filter(Boolean)];
    const child = spawn(program, args, { cwd: folder, env: { ...process.env, TERM: 'xterm' } });
    onTestFinished(() => void child.kill('SIGKILL'));
    const output = { stdout: '', stderr: '' };
    child.stdout.setEncoding('utf8').on('data', (text) => (output.stdout += text));
    child.stderr.setEncoding('utf8').on('data', (text) => (output.stderr += text));
    child.stdin.on('error', () => {});
    if (launcher.length === 0) child.stdin.end(stdin);
    return { child, output, ended: once(child, 'close').then(([status]) => ({ status, ...output })) };
  }

  return {
    path,
    start,
    run: (line: string, stdin?: string) => start(line, stdin).ended,
    read: (name: string) => readFileSync(path(name), 'utf8'),
    list: () => readdirSync(folder).sort(),
  };
}
