// The CPU time of a plan of 100 targets with its fit, as a ratio to the same plan without one.
import { localPlane } from '../dist/earth/local-plane.js';
import { plan } from '../dist/index.js';
import { Random } from '../dist/solver/random.js';

const home = { lat: 47, lon: 8, altitude: 0 };
const random = new Random(100);
const targets = Array.from({ length: 100 }, () =>
  localPlane(home).toGeographic({ x: (random.next() - 0.5) * 1600, y: 500 + random.next() * 1600 }),
);

/** The least of three runs, in seconds. The process's time counts its workers'. */
async function cpuSeconds(options) {
  const runs = [];
  for (let run = 0; run < 3; run++) {
    const before = process.cpuUsage();
    await plan({ targets, home }, { iterations: 20, threads: 1, ...options });
    runs.push(process.cpuUsage(before).user / 1e6);
  }
  return Math.min(...runs);
}

const rows = [];
for (const [range, options] of Object.entries({
  default: {},
  'no wind error': { windError: 0 },
  'no wind error, measured': { windError: 0, turnEfficiency: 0.7 },
})) {
  const [unfitted, fitted] = [await cpuSeconds({ ...options, fit: false }), await cpuSeconds(options)];
  rows.push({ range, 'fit, s': +(fitted - unfitted).toFixed(2), 'over no fit': +(fitted / unfitted).toFixed(1) });
}
console.table(rows);
