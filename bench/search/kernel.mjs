// Dubins lengths per second on one core, against OMPL's. Needs g++ and libompl-dev.
import { execFileSync } from 'node:child_process';
import { Kernel } from '../../dist/solver/kernel/kernel.js';
import { Random } from '../../dist/solver/random.js';
import { evenHeadings } from '../../dist/solver/ways.js';
import { inRepo, printHead, printRow, writeOutput } from './command.mjs';

const K = 64;
const random = new Random(1);
// Neighbours among dense targets, where all six words are in play.
const offsets = Array.from({ length: 1500 }, () => [6 * random.next() - 3, 6 * random.next() - 3]);
const count = offsets.length * K * K;

const program = writeOutput('ompl-rate', '');
const includes = execFileSync('pkg-config', ['--cflags-only-I', 'ompl', 'eigen3'], { encoding: 'utf8' })
  .trim()
  .split(/\s+/);
execFileSync('g++', ['-O2', '-std=c++17', inRepo('bench/peers/ompl-rate.cpp'), ...includes, '-lompl', '-o', program]);
const input = `${K}\n${offsets.map((offset) => offset.join(' ')).join('\n')}`;
const [omplSeconds, omplSum] = execFileSync(program, { input, encoding: 'utf8' }).split(' ').map(Number);

const kernel = new Kernel(1e6);
const table = kernel.storePoses(
  evenHeadings(K).map((heading) => ({ x: 0, y: 0, heading })),
  { x: 0, y: 0 },
  1,
);
const [lengths, block] = [kernel.allocate(4 * K * K), kernel.allocate(2 * K * (K + 1))];
let sum = 0;
for (const [dx, dy] of offsets) {
  kernel.run.fillLengths(table, table, K, dx, dy, lengths);
  sum += kernel.f32.subarray(lengths / 4, lengths / 4 + K * K).reduce((a, b) => a + b);
}
const began = performance.now();
for (const [dx, dy] of offsets) {
  kernel.run.fillLengths(table, table, K, dx, dy, lengths);
  kernel.run.pack(lengths, K, 1000, block);
}
const seconds = (performance.now() - began) / 1000;

printHead('Dubins lengths', 'Millions a second', 'Ratio', 'Mean length');
printRow('OMPL', (count / omplSeconds / 1e6).toFixed(1), 1, (omplSum / count).toFixed(5));
printRow(
  'SIMD blocks',
  (count / seconds / 1e6).toFixed(1),
  (omplSeconds / seconds).toFixed(1),
  (sum / count).toFixed(5),
);
