import { advance } from '../geometry/path.js';
import type { Point, Pose } from '../geometry/pose.js';
import { posesAt } from '../geometry/sampling.js';
import type { Mission } from '../mission/mission.js';
import type { Plan } from '../planner/plan.js';
import { frameOf } from './frame.js';
import { LABEL_HEIGHT, placeLabels } from './labels.js';
import { markup, type Content, type Markup } from './markup.js';
import { DARK, FONT, LIGHT, type Palette } from './palette.js';
import { sceneOf, type Scene } from './scene.js';
import { counted, lengthText, rounded, roundStep } from './units.js';

const WIDTH = 880;
const MARGIN = 40;
const MAP_HEIGHTS = { least: 220, most: 640 };
const FOOTER = 68;
const ARROW_SPACING = 130;

/** From the plane to the picture. */
interface View {
  /** Pixels to the metre. */
  readonly scale: number;
  readonly height: number;
  readonly pixel: (point: Point) => Point;
  /** 1 for a few targets, and less for so many that full-sized marks would hide the path. */
  readonly weight: number;
}

function viewOf(plan: Plan, scene: Scene): View {
  const { west, south, east, north } = frameOf(plan, scene);
  const scale = Math.min((WIDTH - 2 * MARGIN) / (east - west), (MAP_HEIGHTS.most - 2 * MARGIN) / (north - south));
  const height = Math.max(MAP_HEIGHTS.least, Math.round((north - south) * scale + 2 * MARGIN));
  return {
    scale,
    height,
    pixel: ({ x, y }) => ({
      x: rounded(WIDTH / 2 + (x - (west + east) / 2) * scale),
      y: rounded(height / 2 - (y - (south + north) / 2) * scale),
    }),
    weight: Math.max(0.2, Math.min(1, (60 / scene.targets.length) ** 0.3)),
  };
}

