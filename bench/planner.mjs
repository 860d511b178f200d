// Times the planner around its search: start-up, the calling thread, replanning, fences and heights.
// Usage: node bench/planner.mjs [WORD]   runs the rows whose name holds WORD
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { planTour } from '../dist/planner/plan-tour.js';
import { plannerSettings } from '../dist/planner/settings.js';
import { Random } from '../dist/solver/random.js';

const RADIUS = 70;

async function timed(request, options, control) {
  const began = performance.now();
  const plan = await planTour(request, plannerSettings.parse({ turnRadius: RADIUS, threads: 2, ...options }), control);
  return { plan, seconds: (performance.now() - began) / 1000 };
}

const show = ({ plan, seconds }) => `${plan.length.toFixed(0)} m in ${seconds.toFixed(2)} s`;

function scatter(count, side, accept = () => true) {
  const random = new Random(count);
  const points = [];
  while (points.length < count) {
    const point = { x: (random.next() - 0.5) * side, y: (random.next() - 0.5) * side };
    if (accept(point)) points.push(point);
  }
  return points;
}

const ring = ({ x, y }, count, radiusAt) =>
  Array.from({ length: count }, (_, i) => (2 * Math.PI * i) / count).map((angle, i) => ({
    x: x + radiusAt(angle, i) * Math.cos(angle),
    y: y + radiusAt(angle, i) * Math.sin(angle),
  }));

/** The same request with and without its fence. */
async function fenced(targets, zones, options) {
  const [free, kept] = [await timed({ targets }, options), await timed({ targets, fence: { zones } }, options)];
  return `${show(kept)}; without the fence ${show(free)}`;
}

const lobes = (angle) => 1500 + 600 * Math.sin(5 * angle);
const inLobes = ({ x, y }) => Math.hypot(x, y) < 0.9 * lobes(Math.atan2(y, x)) - 150;
const ORIGIN = { x: 0, y: 0 };

const ROWS = {
  async 'first tour of 1,000 targets'() {
    const finish = new AbortController();
    let first;
    const onProgress = ({ seconds }) => finish.abort((first ??= seconds));
    const { seconds } = await timed({ targets: scatter(1000, 7000) }, {}, { finish: finish.signal, onProgress });
    return `after ${first.toFixed(2)} s; told to finish then, delivered at ${seconds.toFixed(2)} s`;
  },

  async '20,000 targets in latitude and longitude, 5 s limit'() {
    const targets = scatter(20_000, 0.3).map(({ x, y }) => ({ lat: 47 + y, lon: 8 + x, altitude: 100 }));
    const delay = monitorEventLoopDelay({ resolution: 1 });
    delay.enable();
    const result = await timed({ targets }, { timeLimit: 5 });
    await new Promise((resolve) => setTimeout(resolve, 10));
    delay.disable();
    return `${show(result)}; calling thread held for ${(delay.max / 1e6).toFixed(0)} ms at most`;
  },

  async 'replan of 100 targets, one new and the radius 3% wider'() {
    const targets = scatter(101, 1500);
    const { plan: previous } = await timed({ targets: targets.slice(1) }, {});
    const options = { turnRadius: 1.03 * RADIUS, timeLimit: 0.6 };
    return `${show(await timed({ targets }, options, { previous }))}; afresh ${show(await timed({ targets }, options))}`;
  },

  'untouched fence of 1,000 corners, 100 targets': () =>
    fenced(scatter(100, 2000), [{ inclusion: true, polygon: ring(ORIGIN, 1000, () => 1800) }], { iterations: 100_000 }),

  '100 targets among 20 zones'() {
    const centres = scatter(20, 3000);
    const zones = centres.map((center, i) =>
      i % 2 === 0
        ? { inclusion: false, center, radius: 150 }
        : { inclusion: false, polygon: ring(center, 8, (_, k) => (k % 2 === 0 ? 150 : 90)) },
    );
    const clear = ({ x, y }) => centres.every((centre) => Math.hypot(x - centre.x, y - centre.y) > 210);
    return fenced(scatter(100, 3000, clear), zones, {});
  },

  '100 targets in a five-lobed fence of 1,000 corners': () =>
    fenced(scatter(100, 4000, inLobes), [{ inclusion: true, polygon: ring(ORIGIN, 1000, lobes) }], {}),

  '100 targets in the same fence, with 60 m teeth': () =>
    fenced(
      scatter(100, 4000, inLobes),
      [{ inclusion: true, polygon: ring(ORIGIN, 1000, (angle, i) => lobes(angle) + 60 * (i % 2)) }],
      {},
    ),

  async '100 targets at heights from 60 to 160 m'() {
    const random = new Random(1);
    const targets = scatter(100, 2000).map((point) => ({ ...point, altitude: 60 + 100 * random.next() }));
    const unlimited = await timed({ targets }, { climbAngle: 90, descentAngle: 90 });
    return `${show(await timed({ targets }, {}))}; without limits ${show(unlimited)}`;
  },
};

console.log('| Case | Result |\n| --- | --- |');
for (const [name, run] of Object.entries(ROWS)) {
  if (name.includes(process.argv[2] ?? '')) console.log(`| ${name} | ${await run()} |`);
}
