// Draws a flight that the SITL tests kept beside the same targets flown as plain waypoints.
//   node test/sitl/picture.mjs "$SITL_OUT/ardupilot-calm-20" > docs/images/sitl.svg
import { readFileSync } from 'node:fs';
import { localPlane } from '../../dist/earth/local-plane.js';
import { readTrack, review } from '../../dist/index.js';

const SIZE = 440;

async function panel(name, title, left) {
  const plan = JSON.parse(readFileSync(`${name}.json`, 'utf8'));
  const track = await readTrack(`${name}.csv`);
  const { misses, seconds } = review({ ...plan, mission: undefined }, track).flown;
  const plane = localPlane(plan.origin);
  const [xs, ys] = ['x', 'y'].map((axis) => plan.visits.map((visit) => visit[axis]));
  const [midX, midY] = [xs, ys].map((values) => (Math.min(...values) + Math.max(...values)) / 2);
  const scale = SIZE / (Math.max(...[xs, ys].map((v) => Math.max(...v) - Math.min(...v))) + 3 * plan.turnRadius);
  const drawn = ({ x, y }) => [(x - midX) * scale, (midY - y) * scale].map((value) => (value + SIZE / 2).toFixed(1));
  const dot = (point, radius, fill) => {
    const [cx, cy] = drawn(point);
    return `<circle cx="${cx}" cy="${cy}" r="${radius}" fill="${fill}"/>`;
  };
  const line = track.filter((_, i) => i % 3 === 0).map((fix) => drawn(plane.toLocal(fix)));
  return `<text x="${left}" y="22">${title}: worst miss ${Math.max(...misses).toFixed(1)} m, ${Math.round(seconds)} s</text>
<svg x="${left}" y="32" width="${SIZE}" height="${SIZE}"><rect width="100%" height="100%" fill="#f4f6f8"/>
<polyline points="${line.join(' ')}" fill="none" stroke="#1f66c1" stroke-width="1.4"/>
${plan.visits.map((visit, i) => dot(visit, 3.5, misses[i] > 5 ? '#d1342f' : '#1b1f24')).join('')}
<path d="M12 ${SIZE - 12}h${(100 * scale).toFixed(1)}" stroke="#1b1f24" stroke-width="2"/><text x="12" y="${SIZE - 18}">100 m</text></svg>`;
}

const name = process.argv[2];
console.log(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${2 * SIZE + 30} ${SIZE + 42}" font-family="sans-serif" font-size="14">
<rect width="100%" height="100%" fill="#fff"/>
${await panel(name, 'Fitted mission', 10)}
${await panel(`${name}-plain`, 'Plain waypoints', SIZE + 20)}
</svg>`);
