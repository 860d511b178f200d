// A planned mission does what its input did. test/sitl/commands.sitl.ts flies the same files in ArduPlane.
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { distance } from '../../src/geometry/pose.js';
import { format, plan, readTargets, type Options, type PlanRequest } from '../../src/index.js';
import { command, HOME, read, wpl, type Row } from '../formats/files.js';
import { eventsOf, place } from './events.js';

const input = (name: string) => join(import.meta.dirname, 'inputs', name);

async function planned(given: string | PlanRequest, options: Options = {}) {
  const request = typeof given === 'string' ? await readTargets(input(given), options) : given;
  const { plan: tour, mission, missionError } = await plan(request, { iterations: 30, threads: 1, ...options });
  if (!mission) throw missionError;
  const { events, dropped } = eventsOf(mission);
  const of = (id: number) => events.filter(({ item }) => item.command === id);
  const ids = mission.items.map((item) => item.command);
  return {
    tour,
    mission,
    ids,
    dropped,
    of,
    order: tour.visits.map(({ index }) => index),
    said: tour.warnings.join('\n'),
  };
}

const stop = (lat: number, lon: number): Row => [16, 3, 0, 0, 0, 0, lat, lon, 100];
const servo = (channel: number, pwm: number): Row => [183, 3, channel, pwm];
const missionOf = (...rows: Row[]) => read(wpl(HOME, [22, 3, 15, 0, 0, 0, 0, 0, 40], ...rows));
/** In an order that no short tour has. */
const CROSSED = [
  stop(47.012, 8.008),
  stop(47.003, 8.001),
  stop(47.012, 8.012),
  stop(47.003, 8.006),
  stop(47.012, 8.016),
];

const picture: Row = [203, 3, 0, 0, 0, 0, 1];
const camera = (metres: number): Row => [206, 3, metres];
const LANDING: Row[] = [
  [189, 3],
  [16, 3, 0, 0, 0, 0, 47, 7.988, 60],
  [21, 3, 0, 0, 0, 0, 47, 8, 0],
];
/** Two sweeps of a survey, north and back. */
const SWEEPS = [
  ...[stop(47.004, 8.002), camera(25), stop(47.012, 8.002), camera(0)],
  ...[stop(47.012, 8.003), camera(25), stop(47.004, 8.003), camera(0)],
];
const pointsOf = (rows: Row[]) => rows.map((row) => ({ lat: row[6], lon: row[7] }));

