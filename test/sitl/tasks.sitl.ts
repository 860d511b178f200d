import { describe, expect, it } from 'vitest';
import { plan, review } from '../../src/index.js';
import { BINARIES } from './simulator.js';
import { AUTOPILOTS, closest, field, fly, keep, localTrack, plane, REPEATABLE } from './sortie.js';

const at = (x: number, y: number) => plane.toGeographic({ x, y });
const trigger = (metres: number) => ({ command: 206, frame: 2, params: [metres, 0, Math.sign(metres), 0, 0, 0, 0] });

describe.each(AUTOPILOTS)('%s', (autopilot) => {
  it('flies a survey within 5 m of its lines', async () => {
    const eastings = Array.from({ length: 10 }, (_, i) => 28 * i);
    const targets = eastings.map((x) => ({
      ...at(x, 700),
      lat2: at(x, 1100).lat,
      lon2: at(x, 1100).lon,
      actions: [trigger(40)],
      endActions: [trigger(0)],
    }));
    const result = await plan({ targets }, { ...REPEATABLE, autopilot });
    const simulator = await fly(result, { parameters: autopilot === 'px4' ? {} : { CAM1_TYPE: 1 } });
    keep(`${autopilot}-survey`, result, simulator);
    const track = localTrack(simulator);
    const strays = eastings.flatMap((x) =>
      Array.from({ length: 41 }, (_, i) => closest(track, { x, y: 700 + 10 * i }).miss),
    );
    const pictures = simulator.pictures.map(plane.toLocal);
    const beyond = Math.max(0, ...pictures.map(({ y }) => Math.abs(y - 900) - 200));
    console.log(
      `widest stray ${Math.max(...strays).toFixed(1)} m; ${pictures.length} pictures, ${beyond.toFixed(1)} m beyond`,
    );
    expect(Math.max(...strays)).toBeLessThan(5);
    if (autopilot === 'px4') return;
    expect(pictures.length).toBeGreaterThanOrEqual(100);
    expect(beyond).toBeLessThan(10);
  });

  it('climbs and lands inside a fence that is enabled', async () => {
    const corners = [
      [-450, -650],
      [450, -650],
      [450, 1500],
      [100, 1500],
      [100, 800],
      [-100, 800],
      [-100, 1500],
      [-450, 1500],
    ];
    const zones = [
      { inclusion: true, polygon: corners.map(([x, y]) => at(x, y)) },
      { inclusion: false, center: at(230, 500), radius: 90 },
    ];
    const places = [
      [-280, 1350, 150],
      [-200, 1000, 90],
      [-300, 600, 70],
      [280, 1380, 80],
      [350, 950, 140],
      [330, 250, 100],
    ];
    const targets = places.map(([x, y, altitude]) => ({ ...at(x, y), altitude }));
    const result = await plan(
      { targets, fence: { zones } },
      { ...REPEATABLE, autopilot, ending: 'land', runwayCourse: 0 },
    );
    // Both return home on a breach, so that the mission could not be finished.
    const parameters: Record<string, number> =
      autopilot === 'px4' ? { GF_ACTION: 3 } : { FENCE_ENABLE: 1, FENCE_TYPE: 4, FENCE_ACTION: 1 };
    const simulator = await fly(result, { parameters, upload: { uploadFence: true } });
    keep(`${autopilot}-fence`, result, simulator);

    const track = localTrack(simulator);
    const passes = places.map(([x, y, altitude]) => ({ ...closest(track, { x, y }), wanted: altitude }));
    const miss = Math.max(...passes.map((pass) => pass.miss));
    const height = Math.max(...passes.map(({ indicated, wanted }) => Math.abs(indicated - wanted)));
    const room = Math.min(
      ...track.map(({ x, y }) =>
        Math.min(
          450 - Math.abs(x),
          1500 - y,
          y + 650,
          Math.hypot(x - 230, y - 500) - 90,
          Math.max(Math.abs(x) - 100, 800 - y),
        ),
      ),
    );
    console.log(`worst miss ${miss.toFixed(1)} m, height ${height.toFixed(1)} m; ${room.toFixed(1)} m from the fence`);
    expect(simulator.breaches).toBe(0);
    expect(room).toBeGreaterThan(0);
    expect(miss).toBeLessThan(8);
    expect(height).toBeLessThan(5);
  });
});

describe.runIf(BINARIES.ardupilot)('ardupilot', () => {
  it('is flown better with the profile that a review of a poor flight gives', async () => {
    const targets = field(20, 700, 1);
    const first = await plan({ targets }, { ...REPEATABLE, turnEfficiency: 1, turnRadius: 69 });
    const before = review({ ...first.plan, mission: first.mission }, (await fly(first)).track);
    const second = await plan({ targets }, { ...REPEATABLE, ...before.profile });
    const after = review({ ...second.plan, mission: second.mission }, (await fly(second)).track);
    const [was, is] = [before, after].map(({ flown }) => Math.max(...flown.misses));
    console.log(`worst miss ${was.toFixed(1)} m, then ${is.toFixed(1)} m`, before.profile);
    expect(was).toBeGreaterThan(8);
    expect(is).toBeLessThan(5);
  });
});
