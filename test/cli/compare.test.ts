import { SaxesParser } from 'saxes';
import { expect, it } from 'vitest';
import { QUICK, SQUARE, workspace } from './command.js';

const FLAGS = `--turn-radius 50 ${QUICK}`;

it('gives each algorithm the length that `plan` gives it, and draws them all', async () => {
  const { run, read } = workspace({ 'in.csv': `${SQUARE}130,210\n` });
  const { status, stdout, stderr } = await run(`compare in.csv ${FLAGS} --headings 3 --json -o tours.svg`);
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  const rows = JSON.parse(stdout);
  expect(rows.map(({ algorithm, graphSolver }) => graphSolver ?? algorithm).join(' ')).toBe(
    'search search lin-kernighan approximation alternating nearest-neighbor angular',
  );
  const alone = await run(
    `plan in.csv ${FLAGS} --algorithm discretized --headings 3 --graph-solver lin-kernighan --json`,
  );
  const { length, guarantee } = JSON.parse(alone.stdout);
  expect(rows[2]).toMatchObject({ length, guarantee });

  new SaxesParser().write(read('tours.svg')).close();
  expect(read('tours.svg').match(/class="tour"/g)).toHaveLength(7);
});

it('shows why an algorithm has no plan, beside those that have one', async () => {
  const { run } = workspace({ 'in.csv': 'x,y,x2,y2\n0,0,400,0\n0,150,400,150\n' });
  const { status, stdout } = await run(`compare in.csv ${FLAGS}`);
  expect(status).toBe(0);
  expect(stdout).toMatch(/^search +[\d,.]+ m +shortest/m);
  expect(stdout).toMatch(/^angular +no plan$/m);
  expect(stdout).toMatch(/^angular: algorithm angular flies points/m);
});

it('fails once on a fault of the input', async () => {
  const { run } = workspace({ 'in.csv': SQUARE });
  expect(await run(`compare in.csv ${FLAGS} --first-target 9`)).toMatchObject({ status: 2, stdout: '' });
});