describe('what ends the flight', () => {
  it('runs at the waypoint beyond a survey, though it lies in line with the last sweep', async () => {
    const { of } = await planned(await missionOf(...SWEEPS, stop(47.001, 8.003), [208, 3, 2]));
    expect(distance(of(208)[0], place(47.001, 8.003))).toBeLessThan(30);
  });

  it.each([
    ['loop', [177, 3, 2, -1]],
    ['loiter', [17, 3, 0, 0, 0, 0, 47.002, 8, 100]],
  ])('is left out where an endless %s keeps the input from it', async (_, endless) => {
    const { landing, warnings } = await missionOf(...CROSSED, endless, [208, 3, 2]);
    expect([landing, warnings!.join()]).toEqual([undefined, expect.stringMatching(/DO_PARACHUTE is left out/)]);
  });

  it('does not move to another target when its own is skipped', async () => {
    const fence = { zones: [{ inclusion: false, center: { lat: 47.012, lon: 8.016 }, radius: 100 }] };
    const options = { skipUnreachable: true };
    const recovered = { ...(await missionOf(...CROSSED, [208, 3, 2])), fence };
    await expect(planned(recovered, options)).rejects.toThrow(/ends at target 4, .* left out/);
    const { said } = await planned({ ...(await missionOf(...CROSSED, servo(9, 1100))), fence }, options);
    expect(said).toMatch(/Target 4 is left out, and so is its DO_SET_SERVO/);
  });

  it('may be left out after a landing, where the autopilot lacks it', async () => {
    const { ids, said } = await planned(await missionOf(...CROSSED, ...LANDING, [400, 3, 0]));
    expect([ids.at(-1), said]).toEqual([21, expect.stringMatching(/COMPONENT_ARM_DISARM is left out/)]);
  });

  it('has the last line flown towards it', async () => {
    const { targets } = await missionOf(...SWEEPS, [208, 3, 2]);
    expect(targets.map(({ oneWay }) => oneWay)).toEqual([undefined, true]);
  });

  it("is last where it is a target's action, and is refused with targets after it", async () => {
    const [first, second, third] = pointsOf(CROSSED);
    const recovery = { ...third, actions: [command([208, 3, 2])] };
    expect((await planned({ targets: [first, second, recovery] }, { home: '47,8,430' })).ids.at(-1)).toBe(208);
    await expect(planned({ targets: [first, recovery, second] })).rejects.toThrow(/Target 1 has a DO_PARACHUTE/);
  });

  it('cuts the engine on the final approach, and not at the target that starts it', async () => {
    const { ids } = await planned(await missionOf(...CROSSED, [223, 3, 0], picture, LANDING[2]));
    expect(ids.slice(-3)).toEqual([16, 223, 21]);
    expect(ids).toContain(203);
  });

  it('is the last item, and runs at the last target', async () => {
    const { ids, order, of } = await planned('parachute-last.waypoints');
    expect([ids.at(-1), order.at(-1)]).toEqual([208, 3]);
    expect(distance(of(208)[0], place(47.01, 8.016))).toBeLessThan(30);
  });

  it('still runs after other commands and a delay, as far on as it did', async () => {
    const { ids, of, dropped, said } = await planned('delayed-parachute.waypoints');
    expect([ids.at(-1), dropped]).toEqual([208, []]);
    // 4 s south of the waypoint, at 22 m/s.
    expect(distance(of(208)[0], place(47.004 - 88 / 111_171, 8))).toBeLessThan(30);
    expect(said).toMatch(/Line 14: it comes after DO_PARACHUTE/);
  });

  it('is the last of two landings', async () => {
    const { mission, said } = await planned('land-twice.plan', { autopilot: 'px4' });
    expect(mission.items.filter((item) => item.command === 85)).toMatchObject([{ x: 47e7, y: 8e7 }]);
    expect(mission.items.at(-1)!.command).toBe(85);
    expect(said).toMatch(/Item 3: NAV_VTOL_LAND is left out/);
  });
});

describe('the order of the targets', () => {
  it('opens a servo before closing it, and is free otherwise', async () => {
    const { of, order } = await planned('servo-open-close.waypoints');
    expect(of(183).map(({ item }) => item.param2)).toEqual([1900, 1100]);
    expect(order).not.toEqual([0, 1, 2, 3]);
  });

  it('tells of a picture that is now taken before its relay is switched on', async () => {
    const rows = [CROSSED[0], [181, 3, 0, 1], CROSSED[1], picture, CROSSED[2]];
    expect((await planned(await missionOf(...rows), { firstTarget: 1 })).said).toMatch(
      /relay 0 is not set .* target 1\./,
    );
    expect((await planned(await missionOf(...rows), { keepOrder: true })).said).not.toMatch(/relay 0/);
  });

  it('heeds the commands of a request that no file gave', async () => {
    const targets = CROSSED.map((row, i) => ({ lat: row[6], lon: row[7], actions: [command(servo(9, 1000 + i))] }));
    expect((await planned({ targets }, { home: '47,8,430' })).order).toEqual([0, 1, 2, 3, 4]);
  });

  it('keeps the place of a command that changes the flight', async () => {
    const { order, said } = await planned(await missionOf(...CROSSED.toSpliced(3, 0, [207, 3, 1])));
    expect([order.slice(0, 2).sort(), order[2]]).toEqual([[0, 1], 2]);
    expect(said.match(/DO_FENCE_ENABLE .* holds its place/g)).toHaveLength(1);
  });
});

