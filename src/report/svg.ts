import simplify from 'simplify-js';
import { advance } from '../geometry/path.js';
import type { Point } from '../geometry/pose.js';
import type { Mission } from '../model/mission.js';
import type { Plan } from '../model/plan.js';
import { arrowDistances } from './arrows.js';
import { drawingOf, type Drawing, type Shape, type Subject } from './drawing.js';
import { counted, lengthText, rounded, roundStep } from './figures.js';
import { frameOf } from './frame.js';
import { LABEL_HEIGHT, markWeight, placeLabels, thinned } from './labels.js';
import { markup, Markup, type Content } from './markup.js';
import { DARK, FONT, GLYPHS, LIGHT, PENS, type Palette, type PenName } from './pens.js';
import { titleOf } from './summary.js';

/** In pixels. The picture takes the shape of the tour within these limits. */
const WIDTHS = { least: 680, most: 900 };
const HEIGHTS = { least: 200, most: 660 };
const MARGIN = 40;
const FOOTER = 68;
const LABEL_ROOM = 250;
const MOST_ARROWS = 200;

/** From the plane to the picture. */
interface View {
  /** Pixels to the metre. */
  readonly scale: number;
  readonly width: number;
  readonly height: number;
  readonly pixel: (point: Point) => Point;
  /** The side of a grid square, which is the length of the scale bar too. */
  readonly step: number;
  readonly weight: number;
}

function viewOf(drawing: Drawing): View {
  const { west, south, east, north } = frameOf(drawing);
  const scale = Math.min((WIDTHS.most - 2 * MARGIN) / (east - west), (HEIGHTS.most - 2 * MARGIN) / (north - south));
  const width = Math.max(WIDTHS.least, Math.round((east - west) * scale + 2 * MARGIN));
  const height = Math.max(HEIGHTS.least, Math.round((north - south) * scale + 2 * MARGIN));
  const pixel = ({ x, y }: Point): Point => ({
    x: rounded(width / 2 + (x - (west + east) / 2) * scale),
    y: rounded(height / 2 - (y - (south + north) / 2) * scale),
  });
  return { scale, width, height, pixel, step: roundStep(140 / scale), weight: markWeight(drawing.targets.length) };
}

/** Not CSS variables, which many programs that open SVG do not know. */
function colours(palette: Palette): Markup {
  const { paper, rule, ink, muted, path, target, fence, area, caution } = palette;
  const pens = Object.entries(PENS).map(([name, { colour, fillOpacity }]) => {
    return `.${name}{stroke:${palette[colour]};fill:${fillOpacity ? palette[colour] : 'none'}}`;
  });
  const rules = [
    ...pens,
    `.paper{fill:${paper}}`,
    `.rule{stroke:${rule}}`,
    `.ink{fill:${ink}}`,
    `.muted{fill:${muted}}`,
    `.bar{stroke:${muted}}`,
    `.halo{stroke:${paper};paint-order:stroke}`,
    `.arrow{fill:${path}}`,
    `.start{stroke:${path};fill:${paper}}`,
    `.target{fill:${target}}`,
    `.skipped{stroke:${fence}}`,
    `.rally{fill:${area}}`,
    `.pin.error{fill:${fence}}`,
    `.pin.warning{fill:${caution}}`,
  ];
  return new Markup(rules.map((rule) => `.tour ${rule}`).join(''));
}

const xy = ({ x, y }: Point): string => `${x} ${y}`;

/** The path's own arcs and lines. Arcs are cut into quarter turns, whose shape rounding cannot upset. */
function pathData({ start, segments, turnRadius }: Plan, { pixel, scale }: View): string {
  const radius = rounded(turnRadius * scale, 3);
  let pose = start;
  let data = `M${xy(pixel(pose))}`;
  for (const { kind, length } of segments) {
    const pieces = kind === 'straight' ? 1 : Math.ceil(length / turnRadius / (Math.PI / 2));
    const command = kind === 'straight' ? 'L' : `A${radius} ${radius} 0 0 ${kind === 'right' ? 1 : 0} `;
    for (let piece = 0; piece < pieces; piece++) {
      pose = advance(pose, { kind, length: length / pieces }, turnRadius);
      data += command + xy(pixel(pose));
    }
  }
  return data;
}

