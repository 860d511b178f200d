// The search beside the paper's own method: LKH on the ATSP of 10 headings. Usage: npm run bench [-- INSTANCE...]
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { dubinsLength } from '../../dist/geometry/dubins.js';
import { setUpPeers } from '../../scripts/setup/python.mjs';
import { chart } from '../chart.mjs';
import {
  inRepo,
  instance,
  percentOver,
  planThrice,
  printHead,
  printRow,
  reference,
  signed,
  writeOutput,
} from './command.mjs';

const USUAL = ['dense-20a', 'dense-50a', 'dense-100a', 'medium-100', 'clusters-96'];
const LIMITS = [0.1, 0.3, 1, 3, 10];
const python = setUpPeers();

/** The time is LKH's alone, without that of writing its input. */
function planWithLkh(name) {
  const graph = writeOutput('graph.atsp', '');
  const flags = ['--turn-radius', '1', '--headings', '10', '-o', graph];
  execFileSync(process.execPath, [inRepo('dist/cli/main.js'), 'graph', instance(name), ...flags]);
  const began = performance.now();
  const tour = JSON.parse(execFileSync(python, [inRepo('test/support/lkh.py'), graph, '1'], { encoding: 'utf8' }));
  const seconds = (performance.now() - began) / 1000;

  const nodes = [...readFileSync(graph, 'utf8').matchAll(/is target (\S+) x (\S+) y (\S+) heading (\S+)/g)];
  const poses = tour
    .map((id) => nodes[id - 1].slice(1))
    .filter(([target], i, all) => target !== all.at(i - 1)[0])
    .map(([, x, y, heading]) => ({ x: +x, y: +y, heading: +heading }));
  return { length: poses.reduce((sum, to, i) => sum + dubinsLength(poses.at(i - 1), to, 1), 0), seconds };
}

const names = process.argv.length > 2 ? process.argv.slice(2) : USUAL;
const unknown = names.find((name) => !reference[name]?.lkh10);
if (unknown) throw new Error(`"${unknown}" is not an instance of bench/instances with at most 100 targets.`);

printHead('Instance', 'LKH, length', 'Seconds', 'Search, length', 'Seconds', 'Length against LKH', 'Time against LKH');
const curves = names.map((name) => {
  const [lkh, ours] = [planWithLkh(name), planThrice(instance(name))];
  const cells = [lkh, ours].flatMap(({ length, seconds }) => [length.toFixed(2), seconds.toFixed(1)]);
  printRow(name, ...cells, signed(percentOver(ours.length, lkh.length)), (ours.seconds / lkh.seconds).toFixed(2));
  const point = ({ seconds, length }) => [seconds, percentOver(length, reference[name].best_known)];
  return { name, points: LIMITS.map((limit) => point(planThrice(instance(name), { limit }))), marked: [point(lkh)] };
});

const plot = chart({
  title: 'Tour length over the best known',
  note: 'lines: the search · diamonds: LKH at K = 10',
  across: { name: 'seconds', log: true, ticks: [0.5, 1, 2, 5, 10, 20, 50, 100] },
  up: { unit: '%', ticks: [0, 10, 20, 30, 40, 50, 60, 70, 80] },
  curves,
});
console.log(`\nWrote ${writeOutput('length-time.svg', plot)}`);
