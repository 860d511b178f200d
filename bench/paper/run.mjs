// Reproduces Table I of Le Ny, Feron and Frazzoli: npm run paper -- --help
import { Command, InvalidArgumentError } from 'commander';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { format, resolveConfig } from 'prettier';
import { sideBySide } from '../../dist/cli/side-by-side.js';
import { planOf, ROWS } from './experiment.mjs';
import { fitPower, mean, powerAt } from './fit.mjs';
import { lengthsOf } from './lengths.mjs';
import { logLogPlot } from './plot.mjs';

const inProject = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

function count(text) {
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw new InvalidArgumentError('It must be a whole number from 1.');
}

const program = new Command('npm run paper --')
  .option('--instances <N>', 'Instances at each size', count, 30)
  .option('--step <N>', 'From one size to the next', count, 10)
  .option('--largest <N>', 'The largest size; the smallest is 10', count, 100)
  .option('--threads <N>', 'Instances to plan at a time', count, availableParallelism())
  .option('--out <FOLDER>', 'For the lengths, the table and the pictures', inProject('out/paper'))
  .option('--docs', 'Put the table and the pictures in docs/ too');
const { instances, step, largest, threads, out, docs } = program.parse().opts();
const sizes = Array.from({ length: Math.floor((largest - 10) / step) + 1 }, (_, i) => 10 + i * step);
if (sizes.length < 2) program.error('A fit needs two sizes: raise --largest, or lower --step.');

mkdirSync(out, { recursive: true });
const onProgress = (done, all) =>
  process.stderr.isTTY && process.stderr.write(`\r\x1b[K${done < all ? `${done} of ${all} tours` : ''}`);
const lengths = await lengthsOf(ROWS, sizes, instances, { folder: out, threads, onProgress });
const rows = ROWS.map((row, i) => ({ ...row, means: lengths[i].map(mean) }));

const formula = ([factor, exponent]) => `${factor.toFixed(1)}·n^${exponent.toFixed(2)}`;
const percent = (ratio) => `${Math.round(100 * ratio) < 100 ? '−' : '+'}${Math.abs(Math.round(100 * ratio) - 100)}%`;
const shown = sizes.filter((n) => [10, 20, 50].includes(n) || n === sizes.at(-1));
const cells = rows.map(({ name, paper, means }) => {
  const ratios = paper && sizes.map((n, i) => means[i] / powerAt(paper, n));
  const at = (i) => means[i].toFixed(1) + (ratios ? ` (${percent(ratios[i])})` : '');
  const range = ratios ? `${percent(Math.min(...ratios))} to ${percent(Math.max(...ratios))}` : '';
  const here = formula(fitPower(sizes, means));
  return [name, paper ? formula(paper) : '', here, ...shown.map((n) => at(sizes.indexOf(n))), range];
});
const head = ['Algorithm', 'Paper', 'Here', ...shown.map((n) => `n = ${n}`), 'All n'];
const source = [head, head.map(() => '---'), ...cells].map((row) => `| ${row.join(' | ')} |\n`).join('');
const page = inProject('docs/paper.md');
const table = await format(source, { ...(await resolveConfig(page)), parser: 'markdown' });

const panels = [];
for (const row of ROWS) panels.push({ title: row.name, plan: await planOf(row, Math.min(50, largest), 1) });
const pictures = { 'paper-lengths.svg': logLogPlot(rows, sizes), 'paper-tours.svg': sideBySide(panels, 4) };
const means = [['n', ...rows.map(({ name }) => name)], ...sizes.map((n, i) => [n, ...rows.map((row) => row.means[i])])];
const files = { ...pictures, 'table.md': table, 'means.csv': `${means.join('\n')}\n` };
for (const [name, text] of Object.entries(files)) writeFileSync(join(out, name), text);
if (docs) {
  for (const [name, text] of Object.entries(pictures)) writeFileSync(inProject(`docs/images/${name}`), text);
  writeFileSync(page, readFileSync(page, 'utf8').replace(/^\| Algorithm +\| Paper .*\n(\|.*\n)+/m, table));
}
console.log(`${table}\nWrote ${Object.keys(files).join(', ')} in ${out}`);
