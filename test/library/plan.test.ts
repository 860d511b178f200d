import { mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { localPlane } from '../../src/earth/local-plane.js';
import { distance, type Point } from '../../src/geometry/pose.js';
import {
  ErrorCode,
  format,
  plan,
  readTargets,
  review,
  upload,
  write,
  type Mission,
  type MissionItem,
  type Options,
  type PlanRequest,
} from '../../src/index.js';
import { fromItem } from '../../src/mavlink/items.js';
import { fenceItems } from '../../src/mission/items/fence-items.js';
import { Random } from '../../src/solver/random.js';
import { trackThrough, waypointsOf } from '../../src/vehicle/flight.js';
import { vehicleOf } from '../../src/vehicle/vehicle.js';
import { describeShared, sharedPath } from '../support/shared.js';

const home = { lat: 47, lon: 8, altitude: 400 };
const plane = localPlane(home);
const at = (x: number, y: number) => plane.toGeographic({ x, y });
const placeOf = ({ x, y }: MissionItem) => plane.toLocal({ lat: x / 1e7, lon: y / 1e7 });
/** In a wind and with an aircraft that are known exactly. range.test.ts has those that are not. */
const quick = (request: PlanRequest, options: Options = {}) => {
  const turnEfficiency = options.autopilot === 'px4' ? 0.9 : 0.69;
  return plan(request, { iterations: 50, threads: 1, windError: 0, turnEfficiency, ...options });
};
const commandsOf = (mission?: Mission) => mission!.items.map(({ command }) => command);
const placed = (command: number, x: number, y: number, z: number) => ({
  command,
  frame: 3,
  params: [0, 0, 0, 0, at(x, y).lat, at(x, y).lon, z],
});
const bare = (command: number, first = 0) => ({ command, frame: 2, params: [first, 0, 0, 0, 0, 0, 0] });
const folder = mkdtempSync(join(tmpdir(), 'library-'));

const random = new Random(3);
const targets = Array.from({ length: 14 }, () => at(random.next() * 600 - 300, 500 + random.next() * 600));
const few = targets.slice(0, 4);

/** The model's track, from home, up to the acceptance of each item. */
function flownTo(mission: Mission, item: number) {
  const stops = waypointsOf(mission.items.slice(0, item + 1).map(fromItem), plane, vehicleOf(mission.vehicle!), home);
  const flown = stops.slice(mission.autopilot === 'px4' ? 0 : 1);
  return trackThrough(vehicleOf(mission.vehicle!), { x: 0, y: 0, heading: Math.atan2(flown[0].y, flown[0].x) }, flown);
}

describe('a mission from home', () => {
  it('on ArduPilot is home, takeoff, waypoints and RTL, and beats both unfitted and plain waypoints', async () => {
    const { mission, plan: tour } = await quick({ targets, home });
    expect(commandsOf(mission).join()).toMatch(/^16,22(,16)+,20$/);
    expect(mission!.items[0]).toMatchObject({ frame: 0, x: 470_000_000, y: 80_000_000, z: 400 });
    expect(mission!.items.every(({ seq, x, param2 }, i) => seq === i && [x, param2].every(Number.isInteger))).toBe(
      true,
    );
    expect(tour.warnings).toEqual([]);
    expect(Math.max(...mission!.predicted!.misses)).toBeLessThan(1.5);
    expect(Math.max(...mission!.plain!.misses)).toBeGreaterThan(10);
    const unfitted = await quick({ targets, home }, { fit: false });
    expect(Math.max(...unfitted.mission!.predicted!.misses)).toBeGreaterThan(8);
  });

  it('on PX4 has no home item, and takes off and lands into the wind on a legal slope', async () => {
    const { mission } = await quick({ targets }, { home: '47,8,400', autopilot: 'px4', wind: '4@90' });
    expect(commandsOf(mission).join()).toMatch(/^22(,16)+,189,16,21$/);
    const [takeoff, approach, land] = [0, -2, -1].map((i) => mission!.items.at(i)!);
    expect(placeOf(takeoff).x).toBeGreaterThan(100);
    expect(placeOf(land)).toEqual({ x: 0, y: 0 });
    expect(Math.abs(placeOf(approach).y)).toBeLessThan(1);
    expect(approach.z / -placeOf(approach).x).toBeGreaterThan(0.07);
    expect(approach.z / -placeOf(approach).x).toBeLessThan(Math.tan((5 * Math.PI) / 180));
    expect(Math.max(...mission!.predicted!.misses)).toBeLessThan(1.5);
  });

  it('leaves an x,y tour closed, and joins it within the climb limit', async () => {
    const { plan: tour, mission } = await quick({ targets: few.map(plane.toLocal), home }, { altitude: 200 });
    expect(tour.closed).toBe(true);
    const { track } = mission!.predicted!;
    const level = track.find(({ altitude }) => altitude! > 199)!;
    expect(level.seconds * 22).toBeGreaterThan(160 / Math.tan((8 * Math.PI) / 180));
    // A climb changes the turns, and its slopes are evened out only after the fit.
    expect(Math.max(...mission!.predicted!.misses)).toBeLessThan(3);
  });

  it("keeps the input's takeoff and landing, but for an approach that PX4 would refuse", async () => {
    const takeoff = [placed(22, 150, 0, 25)];
    const landing = [placed(16, -500, 0, 50), placed(16, -200, 0, 30), placed(21, 10, 0, 0)];
    const kept = (await quick({ targets: few, home, takeoff, landing })).mission!.items;
    expect([kept[1], ...kept.slice(-3)].map(({ z }) => z)).toEqual([25, 50, 30, 0]);
    expect(distance(placeOf(kept.at(-2)!), { x: -200, y: 0 })).toBeLessThan(0.02);

    const { mission } = await quick({ targets: few, home, takeoff, landing }, { autopilot: 'px4' });
    expect(mission!.warnings.join()).toMatch(/approach was replaced.*8\.1°/);
    expect(placeOf(mission!.items.at(-1)!).x).toBeCloseTo(10, 1);
    expect(placeOf(mission!.items.at(-2)!).x).toBeLessThan(10 - 30 / Math.tan((5 * Math.PI) / 180));
  });

  it("carries each target's height in its own frame", async () => {
    const high = [
      { ...few[0], altitude: 520, altitudeFrame: 'sea' as const },
      { ...few[1], altitude: 90 },
      { ...few[2], altitude: 70, altitudeFrame: 'terrain' as const },
    ];
    const { plan: tour, mission } = await quick({ targets: high, home }, { keepOrder: true });
    const items = mission!.visitItems.map((item) => mission!.items[item]);
    expect(items.map(({ frame, z }) => `${frame}:${z}`)).toEqual(['0:520', '3:90', '10:70']);
    expect(tour.visits.map(({ index }) => index)).toEqual([0, 1, 2]);
    const refused = await quick({ targets: high, home }, { autopilot: 'px4' });
    expect(refused.missionError?.message).toMatch(/PX4 would refuse.*terrain/);
    await expect(format('.plan', refused)).rejects.toThrow(/terrain/);
  });
});

describe('a mission without a takeoff', () => {
  it('is not made for bare x,y', async () => {
    const result = await quick({ targets: few.map(plane.toLocal) }, { turnRadius: 5 });
    expect(Object.keys(result)).toEqual(['plan']);
    expect(result.plan.warnings).toEqual([]);
  });

  it('meets a lone target where there is no home, and says so', async () => {
    const { mission, plan: tour } = await quick({ targets: [few[0]] }, { open: true });
    expect(tour.warnings.join()).toMatch(/no takeoff/);
    expect(mission!.predicted!.misses[0]).toBeLessThan(0.5);
  });

  it('starts in the air where the request does, and says which item to head for', async () => {
    const start = { ...at(0, 300), course: 90, altitude: 100 };
    const { mission } = await quick({ targets: few, home, start });
    expect(commandsOf(mission)).not.toContain(22);
    expect(distance(placeOf(mission!.items[mission!.startItem!]), { x: 0, y: 300 })).toBeLessThan(0.1);
    expect(Math.max(...mission!.predicted!.misses)).toBeLessThan(3);
  });
});

describe.each(['ardupilot', 'px4'] as const)('actions on %s', (autopilot) => {
  const runAt = (mission: Mission, test: (item: MissionItem) => boolean): Point[] =>
    mission.items.filter(test).map(({ seq }) => flownTo(mission, seq).at(-1)!);

  it('run as the aircraft passes their target', async () => {
    const acting = targets.map((target, i) => ({ ...target, actions: [bare(203, i)] }));
    const { mission } = await quick({ targets: acting, home }, { autopilot });
    targets.forEach((target, i) => {
      const [where] = runAt(mission!, ({ command, param1 }) => command === 203 && param1 === i);
      expect(distance(where, plane.toLocal(target))).toBeLessThan(5);
    });
  });

  it('keep the camera on along each line and off in the turns, whichever way it is flown', async () => {
    const lines = [0, 40, 80, 120, 160, 200].map((x) => ({
      ...at(x, 600),
      lat2: at(x, 1000).lat,
      lon2: at(x, 1000).lon,
      actions: [bare(206, 25)],
      endActions: [bare(206, 0)],
    }));
    const { mission } = await quick({ targets: lines, home }, { autopilot });
    const on = runAt(mission!, ({ command, param1 }) => command === 206 && param1 === 25);
    const off = runAt(mission!, ({ command, param1 }) => command === 206 && param1 === 0);
    expect(new Set(on.map(({ y }) => Math.round(y / 10) * 10))).toEqual(new Set([600, 1000]));
    expect(on.map(({ x, y }, i) => [Math.round((off[i].x - x) / 5) + 0, Math.round((off[i].y + y) / 10)])).toEqual(
      lines.map(() => [0, 160]),
    );
    expect(Math.max(...mission!.predicted!.misses)).toBeLessThan(2);
  });
});

describe('the item budget', () => {
  it('is kept by dropping waypoints between the targets, and never a target', async () => {
    const { mission } = await quick({ targets, home }, { maxItems: 34 });
    expect(mission!.items).toHaveLength(34);
    expect(new Set(mission!.visitItems).size).toBe(14);
    expect(Math.max(...mission!.predicted!.misses)).toBeLessThan(5);
  });

  it('is an error where it is set and cannot be met', async () => {
    await expect(quick({ targets, home }, { maxItems: 12 })).rejects.toMatchObject({
      code: ErrorCode.NoPlan,
      message: expect.stringMatching(/at least \d+ items, and the budget is 12/),
    });
  });

  it("leaves a tour without a mission where the autopilot's own cannot be", async () => {
    const many = Array.from({ length: 501 }, (_, i) => at((i % 23) * 300, 600 + Math.floor(i / 23) * 300));
    const result = await quick({ targets: many }, { autopilot: 'px4', iterations: 0 });
    expect([result.plan.visits.length, result.mission, result.missionError?.code]).toEqual([501, undefined, 3]);
    expect(result.plan.warnings.join()).toMatch(/budget is 500/);
  });
});

describe('a fence', () => {
  const polygon = [at(-700, -130), at(400, -130), at(400, 1300), at(-700, 1300)];
  const fence = {
    zones: [
      { inclusion: true, polygon },
      { inclusion: false, center: at(0, 330), radius: 120 },
    ],
  };

  it.each(['ardupilot', 'px4'] as const)('holds the takeoff, the track and the landing on %s', async (autopilot) => {
    const { mission } = await quick({ targets: few, home, fence }, { autopilot, ending: 'land' });
    const points = [
      ...mission!.predicted!.track.map(plane.toLocal),
      ...mission!.items.filter(({ x }) => x).map(placeOf),
    ];
    const outside = ({ x, y }: Point) => x < -700 || x > 400 || y < -130 || y > 1300 || Math.hypot(x, y - 330) < 120;
    expect(points.filter(outside)).toEqual([]);
  });

  it('leaves no mission where a loiter would cross it', async () => {
    const hold = { ...placed(18, 330, 800, 100), params: placed(18, 330, 800, 100).params.with(0, 1).with(2, 90) };
    const { missionError } = await quick({ targets: [{ ...at(330, 800), hold }], home, fence });
    expect(missionError?.message).toMatch(/loiter of item \d+.* goes \d+ m outside zone 1 of the fence/);
  });

  it('becomes the items of a fence list', () => {
    const items = fenceItems(fence, { autopilot: 'ardupilot' });
    expect(items.map(({ command, param1 }) => `${command}:${param1}`).join()).toBe(
      '5001:4,5001:4,5001:4,5001:4,5004:120',
    );
    expect(placeOf(items[4]).y).toBeCloseTo(330, 1);
  });
});

describe('the library', () => {
  it('takes the aircraft from a parameter file, under what is set, and warns of a radius too tight', async () => {
    const vehicleParams = join(folder, 'plane.param');
    writeFileSync(vehicleParams, 'TRIM_ARSPD_CM,1800\nLIM_ROLL_CD,3000\nNAVL1_PERIOD,17\n');
    const { plan: tour, mission } = await quick({ targets: few }, { vehicleParams, navPeriod: 12, turnRadius: 60 });
    expect(mission!.vehicle).toMatchObject({ airspeed: 18, bankAngle: 30, navPeriod: 12 });
    expect(tour.warnings.join()).toMatch(/60 m is too tight.*115 m would do/);
    await expect(quick({ targets: few }, { vehicleParams, autopilot: 'px4' })).rejects.toThrow(
      /parameters of ardupilot/,
    );
  });

  it('can be cancelled', async () => {
    const controller = new AbortController();
    const control = { signal: controller.signal, onProgress: () => controller.abort() };
    await expect(plan({ targets, home }, { threads: 1, iterations: 1e9 }, control)).rejects.toMatchObject({
      code: ErrorCode.Cancelled,
    });
  });

  it('writes a plan, reads its targets back, and learns from a flight by another aircraft', async () => {
    // Level from the takeoff on, since the aircraft flies faster in a climb.
    const result = await quick({ targets, home }, { takeoffAltitude: 100 });
    await write(join(folder, 'a.json'), result);
    expect((await readTargets(join(folder, 'a.json'))).targets).toMatchObject(targets);

    const vehicle = { ...result.mission!.vehicle!, airspeed: 20, turnEfficiency: 0.9, rollLag: 0.4, wind: '3@200' };
    const fixes = flownTo({ ...result.mission!, vehicle }, Infinity);
    const track = fixes.map((fix) => ({ ...plane.toGeographic(fix), seconds: fix.seconds }));
    const saved = JSON.parse(readFileSync(join(folder, 'a.json'), 'utf8'));
    const { flown, profile, wind } = review(saved, track);
    expect(Math.max(...flown.misses)).toBeGreaterThan(5);
    expect([profile!.airspeed, wind]).toEqual([20, '3@200']);
    expect(profile!.turnEfficiency).toBeCloseTo(0.9, 1);
    expect(profile!.rollLag).toBeCloseTo(0.4, 1);
    expect(review(saved, track.slice(0, 2)).warnings.join()).toMatch(/nowhere near.*No profile/);
  });

  it('sends nothing that PX4 would refuse', async () => {
    const { mission } = await quick({ targets: few, home });
    await expect(upload({ ...mission!, autopilot: 'px4' }, 'udpin://127.0.0.1:1')).rejects.toThrow(/Nothing was sent/);
  });
});

describeShared('missions from the field', () => {
  it('fits the 509 positions of Kingaroy into the budget', async () => {
    const { mission } = await quick(await readTargets(sharedPath('field/wpl/ap-kingaroy-vlarge.txt')), {
      iterations: 0,
    });
    expect(mission!.items.length).toBeLessThanOrEqual(655);
  });

  it('flies Dalby inside its fence', async () => {
    const fence = sharedPath('field/fence/ap-dalby-obc2016-fence.txt');
    const { mission, missionError } = await quick(
      await readTargets(sharedPath('field/wpl/ap-dalby-obc2016.txt'), { fence }),
    );
    expect(missionError).toBeUndefined();
    expect(Math.max(...mission!.predicted!.misses)).toBeLessThan(5);
  });
});