describe('a state', () => {
  it('that prepares for a picture is set before it', async () => {
    const pitches = [-90, -30, -60];
    const { mission, order } = await planned(
      await missionOf(...pitches.flatMap((pitch, i) => [CROSSED[i], [205, 3, pitch], picture])),
    );
    const aims = mission.items.flatMap((item, i) => (item.command === 203 ? mission.items[i - 1].param1 : []));
    expect(aims).toEqual(order.map((index) => pitches[index]));
  });

  it('lasts from before the takeoff until after the landing, where it did', async () => {
    const request = await read(wpl(HOME, [2500, 3], [22, 3, 15, 0, 0, 0, 0, 0, 40], ...CROSSED, ...LANDING, [2501, 3]));
    expect((await planned(request)).ids.filter((id) => id !== 16)).toEqual([2500, 22, 189, 21, 2501]);
  });

  it('keeps the camera running round a loiter at the end of a line', async () => {
    const loiter = [18, 3, 2, 0, 80, 0, 47.012, 8.012, 100];
    const { mission, ids } = await planned(await missionOf(CROSSED[0], camera(30), loiter, camera(0), CROSSED[1]));
    expect(mission.items[ids.indexOf(18) - 1]).toMatchObject({ command: 206, param1: 30 });
  });

  it('is told of where a request has the camera run on the way to a point', async () => {
    const targets = pointsOf(CROSSED).map((point, i) => (i === 1 ? { ...point, state: [command(camera(30))] } : point));
    expect((await planned({ targets }, { home: '47,8,430', firstTarget: 1 })).said).toMatch(
      /other ground on the way to target 1/,
    );
  });

  it('that cannot be undone, like the throttle, does not reach the targets before it', async () => {
    const { targets } = await missionOf(CROSSED[0], CROSSED[1], [178, 3, 0, -1, 80], CROSSED[2], CROSSED[3]);
    expect(targets.map(({ holdsPlace }) => holdsPlace)).toEqual([undefined, undefined, true, undefined]);
  });

  it('is warned of, where it was meant for a leg that may not be flown', async () => {
    const filmed = await missionOf(CROSSED[0], [2500, 3], CROSSED[1], [2501, 3], ...CROSSED.slice(2));
    expect(filmed.warnings!.join()).toMatch(/records video on some of its legs.*--keep-order/);
    const early = await missionOf(camera(30), CROSSED[0], camera(0), CROSSED[1]);
    expect(early.warnings!.join()).toMatch(/camera runs on the way to it from the takeoff/);
  });
});

describe('a burst of pictures or a repeat', () => {
  it('is spent on the leg that it was, and stopped where it was', async () => {
    const rows = [CROSSED[0], [2000, 3, 0, 2, 100], CROSSED[1], [2001, 3], ...CROSSED.slice(2)];
    const { of, said } = await planned(await missionOf(...rows));
    expect(distance(of(2000)[0], place(47.012, 8.008))).toBeLessThan(30);
    expect(distance(of(2001)[0], place(47.003, 8.001))).toBeLessThan(60);
    expect(said).not.toMatch(/A delay or a repeat/);
  });

  it('is warned of where it outlasts its leg, as a delay is', async () => {
    const outlasting = [[[184, 3, 9, 1900, 10, 4]], [[112, 3, 40], servo(9, 1900)]];
    for (const rows of outlasting) {
      const { said } = await planned(await missionOf(CROSSED[0], ...rows, CROSSED[2], CROSSED[1]));
      // 304 m at 22 m/s.
      expect(said).toMatch(/takes 40 s, on a leg of 14 s/);
    }
  });
});

