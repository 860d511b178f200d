import { afterAll, describe, expect, it } from 'vitest';
import { plan, type Mission, type PlanResult } from '../../src/index.js';
import { euclideanOrder } from '../../src/solver/euclidean/order.js';
import type { Simulator } from './simulator.js';
import { AUTOPILOTS, closest, field, FIELDS, fly, keep, localTrack, plane, REPEATABLE } from './sortie.js';

/** The wind and the aircraft are known here. range.sitl.ts flies those that are not. */
const KNOWN = {
  ardupilot: { windError: 0, airspeed: 22.5, turnEfficiency: 0.71 },
  px4: { windError: 0, turnEfficiency: 0.9 },
};
const WINDS = ['7@270', '7@45', '7@180', '7@315', '7@100'];

/** The same takeoff and ending, with a default waypoint on each target, in the order of the shortest straight legs. */
function plainMission({ plan, mission }: PlanResult): Mission {
  const { items, autopilot, visitItems } = mission!;
  const [start, end] = [plan.request.start!, plan.request.end!].map((pose) => ({
    ...plane.toLocal(pose as { lat: number; lon: number }),
    heading: 0,
  }));
  const sites = plan.visits.map(({ x, y }) => ({ x, y }));
  const targets = euclideanOrder({ sites, turnRadius: 1, closed: false, start, end }).map((i) => {
    const { lat, lon } = plan.visits[i];
    return { ...items[visitItems[i]], param2: 0, x: Math.round(lat! * 1e7), y: Math.round(lon! * 1e7) };
  });
  const [before, after] = autopilot === 'px4' ? [3, 3] : [4, 2];
  const all = [...items.slice(0, before), ...targets, ...items.slice(-after)];
  return { ...mission!, items: all.map((item, seq) => ({ ...item, seq })) };
}

function measure({ plan }: PlanResult, simulator: Simulator) {
  const track = localTrack(simulator);
  const misses = plan.visits.map((visit) => closest(track, visit).miss).sort((a, b) => a - b);
  return {
    median: misses[misses.length >> 1],
    worst: misses.at(-1)!,
    seconds: track.at(-1)!.seconds - track[0].seconds,
  };
}

const rows: Record<string, string | number>[] = [];
afterAll(() => console.table(rows));

const conditions = AUTOPILOTS.flatMap((autopilot) =>
  (autopilot === 'ardupilot' ? ['calm', 'wind'] : ['calm']).map((air) => ({ autopilot, air })),
);

describe.each(conditions)('$autopilot $air', ({ autopilot, air }) => {
  const bound = air === 'calm' ? 5 : 8;
  FIELDS.forEach(([count, side], i) => {
    it(`passes within ${bound} m of ${count} targets`, async () => {
      const wind = air === 'calm' ? undefined : WINDS[i];
      const result = await plan(
        { targets: field(count, side, i + 1) },
        { ...REPEATABLE, ...KNOWN[autopilot], autopilot, wind },
      );
      const simulator = await fly(result, { wind });
      keep(`${autopilot}-${air}-${count}`, result, simulator);
      const ours = measure(result, simulator);
      const { items, predicted } = result.mission!;
      const row = {
        flight: `${autopilot} ${wind ?? air} ${count}`,
        items: items.length,
        miss: `${ours.median.toFixed(1)} / ${ours.worst.toFixed(1)}`,
        seconds: Math.round(ours.seconds),
        predicted: Math.round(predicted!.seconds),
      };
      rows.push(row);
      console.log(JSON.stringify(row));

      if (process.env.SITL_PLAIN !== '0') {
        const plainResult = { plan: result.plan, mission: plainMission(result) };
        const plainSimulator = await fly(plainResult, { wind });
        keep(`${autopilot}-${air}-${count}-plain`, plainResult, plainSimulator);
        const plain = measure(result, plainSimulator);
        const miss = `${plain.median.toFixed(1)} / ${plain.worst.toFixed(1)}`;
        Object.assign(row, { 'plain miss': miss, 'plain seconds': Math.round(plain.seconds) });
      }
      expect(ours.worst).toBeLessThan(bound);
    });
  });
});
