// How long plan() takes with a mission, against its time limit, and how well the mission is predicted to fly.
import { localPlane } from '../dist/earth/local-plane.js';
import { plan } from '../dist/index.js';
import { Random } from '../dist/solver/random.js';

const home = { lat: 47, lon: 8, altitude: 0 };
const plane = localPlane(home);
const rows = [];
for (const [count, timeLimit, maxItems] of [
  [30, 1],
  [100, 1],
  [200, 2],
  [500, 5],
  [1000, 2],
  [1000, 2, 5000],
  [1000, 10, 5000],
]) {
  const random = new Random(count);
  const side = 160 * Math.sqrt(count);
  const targets = Array.from({ length: count }, () =>
    plane.toGeographic({ x: (random.next() - 0.5) * side, y: 500 + random.next() * side }),
  );
  const begun = performance.now();
  const { mission } = await plan({ targets, home }, { timeLimit, maxItems });
  const seconds = (performance.now() - begun) / 1000;
  const misses = mission?.predicted.misses.toSorted((a, b) => a - b);
  rows.push({
    targets: count,
    'limit, s': timeLimit,
    'took, s': +seconds.toFixed(2),
    items: mission ? `${mission.items.length} of ${mission.maxItems}` : 'over the budget',
    'predicted miss, median / worst': misses ? `${misses[count >> 1].toFixed(1)} / ${misses.at(-1).toFixed(1)}` : '',
  });
}
console.table(rows);
