// Setting up runs before `npm ci`, so these scripts use nothing but Node itself.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** A path in the checkout. */
export const inCheckout = (...names) => join(fileURLToPath(new URL('../..', import.meta.url)), ...names);

/** Runs a program quietly and returns its standard output. A failure throws, with the end of what it printed. */
export function run(program, args, options = {}) {
  const { status, error, stdout, stderr } = spawnSync(program, args, {
    cwd: inCheckout(),
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'pipe'],
    maxBuffer: Infinity,
    ...options,
  });
  if (status === 0) return stdout;
  const output = error?.message ?? `${stdout}${stderr}`.trim().split('\n').slice(-25).join('\n');
  throw new Error(`\`${[program, ...args].join(' ')}\` failed:\n${output}`);
}

/** A digest of the names and contents of these files and folders. */
export function digest(...paths) {
  const hash = createHash('sha256');
  const add = (path) => {
    if (!statSync(path).isDirectory()) hash.update(readFileSync(path));
    else {
      for (const name of readdirSync(path).sort()) {
        hash.update(name);
        add(join(path, name));
      }
    }
  };
  paths.filter(existsSync).forEach(add);
  return hash.digest('hex');
}

/** Does a step, unless its stamp file says that it has succeeded for the same key. */
export function step({ title, stamp, key }, work) {
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === key) return;
  console.log(`${title}...`);
  rmSync(stamp, { force: true });
  work();
  mkdirSync(dirname(stamp), { recursive: true });
  writeFileSync(stamp, key);
}
