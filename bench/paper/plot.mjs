import { rounded } from '../../dist/report/figures.js';
import { markup } from '../../dist/report/markup.js';
import { DARK, FONT, LIGHT } from '../../dist/report/pens.js';
import { powerAt } from './fit.mjs';

const [WIDTH, HEIGHT] = [860, 560];
const PLOT = { left: 64, right: 660, top: 56, bottom: 504 };
const LINE_HEIGHT = 17;
/** Of Okabe and Ito's set, which colour-blind readers can tell apart. The last row is drawn in ink. */
const COLOURS = ['#d55e00', '#cc79a7', '#e69f00', '#009e73', '#56b4e9', '#0072b2'];

function logScale(values, from, to) {
  const [low, high] = [Math.log(Math.min(...values)) - 0.05, Math.log(Math.max(...values)) + 0.05];
  return (value) => rounded(from + ((to - from) * (Math.log(value) - low)) / (high - low), 1);
}

/** Mean length against n on logarithmic axes, with the paper's fits dashed. A row has `name`, `means` and `paper`. */
export function logLogPlot(rows, sizes) {
  const ends = [sizes[0], sizes.at(-1)];
  const lengths = rows.flatMap(({ means, paper }) => [...means, ...(paper ? ends.map((n) => powerAt(paper, n)) : [])]);
  const x = logScale(sizes, PLOT.left, PLOT.right);
  const y = logScale(lengths, PLOT.bottom, PLOT.top);

  const across = [30, 40, 50, 70, 100, 150, 200, 300, 400]
    .filter((length) => y(length) >= PLOT.top && y(length) <= PLOT.bottom)
    .map(
      (length) => markup`<path class="rule" d="M${PLOT.left} ${y(length)}H${PLOT.right}"/>
<text class="muted" x="${PLOT.left - 8}" y="${y(length) + 4}" text-anchor="end">${length}</text>`,
    );
  const upright = sizes
    .filter((n) => n % 10 === 0)
    .map(
      (n) => markup`<path class="rule" d="M${x(n)} ${PLOT.top}V${PLOT.bottom}"/>
<text class="muted" x="${x(n)}" y="${PLOT.bottom + 18}" text-anchor="middle">${n}</text>`,
    );

  let labelAt = -Infinity;
  const curves = rows
    .map((row, i) => ({ ...row, colour: COLOURS[i] ?? 'currentColor' }))
    .sort((a, b) => b.means.at(-1) - a.means.at(-1))
    .map(({ name, means, paper, colour }) => {
      const through = (ns, values) => `M${ns.map((n, i) => `${x(n)} ${y(values[i])}`).join('L')}`;
      const fitted = paper && ends.map((n) => powerAt(paper, n));
      labelAt = Math.max(y(means.at(-1)) + 5, labelAt + LINE_HEIGHT);
      return markup`<g stroke="${colour}" fill="none"><path stroke-width="2" d="${through(sizes, means)}"/>
${fitted && markup`<path stroke-width="1.2" stroke-dasharray="5 4" d="${through(ends, fitted)}"/>`}</g>
<g fill="${colour}">${sizes.map((n, i) => markup`<circle cx="${x(n)}" cy="${y(means[i])}" r="3.2"/>`)}
<text x="${PLOT.right + 8}" y="${labelAt}" font-size="14" font-weight="600">${name}</text></g>\n`;
    });

  const colours = ({ paper, ink, muted, rule }) =>
    `svg{color:${ink}}.paper{fill:${paper}}.muted{fill:${muted}}.rule{stroke:${rule}}`;
  return markup`<svg xmlns="http://www.w3.org/2000/svg" role="img" viewBox="0 0 ${WIDTH} ${HEIGHT}" width="${WIDTH}"
 height="${HEIGHT}" font-family="${FONT}" font-size="13">
<title>Mean tour length against the number of points</title>
<style>${colours(LIGHT)}@media screen and (prefers-color-scheme:dark){${colours(DARK)}}</style>
<rect class="paper rule" x="0.5" y="0.5" width="${WIDTH - 1}" height="${HEIGHT - 1}" rx="12"/>
<text x="24" y="34" fill="currentColor" font-size="17" font-weight="600">Mean tour length, in turning radii</text>
<text class="muted" x="${WIDTH - 24}" y="34" text-anchor="end">solid: measured here · dashed: the paper’s fit</text>
<text class="muted" x="${(PLOT.left + PLOT.right) / 2}" y="${HEIGHT - 14}" text-anchor="middle">points</text>
${across}${upright}${curves}</svg>\n`.source;
}
