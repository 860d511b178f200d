import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { dubinsLength } from '../../src/geometry/dubins.js';
import { exhaustiveLength, scatter } from '../solver/instances.js';
import { describePython, python } from '../support/python.js';
import { SQUARE, workspace } from './command.js';

const sites = scatter(7, 300, 5);
const files = { 'in.csv': `x,y\n${sites.map(({ x, y }) => `${x},${y}\n`).join('')}` };
const FLAGS = '--turn-radius 50 --headings 4 --base-headings zero';

function parse(text) {
  const nodes = [...text.matchAll(/^COMMENT : node \d+ is target (\d+) x (\S+) y (\S+) heading (\S+)$/gm)];
  const rows = /EDGE_WEIGHT_SECTION\n([\d \n]+)\n/.exec(text)[1].split('\n');
  const [, offset = 0, unit] = /length in metres = (?:cost|\(cost - (\d+)\)) \* (\S+)/.exec(text);
  return {
    nodes: nodes.map(([, target, x, y, heading]) => ({ target: +target, x: +x, y: +y, heading: +heading })),
    costs: rows.map((row) => row.split(' ').map(Number)),
    metres: (cost) => (cost - offset) * unit,
  };
}

it('writes a GTSPLIB file with a set for each target, and Dubins lengths between the nodes that it names', async () => {
  const { run, read } = workspace(files);
  expect(await run(`graph in.csv ${FLAGS} -o g.gtsp`)).toMatchObject({ status: 0, stdout: 'Wrote g.gtsp\n' });
  const text = read('g.gtsp');
  expect(text).toMatch(/^NAME : \w+\nTYPE : AGTSP\n[^]*\nDIMENSION : 28\nGTSP_SETS : 7\n/);
  expect(text).toMatch(/\nGTSP_SET_SECTION\n1 1 2 3 4 -1\n2 5 6 7 8 -1\n[^]*\n7 25 26 27 28 -1\nEOF\n$/);
  const { nodes, costs, metres } = parse(text);
  expect(nodes).toEqual(
    sites.flatMap((site, target) => [0, 1, 2, 3].map((k) => ({ target, ...site, heading: (k * Math.PI) / 2 }))),
  );
  for (const [u, from] of nodes.entries()) {
    for (const [w, to] of nodes.entries()) {
      if (from.target !== to.target) expect(metres(costs[u][w])).toBeCloseTo(dubinsLength(from, to, 50), 2);
    }
  }

  await run(`plan in.csv ${FLAGS} --algorithm discretized --iterations 0 --threads 1 --graph-file same.gtsp`);
  expect(read('same.gtsp')).toBe(text);
});

it('asks for a file of a kind that it can write', async () => {
  const { run, list } = workspace({ 'in.csv': SQUARE });
  for (const line of ['graph in.csv', 'graph in.csv -o g.txt', 'plan in.csv --graph-file in.csv']) {
    expect(await run(line)).toMatchObject({ status: 2, stderr: expect.stringMatching(/\.gtsp.*\.atsp/) });
  }
  expect(list()).toEqual(['in.csv']);
});

describePython('LKH on the ATSP file', () => {
  it.each([true, false])('finds the optimum of the graph (closed: %s)', async (closed) => {
    const { run, read, path } = workspace(files);
    await run(`graph in.csv ${FLAGS} ${closed ? '' : '--open'} -o g.atsp`);
    const script = fileURLToPath(new URL('../support/lkh.py', import.meta.url));
    const tour = JSON.parse(execFileSync(python, [script, path('g.atsp'), '3'], { encoding: 'utf8' })).map(
      (id) => id - 1,
    );
    const { nodes, costs, metres } = parse(read('g.atsp'));
    const optimum = exhaustiveLength({ sites, turnRadius: 50, closed }, 4);
    expect(metres(tour.reduce((sum, node, i) => sum + costs[tour.at(i - 1)][node], 0))).toBeCloseTo(optimum, 1);

    const entered = tour.map((id) => nodes[id]).filter((node, i, all) => node?.target !== all.at(i - 1)?.target);
    const legs = entered.map((to, i) => (to && entered.at(i - 1) ? dubinsLength(entered.at(i - 1), to, 50) : 0));
    expect(legs.reduce((sum, leg) => sum + leg)).toBeCloseTo(optimum, 6);
  });
});