describe('every command has time to run', () => {
  it('of those that set the state for the first target, in a mission that starts in the air', async () => {
    const state = [
      [178, 3, 0, 20],
      [205, 3, -90],
      [531, 3, 2, 50],
      [532, 3, 2, 50],
      [2500, 3],
      [202, 3, 1],
    ];
    const start = { lat: 47, lon: 8, course: 0, altitude: 100 };
    const { of, dropped } = await planned({ ...(await read(wpl(HOME, ...state, ...CROSSED))), start });
    expect([of(202).length, dropped]).toEqual([1, []]);
  });

  it('after a delay, which is spent on the leg that it was', async () => {
    const { of, dropped } = await planned('delay-after-servo.waypoints', { keepOrder: true });
    const [open, shut] = of(183);
    expect(dropped).toEqual([]);
    expect(shut.seconds - open.seconds).toBeCloseTo(10.3, 0);
    // 227 m along the leg of 811 m to 47.005, 8.003.
    expect(distance(shut, place(47.012 - 0.28 * 0.007, 8 + 0.28 * 0.003))).toBeLessThan(30);
  });

  it('at the end of a line', async () => {
    const { of, dropped } = await planned('two-commands-a-line.waypoints', { pairs: true });
    expect([of(206).length, of(183).length, dropped]).toEqual([12, 12, []]);
  });

  it('where a waypoint has many, also the last one before a return', async () => {
    const many = [5, 6, 7, 8, 9, 10, 11, 12].map((channel) => servo(channel, 1500));
    const request = await missionOf(...CROSSED.flatMap((row) => [row, ...many]), [20, 3]);
    const { of, dropped } = await planned(request, { open: true, windError: 0, turnEfficiency: 0.69 });
    expect([of(183).length, dropped]).toEqual([40, []]);
  });

  it('on each side of a loiter that has no position', async () => {
    const { ids } = await planned(await missionOf(CROSSED[0], servo(9, 1900), [19, 3, 30], servo(9, 1100), CROSSED[1]));
    expect(ids.filter((id) => id === 183 || id === 19)).toEqual([183, 19, 183]);
  });

  it('after the takeoff', async () => {
    const { ids, said } = await planned(await missionOf(servo(7, 1900), servo(8, 1900), ...CROSSED));
    expect(ids.slice(1, 4)).toEqual([22, 16, 16]);
    expect([ids.filter((id) => id === 183).length, said]).toEqual([2, expect.stringMatching(/after the takeoff/)]);
  });

  it('where the next target is nearer than a delay is long', async () => {
    const actions = [servo(9, 1900), [112, 3, 20], servo(9, 1100)].map(command);
    const targets = [
      { lat: 47.005, lon: 8, actions },
      { lat: 47.006, lon: 8 },
      { lat: 47.015, lon: 8 },
    ];
    const { of, dropped } = await planned({ targets }, { home: '47,8,430', keepOrder: true });
    const [open, shut] = of(183);
    expect(dropped).toEqual([]);
    expect(Math.abs(shut.seconds - open.seconds - 20)).toBeLessThan(1.5);
  });

  it('on PX4, which has no delay, by a waypoint as far on', async () => {
    const request = await missionOf(CROSSED[0], [211, 3, 1, 0], [112, 3, 10], [211, 3, 1, 1], CROSSED[1], CROSSED[2]);
    const { mission, ids } = await planned(request, { autopilot: 'px4', airspeed: 15 });
    const [open, shut] = mission.items.filter((_, i) => ids[i + 1] === 211).map(({ x, y }) => place(x / 1e7, y / 1e7));
    expect(ids).not.toContain(112);
    expect(Math.abs(distance(open, shut) - 150)).toBeLessThan(25);
  });
});

describe('a command that waits for a distance', () => {
  it('runs where it did', async () => {
    const { of } = await planned('condition-distance.waypoints');
    // 100 m short of 47.012, 8.008, on the leg of 988 m from 47.005, 8.
    expect(distance(of(183)[0], place(47.012 - 0.101 * 0.007, 8.008 - 0.101 * 0.008))).toBeLessThan(20);
  });

  it('stays right before a landing whose approach is added', async () => {
    const { ids } = await planned(
      await missionOf(...CROSSED, [114, 3, 200], servo(8, 1100), [85, 3, 0, 0, 0, 0, 47, 8, 0]),
    );
    expect(ids.slice(-3)).toEqual([114, 183, 85]);
  });

  it('keeps the leg between two pairs that it counts along', async () => {
    const rows = [
      stop(47.004, 8),
      stop(47.014, 8),
      [114, 3, 100],
      servo(9, 1900),
      stop(47.014, 8.01),
      stop(47.004, 8.01),
      stop(47.004, 8.001),
      stop(47.014, 8.001),
    ];
    const { of } = await planned(await read(wpl(HOME, ...rows), { pairs: true }));
    // The turn onto the next line takes the path a turning radius north of the input's leg.
    expect(distance(of(183)[0], place(47.014, 8.01 - 100 / 76_056))).toBeLessThan(120);
  });

  it('does so on a line too', async () => {
    const rows = [
      stop(47.005, 8),
      [114, 3, 300],
      servo(9, 1900),
      stop(47.015, 8),
      stop(47.015, 8.003),
      stop(47.005, 8.003),
    ];
    const { of } = await planned(await read(wpl(HOME, ...rows), { pairs: true }));
    expect(distance(of(183)[0], place(47.015 - 300 / 111_171, 8))).toBeLessThan(20);
  });
});