function circle({ x, y }: Point, radius: number): Markup {
  return markup`<circle cx="${x}" cy="${y}" r="${rounded(radius)}"/>`;
}

function outline(shape: Shape, { pixel, scale }: View): Markup {
  if ('center' in shape) return circle(pixel(shape.center), shape.radius * scale);
  const corners = simplify(shape.points.map(pixel), 0.15);
  return markup`<path d="M${corners.map(xy).join('L')}${shape.closed && 'Z'}"/>`;
}

export function drawnWith(name: PenName, shapes: Content, weight = 1): Markup {
  const { layer, width, dash = 'none', opacity = 1, fillOpacity = 0 } = PENS[name];
  return markup`<g class="${name}" data-layer="${layer}" stroke-width="${rounded(width * weight)}"
 stroke-dasharray="${dash}" stroke-opacity="${opacity}" fill-opacity="${fillOpacity}">${shapes}</g>\n`;
}

function strokes(plan: Plan | undefined, { shapes, items }: Drawing, view: View): Content {
  return (Object.keys(PENS) as PenName[]).map((name) => {
    const drawn = shapes.filter(({ pen }) => pen === name).map((shape) => outline(shape, view));
    if (name === 'path' && plan) drawn.push(markup`<path d="${pathData(plan, view)}"/>`);
    if (name === 'item') drawn.push(markup`${items.map((at) => circle(view.pixel(at), 2.4 * view.weight))}`);
    return drawn.length > 0 && drawnWith(name, drawn, view.weight);
  });
}

function direction({ trace }: Drawing, { pixel, scale, weight }: View): Markup {
  const poses = trace.posesAt(thinned(arrowDistances(trace.stops, scale / weight), MOST_ARROWS));
  const arrows = poses.map((pose) => {
    const turn = rounded((-pose.heading * 180) / Math.PI, 1);
    const size = rounded(Math.sqrt(weight));
    return markup`<path transform="translate(${xy(pixel(pose))}) rotate(${turn}) scale(${size})" d="${GLYPHS.arrow}"/>`;
  });
  return markup`<g data-layer="${trace.layer}"><g class="arrow">${arrows}</g>
<g class="start" stroke-width="2.4">${circle(pixel(trace.posesAt([0])[0]), 7)}</g></g>`;
}

function grid({ pixel, scale, step, width, height }: View): Markup {
  const zero = pixel({ x: 0, y: 0 });
  const spacing = step * scale;
  const lines = (through: number, extent: number): number[] => {
    const first = through - spacing * Math.floor(through / spacing);
    return Array.from({ length: Math.ceil((extent - first) / spacing) }, (_, i) => rounded(first + i * spacing));
  };
  const upright = lines(zero.x, width).map((x) => `M${x} 0V${height}`);
  const level = lines(zero.y, height).map((y) => `M0 ${y}H${width}`);
  return markup`<path class="rule" stroke-width="0.7" d="${upright}${level}"/>`;
}

