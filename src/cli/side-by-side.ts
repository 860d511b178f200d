import type { Plan } from '../model/plan.js';
import { Markup, markup } from '../report/markup.js';
import { DARK, FONT, LIGHT } from '../report/pens.js';
import { tourSvg } from '../report/svg.js';

/** In the pixels of a tour's own picture. */
const GAP = 24;
const TITLE = 56;
/** How much smaller than that each tour is shown. */
const SHRINK = 0.5;

/** One picture of several plans, in rows, each under its title. */
export function sideBySide(panels: readonly { readonly title: string; readonly plan: Plan }[], across = 3): string {
  const pictures = panels.map(({ plan }) => tourSvg(plan));
  const sizes = pictures.map((svg) => (/viewBox="0 0 (\d+) (\d+)"/.exec(svg) ?? []).map(Number));
  const cellWidth = Math.max(...sizes.map((size) => size[1])) + GAP;
  const cellHeight = Math.max(...sizes.map((size) => size[2])) + TITLE + GAP;
  const width = Math.min(across, panels.length) * cellWidth + GAP;
  const height = Math.ceil(panels.length / across) * cellHeight + GAP;
  const cells = panels.map(({ title }, i) => {
    const [x, y] = [GAP + (i % across) * cellWidth, GAP + Math.floor(i / across) * cellHeight];
    return markup`<g transform="translate(${x} ${y})"><text class="title" x="4" y="36">${title}</text>
<g transform="translate(0 ${TITLE})">${new Markup(pictures[i])}</g></g>\n`;
  });
  const colours = ({ paper, ink }: typeof LIGHT): string => `.sheet{fill:${paper}}.title{fill:${ink}}`;
  return markup`<svg xmlns="http://www.w3.org/2000/svg" role="img" viewBox="0 0 ${width} ${height}"
 width="${width * SHRINK}" height="${height * SHRINK}" font-family="${FONT}">
<title>The same targets, by each algorithm</title>
<style>.title{font-size:32px;font-weight:600}${colours(LIGHT)}
@media screen and (prefers-color-scheme:dark){${colours(DARK)}}</style>
<rect class="sheet" width="${width}" height="${height}" rx="20"/>
${cells}</svg>\n`.source;
}
