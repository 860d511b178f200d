// How long the built command takes from start to exit, against its time limit and after Ctrl-C.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const main = fileURLToPath(new URL('../dist/cli/main.js', import.meta.url));
const folder = mkdtempSync(join(tmpdir(), 'dubins-bench-'));

/** Evenly spread, one target to 200 m squared. */
function field(count) {
  const side = 200 * Math.sqrt(count);
  const rows = Array.from({ length: count }, (_, i) => [0.7548776662, 0.569840291].map((a) => ((i * a) % 1) * side));
  writeFileSync(join(folder, `${count}.csv`), `x,y\n${rows.join('\n')}\n`);
  return `${count}.csv`;
}

/** Seconds to the exit: from the start, or from Ctrl-C if one is sent. */
async function time(line, interruptAfter) {
  let from = performance.now();
  const child = spawn(process.execPath, [main, ...line.split(' ')], { cwd: folder, stdio: 'ignore' });
  const interrupt = () => child.kill('SIGINT') && (from = performance.now());
  if (interruptAfter) setTimeout(interrupt, 1000 * interruptAfter).unref();
  const [status] = await once(child, 'exit');
  if (status !== 0) throw new Error(`${line} ended with ${status}`);
  return (performance.now() - from) / 1000;
}

const MISSION = '--home 47,8,430 -o m.plan -o m.html';
const rows = [];
const measure = async (line, limit, interruptAfter) => {
  const seconds = await time(line, interruptAfter);
  rows.push({ command: line, seconds: +seconds.toFixed(2), 'over limit': limit ? +(seconds - limit).toFixed(2) : '' });
};
await measure('--help');
await measure(`inspect ${field(100)}`);
for (const [count, limit, outputs] of [
  [100, 1, '-o t.json'],
  [1000, 1, '-o t.json'],
  [10_000, 3, '-o t.json -o t.svg'],
  [20_000, 5, '-o t.json -o t.csv -o t.html'],
  [100, 1, MISSION],
  [150, 2, `${MISSION} --autopilot px4`],
  [1000, 5, `${MISSION} --max-items 10000`],
]) {
  await measure(`plan ${field(count)} --time-limit ${limit} ${outputs}`, limit);
}
await measure(`plan ${field(1000)} -o after-ctrl-c.json`, undefined, 2);
console.table(rows);
rmSync(folder, { recursive: true });
