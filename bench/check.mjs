// How long the check of a full mission takes, beside the fit that made it. It is timed cold, as a command runs it.
import { checkMission } from '../dist/check/check.js';
import { localPlane } from '../dist/earth/local-plane.js';
import { plan } from '../dist/index.js';
import { Random } from '../dist/solver/random.js';
import { vehicleOf } from '../dist/vehicle/vehicle.js';

const home = { lat: 47, lon: 8, altitude: 430 };
const at = (x, y) => localPlane(home).toGeographic({ x, y });
const random = new Random(1);
const targets = Array.from({ length: 260 }, () => at((random.next() - 0.5) * 2600, 500 + random.next() * 2600));
const corners = Array.from({ length: 200 }, (_, i) => (Math.PI * i) / 100);
const fence = {
  zones: [
    { inclusion: true, polygon: corners.map((angle) => at(2300 * Math.cos(angle), 1700 + 2300 * Math.sin(angle))) },
    { inclusion: false, center: at(-900, 100), radius: 150 },
  ],
};

const timed = async (work) => {
  const begun = performance.now();
  return [await work(), (performance.now() - begun) / 1000];
};
const [{ mission }, planning] = await timed(() =>
  plan({ targets, home, fence }, { iterations: 0, threads: 1, ceiling: 120, floor: 60 }),
);
const rows = [];
for (const run of ['cold', 'warm']) {
  const [{ findings }, seconds] = await timed(() =>
    checkMission({ ...mission, fence }, vehicleOf(mission.vehicle), mission.limits),
  );
  rows.push({
    run,
    items: mission.items.length,
    findings: findings.length,
    seconds: +seconds.toFixed(3),
    'of the time to fit': +(seconds / planning).toFixed(3),
  });
}
console.table(rows);
