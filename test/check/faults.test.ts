// Small inputs that once gave an unsafe mission, each of which stands for a kind.
import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import { format, plan, readTargets, type Mission, type Options } from '../../src/index.js';
import { at, HOME, metresOf, placeOf } from './missions.js';
import { flaws } from './plain-rules.js';

const file = (name: string) => fileURLToPath(new URL(`faults/${name}`, import.meta.url));
const home = '47,8,430';
const QUICK = { iterations: 20, threads: 1 };

async function planned(name: string, options: Options = {}) {
  return plan(await readTargets(file(name), options), { ...QUICK, ...options });
}

async function sound(name: string, options: Options = {}) {
  const { mission, missionError, plan: tour } = await planned(name, options);
  expect(missionError).toBeUndefined();
  expect(flaws(mission!, tour.request, options)).toEqual([]);
  return mission!;
}

const waypoints = ({ items, autopilot }: Mission) =>
  items
    .slice(autopilot === 'px4' ? 0 : 1)
    .filter(({ command }) => command === 16)
    .map((item) => ({ ...item, ...placeOf(item) }));
const beyond = (mission: Mission, reach: number) => waypoints(mission).filter(({ x, y }) => Math.hypot(x, y) > reach);
const commands = ({ items }: Mission) => items.map(({ command }) => command).join();

describe('climbs', () => {
  it('are kept whole, or there is no mission', async () => {
    const options = { home, keepOrder: true };
    await expect(planned('steep.csv', { ...options, maxItems: 10 })).rejects.toThrow(/with their climbs.*budget is 10/);
    await sound('steep.csv', options);
  });

  it('come at once, and descents late', async () => {
    const mission = await sound('far.csv', { home, floor: 80, ending: 'land' });
    const far = mission.predicted!.track.filter((point) => Math.hypot(metresOf(point).x, metresOf(point).y) > 1200);
    expect(Math.min(...far.map(({ altitude }) => altitude!))).toBeGreaterThanOrEqual(80);
  });

  it('lead from a low takeoff to a safe height before any turn', async () => {
    const mission = await sound('takeoff-to-10m.waypoints');
    expect(Math.min(...waypoints(mission).map(({ z }) => z))).toBeGreaterThan(30);
    const low = await sound('points.csv', { home, takeoffAltitude: 8, runwayCourse: 270 });
    expect([low.items[1].z, Math.round(Math.abs(waypoints(low)[0].y))]).toEqual([8, 0]);
    expect(waypoints(low)[0].z).toBeGreaterThanOrEqual(30);
  });

  it('take a target that is too low to turn at as a straight pass', async () => {
    const request = { home: HOME, targets: [60, 10, 60].map((altitude, i) => ({ ...at(700 * i, 900), altitude })) };
    const { mission, plan: tour } = await plan(request, QUICK);
    expect(flaws(mission!, tour.request, {})).toEqual([]);
    expect(mission!.visitItems.map((item) => mission!.items[item].z)).toContain(10);
    expect(Math.max(...mission!.predicted!.misses)).toBeLessThan(3);
  });
});

describe('the way home', () => {
  it.each([
    ['way-home-sea.waypoints', 0, 630],
    ['way-home-terrain.waypoints', 10, 80],
  ])('of %s keeps the frame and height of the targets until near the approach', async (name, frame, z) => {
    const far = beyond(await sound(name), 1100);
    expect(new Set(far.map((item) => `${item.frame} ${item.z}`))).toEqual(new Set([`${frame} ${z}`]));
    expect(Math.hypot(far.at(-1)!.x, far.at(-1)!.y)).toBeLessThan(1600 + (frame === 10 ? 2000 : 0));
  });

  it("of a VTOL arrives at the input's height", async () => {
    expect(waypoints(await sound('vtol-land-from-200m.waypoints')).at(-1)!.z).toBe(200);
  });

  it('is no lower than RTL would fly it', async () => {
    const mission = await sound('rtl-from-30m.waypoints');
    const back = mission.items.slice(Math.max(...mission.visitItems), -1).map(placeOf);
    expect(back.filter(({ y }) => y < 2200).map(({ z }) => z)).toEqual([100]);
    expect(back.findLast(({ y }) => y >= 2200)!.z).toBe(100);
  });

  it('is led round where the turn into RTL would leave the fence', async () => {
    const options = {
      home,
      fence: file('box.poly'),
      open: true,
      keepOrder: true,
      runwayCourse: 0,
      bankAngle: 45,
      wind: '7@180',
      windError: 0,
      turnEfficiency: 0.69,
    };
    const mission = await sound('near-edge.csv', options);
    expect(mission.warnings.join()).toMatch(/RTL would leave the fence/);
    expect(Math.hypot(waypoints(mission).at(-1)!.x, waypoints(mission).at(-1)!.y)).toBeLessThan(1);
  });

  it('leads round a zone to the rally point that RTL will take', async () => {
    const mission = await sound('rally-behind-zone.waypoints');
    expect(Math.round(waypoints(mission).at(-1)!.y / 10)).toBe(-100);
    expect(mission.findings!.map(({ rule }) => rule)).toContain('failsafe');
  });

  it('ends in a loiter where RTL would break the ceiling, unless RTL is asked for', async () => {
    const options = { home, ceiling: 70, ignoreAltitudes: true, altitude: 60 };
    expect((await sound('points.csv', options)).items.at(-1)).toMatchObject({ command: 17, z: 65 });
    expect((await planned('points.csv', { ...options, ending: 'rtl' })).missionError!.message).toMatch(/RTL.*100 m/);
  });
});

