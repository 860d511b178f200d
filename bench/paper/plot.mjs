import { chart } from '../chart.mjs';
import { powerAt } from './fit.mjs';

/** Mean length against n on logarithmic axes, with the paper's fits dashed. A row has `name`, `means` and `paper`. */
export function logLogPlot(rows, sizes) {
  return chart({
    title: 'Mean tour length, in turning radii',
    note: 'solid: measured here · dashed: the paper’s fit',
    across: { name: 'points', log: true, ticks: sizes.filter((n) => n % 10 === 0) },
    up: { log: true, ticks: [30, 40, 50, 70, 100, 150, 200, 300, 400] },
    curves: rows.map(({ name, means, paper }) => ({
      name,
      points: sizes.map((n, i) => [n, means[i]]),
      dashed: paper && [sizes[0], sizes.at(-1)].map((n) => [n, powerAt(paper, n)]),
    })),
  });
}
