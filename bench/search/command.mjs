import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { parse } from 'csv-parse/sync';

export const inRepo = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
export const instance = (name) => inRepo(`bench/instances/${name}.csv`);
export const readTable = (path) => parse(readFileSync(path), { columns: true, cast: true });
export const reference = Object.fromEntries(readTable(instance('reference')).map((row) => [row.instance, row]));
export const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;
export const percentOver = (length, base) => 100 * (length / base - 1);
export const signed = (percent) => `${percent < -0.005 ? '−' : '+'}${Math.abs(percent).toFixed(2)}%`;

/** Writes a file under out/bench, and returns its path. */
export function writeOutput(name, text) {
  mkdirSync(inRepo('out/bench'), { recursive: true });
  writeFileSync(inRepo(`out/bench/${name}`), text);
  return inRepo(`out/bench/${name}`);
}

export function printRow(...cells) {
  console.log(`| ${cells.join(' | ')} |`);
}

export function printHead(...cells) {
  console.log();
  printRow(...cells);
  printRow(...cells.map(() => '---'));
}

const REPORT_MEMORY = `data:text/javascript,process.on('exit', () => console.error('peak', process.resourceUsage().maxRSS))`;

/**
 * Runs the whole command, and gives the tour's length, the wall-clock seconds and the peak megabytes. A `radius` of 0
 * leaves that to the aircraft, and `more` is further flags.
 */
export function planWithCommand(file, { radius = 1, limit, seed = 1, threads = 2, more = [] } = {}) {
  const flags = [
    ...(radius ? ['--turn-radius', radius] : []),
    ...['--seed', seed, '--threads', threads],
    ...(limit ? ['--time-limit', limit] : []),
    ...more,
  ];
  const began = performance.now();
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ['--import', REPORT_MEMORY, inRepo('dist/cli/main.js'), 'plan', file, '--json', ...flags.map(String)],
    { encoding: 'utf8', maxBuffer: 1e9 },
  );
  const seconds = (performance.now() - began) / 1000;
  if (status !== 0) throw new Error(`Planning ${file} failed: ${stderr}`);
  const megabytes = Math.max(...[...stderr.matchAll(/peak (\d+)/g)].map((match) => match[1] / 1024));
  return { length: JSON.parse(stdout).length, seconds, megabytes };
}

/** The mean length over seeds 1 to 3, with the longest time and the most memory of the three. */
export function planThrice(file, options) {
  const runs = [1, 2, 3].map((seed) => planWithCommand(file, { ...options, seed }));
  return {
    length: mean(runs.map((run) => run.length)),
    seconds: Math.max(...runs.map((run) => run.seconds)),
    megabytes: Math.max(...runs.map((run) => run.megabytes)),
  };
}