function marks({ trace, targets, items, findings, rallyPoints, home }: Drawing, { pixel, weight }: View): Markup {
  const glyph = (kind: string, at: Point, d: string): Markup =>
    markup`<path class="${kind}" stroke-width="2.5" transform="translate(${xy(pixel(at))})" d="${d}"/>`;
  const dots = targets.map((at) => (at.visit ? circle(pixel(at), 4 * weight) : glyph('skipped', at, GLYPHS.skipped)));
  const numbersItems = trace.layer !== 'path';
  const anchors = numbersItems
    ? items.map((at) => ({ ...pixel(at), text: String(at.item.seq), side: Math.PI / 4 }))
    : targets.map((at) => ({ ...pixel(at), text: String(at.index), side: -at.side }));
  const labels = placeLabels(anchors, LABEL_ROOM).map(
    ({ x, y, text }) => markup`<text x="${rounded(x)}" y="${rounded(y + 0.36 * LABEL_HEIGHT)}">${text}</text>`,
  );
  // The gravest is drawn last, and so lies on top.
  const pins = findings.toReversed().map(
    (at) => markup`<g class="pin ${at.severity}" transform="translate(${xy(pixel(at))})">
<path class="halo" stroke-width="2.5" d="${GLYPHS.pin}"/><text class="paper" y="-14">${at.label}</text></g>`,
  );
  return markup`${home && glyph('home ink halo', home, GLYPHS.home)}
${rallyPoints.length > 0 && markup`<g data-layer="rally">${rallyPoints.map((at) => glyph('rally halo', at, GLYPHS.rally))}</g>`}
<g data-layer="${numbersItems ? 'items' : 'targets'}"><g class="target halo" stroke-width="${rounded(2.5 * weight)}">${dots}</g>
<g class="numbers ink halo" stroke-width="3" font-size="${LABEL_HEIGHT}" font-weight="600" text-anchor="middle">${labels}</g></g>
${pins.length > 0 && markup`<g data-layer="findings" font-size="11" font-weight="700" text-anchor="middle">${pins}</g>`}`;
}

function caption(subject: Subject, { trace }: Drawing, { scale, step, width, height }: View): Markup {
  const { plan, mission } = subject;
  const facts = [
    `${lengthText(trace.length)} long`,
    ...(plan ? [`turn radius ${lengthText(plan.turnRadius)}`] : []),
    ...(mission ? [counted(mission.items.length, 'mission item')] : []),
    ...(plan?.skipped?.length ? [`${plan.skipped.length} left out (×)`] : []),
  ];
  const bar = rounded(step * scale);
  return markup`<g transform="translate(0 ${height})">
<path class="rule" d="M0 0H${width}"/>
<text class="ink" x="24" y="30" font-size="17" font-weight="600">${titleOf(subject)}</text>
<text class="muted" x="24" y="51" font-size="13.5">${facts.join(' · ')}</text>
<g class="scale muted" transform="translate(${width - 64} 0)" font-size="12.5" text-anchor="middle">
<path class="bar" fill="none" stroke-width="1.5" d="M0 43v6h-${bar}v-6"/>
<text x="${-bar / 2}" y="39">${lengthText(step)}</text>
<path d="M32 33l6 17l-6-4l-6 4Z"/><text x="32" y="28">N</text>
</g></g>`;
}

/** The path, and all that is in the drawing. */
export function picture(subject: Subject, drawing: Drawing): Markup {
  const { plan } = subject;
  const view = viewOf(drawing);
  const { width, height } = view;
  const whole = height + FOOTER;
  return markup`<svg xmlns="http://www.w3.org/2000/svg" class="tour" role="img" viewBox="0 0 ${width} ${whole}"
 width="${width}" height="${whole}" fill="none" font-family="${FONT}" stroke-linecap="round" stroke-linejoin="round">
<title>${titleOf(subject)}, ${lengthText(drawing.trace.length)} long</title>
<style>${colours(LIGHT)}
@media screen and (prefers-color-scheme:dark){${colours(DARK)}}</style>
<rect class="paper rule" x="0.5" y="0.5" width="${width - 1}" height="${whole - 1}" rx="12"/>
<svg width="${width}" height="${height}">
${grid(view)}
${strokes(plan, drawing, view)}
${direction(drawing, view)}
${marks(drawing, view)}
</svg>
${caption(subject, drawing, view)}
</svg>`;
}

/** A picture of a plan, on a ground of its own that follows the reader's light or dark theme. */
export function tourSvg(plan: Plan, mission?: Mission): string {
  const drawing = drawingOf({ plan, mission });
  const shapes = drawing.shapes.filter(({ pen }) => ['fence', 'targets'].includes(PENS[pen].layer));
  return `${picture({ plan, mission }, { ...drawing, shapes, items: [], findings: [], rallyPoints: [] }).source}\n`;
}