describe('a refusal', () => {
  it('stops the mission and its files, and can be overruled', async () => {
    const options = { home, ceiling: 120, takeoffAltitude: 150 };
    const result = await planned('points.csv', options);
    expect([result.mission, result.missionError!.code]).toEqual([undefined, 3]);
    expect(result.missionError!.message).toMatch(/Item 1 .* 165 m .* 120 m.*--accept ceiling/);
    await expect(format('.waypoints', result)).rejects.toThrow(/ceiling/);
    expect((await planned('points.csv', { ...options, accept: 'fence' })).mission).toBeUndefined();
    const { mission, plan: tour } = await planned('points.csv', { ...options, accept: 'ceiling' });
    expect(mission!.findings).toMatchObject([{ rule: 'ceiling', severity: 'warning', accepted: true }]);
    expect(tour.warnings.join()).toMatch(/Accepted \(ceiling\)/);
  });

  it('is given for targets below home, unless a floor vouches for them', async () => {
    expect((await planned('below-home.waypoints')).missionError!.message).toMatch(/330 m below home/);
    const mission = await sound('below-home.waypoints', { floor: -330, descentAngle: 20, climbAngle: 20 });
    expect(waypoints(mission).at(-1)).toMatchObject({ frame: 0, z: 430 + 100 });
  });

  it('is given where the takeoff cannot keep the margin', async () => {
    const options = { home, fence: file('zone-by-runway.csv'), fenceMargin: 50 };
    expect((await planned('points.csv', { ...options, runwayCourse: 0 })).missionError!.message).toMatch(/No takeoff/);
    expect((await sound('points.csv', options)).leastRoom).toBeGreaterThan(49.5);
  });
});

describe("the vehicle's parameters", () => {
  it('give the radius of a loiter', async () => {
    const { missionError } = await planned('loiter-time.waypoints', { vehicleParams: file('loiter-radius.param') });
    expect(missionError!.message).toMatch(
      /loiter of item \d+, which is flown at a radius of 1[5-9]\d m, goes \d+ m outside/,
    );
  });

  it('give the fence and the climb', async () => {
    const vehicleParams = file('vehicle-limits.param');
    await expect(planned('points.csv', { home, vehicleParams })).rejects.toThrow(/ceiling.*vehicle's own fence/);
    const parameters = {
      AIRSPEED_CRUISE: 17.5,
      TECS_CLMB_MAX: 2,
      FENCE_ENABLE: 1,
      FENCE_TYPE: 3,
      FENCE_ALT_MAX: 90,
      FENCE_RADIUS: 800,
    };
    const request = { targets: [at(500, 580), at(-200, 300)], aircraft: { parameters } };
    const { mission, plan: tour } = await plan(request, { ...QUICK, home, altitude: 80 });
    // 2 m/s at 17.5 m/s is 6.5°.
    expect(flaws(mission!, tour.request, { climbAngle: 6.5, ceiling: 90 })).toEqual([]);
    expect(
      Math.max(...mission!.predicted!.track.map((point) => Math.hypot(metresOf(point).x, metresOf(point).y))),
    ).toBeLessThan(781);
  });

  it('are said to be assumed where they are missing', async () => {
    const mission = await planned('points.csv', { home, vehicleParams: file('no-roll-limit.param') });
    expect(mission.plan.warnings.join()).toMatch(/assumed: bankAngle 65/);
    expect(mission.mission!.assumed).not.toHaveProperty('airspeed');
  });
});

describe('takeoffs and landings', () => {
  it('lead onto the wing, where Q_ENABLE 2 would keep a quadplane hovering', async () => {
    const request = {
      targets: [at(0, 1500)],
      home: HOME,
      aircraft: { parameters: { AIRSPEED_CRUISE: 22, Q_ENABLE: 2 } },
    };
    const { items } = (await plan(request, QUICK)).mission!;
    expect(items.slice(1, 4)).toMatchObject([{ command: 84 }, { command: 3000, param1: 4 }, { command: 16 }]);
  });

  it("start from home, whatever the takeoff's old position", async () => {
    expect(beyond(await sound('takeoff-old-position.waypoints'), 2000)).toEqual([]);
  });

  it('on PX4 have a DO_LAND_START', async () => {
    expect(commands(await sound('points.csv', { home, autopilot: 'px4' }))).toMatch(/,189,16,21$/);
  });

  it("keep a PX4 VTOL's steep approach, and its last landing", async () => {
    const kept = await sound('px4-vtol-nav-land.plan', { autopilot: 'px4' });
    expect(kept.items.at(-2)).toMatchObject({ x: 470_010_000, y: 80_020_000, z: 50 });
    expect((await sound('land-twice.plan', { autopilot: 'px4' })).items.at(-1)).toMatchObject({ x: 47e7, y: 8e7 });
  });

  it.each([
    ['ardupilot', /^16,84(,16)+,85$/],
    ['px4', /^84(,16)+,189,85$/],
  ] as const)('are vertical for a VTOL on %s', async (autopilot, expected) => {
    expect(commands(await sound('points.csv', { home, autopilot, airframe: 'vtol' }))).toMatch(expected);
    const parameters = autopilot === 'px4' ? { FW_R_LIM: 50, MAV_TYPE: 22 } : { ROLL_LIMIT_DEG: 45, Q_ENABLE: 1 };
    const { mission } = await plan({ targets: [at(0, 900)], home: HOME, aircraft: { parameters } }, QUICK);
    expect(commands(mission!)).toMatch(expected);
  });
});
