// The frame that the benchmarks' plots share: axes, and curves that are named at their right end.
import { rounded } from '../dist/report/figures.js';
import { markup } from '../dist/report/markup.js';
import { DARK, FONT, LIGHT } from '../dist/report/pens.js';

const [WIDTH, HEIGHT] = [860, 560];
const PLOT = { left: 64, right: 660, top: 56, bottom: 504 };
const LINE_HEIGHT = 17;
/** Of Okabe and Ito's set, which colour-blind readers can tell apart. A further curve is drawn in ink. */
const COLOURS = ['#d55e00', '#cc79a7', '#e69f00', '#009e73', '#56b4e9', '#0072b2'];

function scaleOf({ log }, values, from, to) {
  const warp = log ? Math.log : (value) => value;
  const [low, high] = [warp(Math.min(...values)), warp(Math.max(...values))];
  return (value) => rounded(from + (to - from) * (0.03 + (0.94 * (warp(value) - low)) / (high - low)), 1);
}

/**
 * An axis has `ticks`, and may have `log` and a `unit`. A curve has a `name` and `points` as [x, y], and may have more
 * points to compare them with: `dashed`, which are joined, and `marked`, which are not.
 */
export function chart({ title, note, across, up, curves }) {
  const all = curves.flatMap(({ points, dashed = [], marked = [] }) => [...points, ...dashed, ...marked]);
  const [xs, ys] = [0, 1].map((axis) => all.map((point) => point[axis]));
  const x = scaleOf(across, xs, PLOT.left, PLOT.right);
  const y = scaleOf(up, ys, PLOT.bottom, PLOT.top);

  const level = up.ticks
    .filter((tick) => y(tick) >= PLOT.top && y(tick) <= PLOT.bottom)
    .map(
      (tick) => markup`<path class="rule" d="M${PLOT.left} ${y(tick)}H${PLOT.right}"/>
<text class="muted" x="${PLOT.left - 8}" y="${y(tick) + 4}" text-anchor="end">${tick}${up.unit}</text>`,
    );
  const upright = across.ticks
    .filter((tick) => x(tick) >= PLOT.left && x(tick) <= PLOT.right)
    .map(
      (tick) => markup`<path class="rule" d="M${x(tick)} ${PLOT.top}V${PLOT.bottom}"/>
<text class="muted" x="${x(tick)}" y="${PLOT.bottom + 18}" text-anchor="middle">${tick}</text>`,
    );

  const through = (points) => `M${points.map(([a, b]) => `${x(a)} ${y(b)}`).join('L')}`;
  let labelAt = -Infinity;
  const drawn = curves
    .map((curve, i) => ({ ...curve, colour: COLOURS[i] ?? 'currentColor', end: (curve.marked ?? curve.points).at(-1) }))
    .sort((a, b) => b.end[1] - a.end[1])
    .map(({ name, points, dashed, marked = [], colour, end }) => {
      labelAt = Math.max(y(end[1]) + 5, labelAt + LINE_HEIGHT);
      return markup`<g stroke="${colour}" fill="none"><path stroke-width="2" d="${through(points)}"/>
${dashed && markup`<path stroke-width="1.2" stroke-dasharray="5 4" d="${through(dashed)}"/>`}</g>
<g fill="${colour}">${points.map(([a, b]) => markup`<circle cx="${x(a)}" cy="${y(b)}" r="3.2"/>`)}
${marked.map(([a, b]) => markup`<path d="M${x(a)} ${y(b) - 7}l7 7-7 7-7-7Z"/>`)}
<text x="${PLOT.right + 8}" y="${labelAt}" font-size="14" font-weight="600">${name}</text></g>\n`;
    });

  const colours = ({ paper, ink, muted, rule }) =>
    `svg{color:${ink}}.paper{fill:${paper}}.muted{fill:${muted}}.rule{stroke:${rule}}`;
  return markup`<svg xmlns="http://www.w3.org/2000/svg" role="img" viewBox="0 0 ${WIDTH} ${HEIGHT}" width="${WIDTH}"
 height="${HEIGHT}" font-family="${FONT}" font-size="13">
<title>${title}, against ${across.name}</title>
<style>${colours(LIGHT)}@media screen and (prefers-color-scheme:dark){${colours(DARK)}}</style>
<rect class="paper rule" x="0.5" y="0.5" width="${WIDTH - 1}" height="${HEIGHT - 1}" rx="12"/>
<text x="24" y="34" fill="currentColor" font-size="17" font-weight="600">${title}</text>
<text class="muted" x="${WIDTH - 24}" y="34" text-anchor="end">${note}</text>
<text class="muted" x="${(PLOT.left + PLOT.right) / 2}" y="${HEIGHT - 14}" text-anchor="middle">${across.name}</text>
${level}${upright}${drawn}</svg>\n`.source;
}