describe('the commands that are written', () => {
  it('have 0 for the parameters that a request leaves off', async () => {
    const targets = pointsOf(CROSSED.slice(0, 2)).map((point) => ({
      ...point,
      actions: [{ command: 183, frame: 2, params: [9, 1900] }],
    }));
    const { of } = await planned({ targets }, { home: '47,8,430' });
    expect(of(183)[0].item).toMatchObject({ param3: 0, param4: 0, x: 0, y: 0, z: 0 });
  });

  it('tell the camera to shoot with a 1 in x', async () => {
    const { of } = await planned('digicam.waypoints');
    expect(of(203).map(({ item }) => item.x)).toEqual([1, 1]);
  });

  it("end ArduPlane's region of interest with a DO_SET_ROI of zeros", async () => {
    const { of, ids } = await planned('roi.waypoints');
    expect(ids).not.toContain(197);
    expect(of(201).map(({ item: { x, y, z } }) => [x, y, z])).toEqual([
      [470044966, 80065933, 0],
      [0, 0, 0],
    ]);
  });

  it('leave out what the autopilot lacks, and say so', async () => {
    const { ids, said } = await planned('px4-plan.plan', { autopilot: 'ardupilot' });
    expect(ids).not.toContain(530);
    expect(said).toMatch(/SET_CAMERA_MODE is left out: ArduPlane does not take it/);
  });
});

describe("a .plan's aircraft", () => {
  it('is the default, and a setting overrides it', async () => {
    const { mission, ids } = await planned('px4-plan.plan');
    // The file's 17 m/s is equivalent airspeed, and its home is 400 m up.
    expect(mission.vehicle).toMatchObject({ autopilot: 'px4', airspeed: 17.4 });
    expect(ids).toContain(530);
    expect((await planned('px4-plan.plan', { airspeed: 19 })).mission.vehicle).toMatchObject({ airspeed: 19 });
  });

  it('is written to a .plan, and read from it', async () => {
    const { tour, mission } = await planned('land-twice.plan', { airspeed: 18 });
    const { aircraft } = await read(await format('.plan', { plan: tour, mission }));
    expect(aircraft).toEqual({ autopilot: 'px4', airspeed: 17.6, vtol: true });
  });
});

it('a lawnmower is recognised with waypoints along its sweeps', async () => {
  const sweep = [47.004, 47.006, 47.008, 47.01];
  const rows = [0, 1, 2].flatMap((i) => (i % 2 ? sweep.toReversed() : sweep).map((lat) => stop(lat, 8 + i / 1000)));
  expect((await missionOf(...rows)).warnings!.join()).toMatch(/lawnmower/);
});

describe.each([
  ['grid-camera.waypoints', undefined],
  ['grid-lead-in.waypoints', 111],
])('the survey %s', (name, runIn) => {
  it.each([false, true])('is read as six lines (pairs: %s)', async (pairs) => {
    const { targets } = await readTargets(input(name), { pairs });
    const lines = targets.map((line) => ('lat' in line ? [[line.lat, line.lat2].sort(), line.lon, line.runIn] : []));
    expect(lines).toEqual([8.004, 8.0048, 8.0056, 8.0064, 8.0072, 8.008].map((lon) => [[47.004, 47.013], lon, runIn]));
  });

  it('has the camera on from end to end of each', async () => {
    const triggers = (await planned(name)).of(206);
    expect(triggers.map(({ item }) => item.param1)).toEqual(Array(6).fill([25, 0]).flat());
    for (let i = 0; i < 12; i += 2) expect(Math.abs(distance(triggers[i], triggers[i + 1]) - 1000)).toBeLessThan(20);
  });
});