function colours(c: Palette): string {
  return `
.tour .paper{fill:${c.paper}} .tour .rule{stroke:${c.rule}} .tour text,.tour .solid{fill:${c.ink}}
.tour .muted{fill:${c.muted}} .tour .bar{stroke:${c.muted}} .tour .label{stroke:${c.paper}}
.tour .path{stroke:${c.path}} .tour .arrow{fill:${c.path}} .tour .start{fill:${c.path};stroke:${c.paper}}
.tour .target{fill:${c.target};stroke:${c.paper}} .tour .home{fill:${c.predicted};stroke:${c.paper}}
.tour .line{stroke:${c.area}} .tour .disc{fill:${c.area};stroke:${c.area}} .tour .skipped{stroke:${c.fence}}
.tour .inclusion{stroke:${c.fence}} .tour .exclusion{fill:${c.fence};stroke:${c.fence}}
.tour .predicted{stroke:${c.predicted}} .tour .flown{stroke:${c.flown}}`;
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

function polyline(points: readonly Point[], { pixel }: View): string {
  const corners: Point[] = [];
  points.map(pixel).forEach((point, i) => {
    const last = corners.at(-1);
    if (!last || i === points.length - 1 || Math.hypot(point.x - last.x, point.y - last.y) > 1) corners.push(point);
  });
  return `M${corners.map(xy).join('L')}`;
}

function circle(kind: string, { x, y }: Point, radius: number): Markup {
  return markup`<circle class="${kind}" cx="${x}" cy="${y}" r="${rounded(radius)}"/>`;
}

function dart(kind: string, pose: Pose, size: number, { pixel }: View): Markup {
  const turn = rounded((-pose.heading * 180) / Math.PI, 1);
  const transform = `translate(${xy(pixel(pose))}) rotate(${turn}) scale(${rounded(size)})`;
  return markup`<path class="${kind}" transform="${transform}" d="M7 0L-5 5L-2.5 0L-5-5Z"/>`;
}

/** Arrows stand midway between targets, where they hide none. */
function arrows(plan: Plan, view: View): Markup[] {
  const stops = [0, ...plan.visits.flatMap(({ distance, endDistance }) => [distance, endDistance ?? distance])];
  const distances: number[] = [];
  stops.forEach((from, i) => {
    const to = stops[i + 1] ?? plan.length;
    const pixels = (to - from) * view.scale;
    const count = pixels < 28 * view.weight ? 0 : Math.ceil(pixels / (2 * ARROW_SPACING));
    for (let k = 0; k < count; k++) {
      const distance = from + ((to - from) * (k + 0.5)) / count;
      if ((distance - (distances.at(-1) ?? -Infinity)) * view.scale > ARROW_SPACING / 2) distances.push(distance);
    }
  });
  return posesAt(plan, distances).map((pose) => dart('arrow', pose, view.weight, view));
}

function grid(step: number, { pixel, scale, height }: View): Markup {
  const zero = pixel({ x: 0, y: 0 });
  const spacing = step * scale;
  const lines = (through: number, extent: number): number[] => {
    const first = through - spacing * Math.floor(through / spacing);
    return Array.from({ length: Math.ceil((extent - first) / spacing) }, (_, i) => rounded(first + i * spacing));
  };
  const data = [
    lines(zero.x, WIDTH).map((x) => `M${x} 0V${height}`),
    lines(zero.y, height).map((y) => `M0 ${y}H${WIDTH}`),
  ];
  return markup`<path class="rule" stroke-width="0.7" d="${data}"/>`;
}

function fence({ zones }: Scene, view: View): Markup[] {
  return zones.map((zone) => {
    const kind = zone.inclusion ? 'inclusion' : 'exclusion';
    return 'polygon' in zone
      ? markup`<path class="${kind}" d="${polyline(zone.polygon, view)}Z"/>`
      : circle(kind, view.pixel(zone.center), zone.radius * view.scale);
  });
}

function areas({ targets }: Scene, view: View): Content {
  return targets.map((at) =>
    at.end
      ? markup`<path class="line" d="${polyline([at, at.end], view)}"/>`
      : !!at.target.radius && circle('disc', view.pixel(at), at.target.radius * view.scale),
  );
}

function marks({ targets, home }: Scene, { pixel, weight }: View): Content {
  const anchors = targets.map((at) => ({ ...pixel(at), text: String(at.number), side: -at.outside }));
  const numbered = anchors.length <= 250 ? anchors : anchors.filter((_, i) => i % Math.ceil(anchors.length / 60) === 0);
  return [
    home &&
      markup`<path class="home" transform="translate(${xy(pixel(home))})" d="M0-9L9 0H6V7H-6V0H-9Z"><title>Home</title></path>`,
    targets.map((at) =>
      at.visit
        ? circle('target', pixel(at), 4.6 * weight)
        : markup`<path class="skipped" d="M${xy(pixel(at))}m-4-4l8 8m0-8l-8 8"/>`,
    ),
    placeLabels(numbered).map(
      ({ x, y, text }) => markup`<text class="label" x="${rounded(x)}" y="${rounded(y + 4.3)}">${text}</text>`,
    ),
  ];
}

/** What the plan is, in a few words. */
export function headline({ closed, visits }: Plan): string {
  return `${closed ? 'Tour of' : 'Path through'} ${counted(visits.length, 'target')}`;
}

function footer(plan: Plan, mission: Mission | undefined, step: number, { scale, height }: View): Markup {
  const facts = [
    `${lengthText(plan.length)} long`,
    `turn radius ${lengthText(plan.turnRadius)}`,
    ...(mission ? [counted(mission.items.length, 'mission item')] : []),
    ...(plan.skipped?.length ? [`${counted(plan.skipped.length, 'target')} left out (×)`] : []),
  ];
  const bar = rounded(step * scale);
  return markup`<g transform="translate(0 ${height})">
<path class="rule" d="M0 0H${WIDTH}"/>
<text x="24" y="30" font-size="17" font-weight="650">${headline(plan)}</text>
<text class="muted" x="24" y="51" font-size="13.5">${facts.join(' · ')}</text>
<path class="bar" stroke-width="1.5" d="M${WIDTH - 72} 42v6h-${bar}v-6"/>
<text class="muted" x="${rounded(WIDTH - 72 - bar / 2)}" y="38" font-size="12.5" text-anchor="middle">${lengthText(step)}</text>
<path class="muted" d="M${WIDTH - 36} 33l6 17l-6-4l-6 4Z"/>
<text class="muted" x="${WIDTH - 36}" y="28" font-size="12.5" text-anchor="middle">N</text>
</g>`;
}

export function picture(plan: Plan, mission: Mission | undefined, scene: Scene): Markup {
  const view = viewOf(plan, scene);
  const { height, weight } = view;
  const step = roundStep(160 / view.scale);
  const whole = height + FOOTER;
  const tracks = (['predicted', 'flown'] as const).filter((name) => scene.tracks[name].length > 0);
  const [predicted, flown] = (['predicted', 'flown'] as const).map(
    (name) => tracks.includes(name) && markup`<path class="${name}" d="${polyline(scene.tracks[name], view)}"/>`,
  );
  return markup`<svg xmlns="http://www.w3.org/2000/svg" class="tour" viewBox="0 0 ${WIDTH} ${whole}" width="${WIDTH}" height="${whole}" role="img" fill="none" font-family="${FONT}" stroke-linecap="round" stroke-linejoin="round">
<title>${headline(plan)}, ${lengthText(plan.length)} long</title>
<style>
.tour .path{stroke-width:${rounded(2.4 * weight)}} .tour .line{stroke-width:${rounded(8 * weight)};stroke-opacity:.35}
.tour .predicted,.tour .flown{stroke-width:${rounded(1.4 * weight)}} .tour .target{stroke-width:${rounded(1.6 * weight)}}
.tour .disc{fill-opacity:.12;stroke-opacity:.6} .tour .inclusion{stroke-width:1.6;stroke-dasharray:8 5}
.tour .exclusion{stroke-width:1.4;fill-opacity:.14} .tour .skipped{stroke-width:2}
.tour .label{font-size:${LABEL_HEIGHT}px;font-weight:600;text-anchor:middle}
.tour .label,.tour .start,.tour .home{stroke-width:3;paint-order:stroke} .tour .start{stroke-width:1.5}${colours(LIGHT)}
@media screen and (prefers-color-scheme:dark){${colours(DARK)}}
</style>
<rect class="paper rule" x="0.5" y="0.5" width="${WIDTH - 1}" height="${whole - 1}" rx="12"/>
<svg width="${WIDTH}" height="${height}">
${grid(step, view)}
${fence(scene, view)}
${areas(scene, view)}
${predicted}
<path class="path" d="${pathData(plan, view)}"/>
${flown}
${arrows(plan, view)}
${dart('start', plan.start, 2, view)}
${marks(scene, view)}
</svg>
${footer(plan, mission, step, view)}
</svg>`;
}

/** A picture of a plan, on a ground of its own that follows the reader's light or dark theme. */
export function tourSvg(plan: Plan, mission?: Mission): string {
  return `${picture(plan, mission, sceneOf({ plan, mission })).source}\n`;
}
