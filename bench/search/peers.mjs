// The search beside the paper's own method, LKH on the ATSP of 10 headings, and beside GLKH on the graph of 16.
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
import { glkhAt } from './glkh.mjs';

const LIMITS = [0.1, 0.3, 1, 3, 10];

function lkh() {
  const python = setUpPeers();
  const solve = (graph) =>
    JSON.parse(execFileSync(python, [inRepo('test/support/lkh.py'), graph, '1'], { encoding: 'utf8' }));
  return { title: 'LKH', headings: 10, file: 'graph.atsp', solve };
}

/** The time is the peer's alone, without that of writing its input. */
function planWithPeer({ headings, file, solve }, name) {
  const graph = writeOutput(file, '');
  const flags = ['--turn-radius', '1', '--headings', String(headings), '-o', graph];
  execFileSync(process.execPath, [inRepo('dist/cli/main.js'), 'graph', instance(name), ...flags]);
  const began = performance.now();
  const tour = solve(graph);
  const seconds = (performance.now() - began) / 1000;

  const nodes = [...readFileSync(graph, 'utf8').matchAll(/is target (\S+) x (\S+) y (\S+) heading (\S+)/g)];
  const poses = tour
    .map((id) => nodes[id - 1].slice(1))
    .filter(([target], i, all) => target !== all.at(i - 1)[0])
    .map(([, x, y, heading]) => ({ x: +x, y: +y, heading: +heading }));
  return { length: poses.reduce((sum, to, i) => sum + dubinsLength(poses.at(i - 1), to, 1), 0), seconds };
}

/** Prints a row for each instance and peer, and plots length against time. `glkh` is the path of that program, if any. */
export function compareWithPeers(names, glkh) {
  const unknown = names.find((name) => !reference[name]?.lkh10);
  if (unknown) throw new Error(`"${unknown}" is not an instance of bench/instances with at most 100 targets.`);
  const others = glkh ? [{ title: 'GLKH', headings: 16, file: 'graph.gtsp', solve: glkhAt(glkh) }] : [];
  const peers = [lkh(), ...others];

  printHead(
    'Instance',
    'Peer',
    'Length',
    'Seconds',
    'Search, length',
    'Seconds',
    'Length against it',
    'Time against it',
  );
  const curves = names.map((name) => {
    const ours = planThrice(instance(name));
    const results = peers.map((peer) => {
      const theirs = planWithPeer(peer, name);
      const cells = [theirs, ours].flatMap(({ length, seconds }) => [length.toFixed(2), seconds.toFixed(1)]);
      const ratios = [signed(percentOver(ours.length, theirs.length)), (ours.seconds / theirs.seconds).toFixed(2)];
      printRow(name, peer.title, ...cells, ...ratios);
      return theirs;
    });
    const point = ({ seconds, length }) => [seconds, percentOver(length, reference[name].best_known)];
    const points = LIMITS.map((limit) => point(planThrice(instance(name), { limit })));
    return { name, points, marked: results.map(point) };
  });

  const plot = chart({
    title: 'Tour length over the best known',
    note: `lines: the search · diamonds: ${peers.map(({ title, headings }) => `${title} at K = ${headings}`).join(', ')}`,
    across: { name: 'seconds', log: true, ticks: [0.5, 1, 2, 5, 10, 20, 50, 100] },
    up: { unit: '%', ticks: [0, 10, 20, 30, 40, 50, 60, 70, 80] },
    curves,
  });
  console.log(`\nWrote ${writeOutput('length-time.svg', plot)}`);
}
