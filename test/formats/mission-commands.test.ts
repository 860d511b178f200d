import { describe, expect, it } from 'vitest';
import { readInput } from '../../src/formats/index.js';
import { describeShared, sharedPath } from '../support/shared.js';
import { at, command, HOME, read, targetsIn, warningsIn, wpl, type Row } from './files.js';

const stop = (lat: number, lon: number, altitude = 100): Row => [16, 3, 0, 0, 0, 0, lat, lon, altitude];
const servo = (channel: number, pwm: number): Row => [183, 3, channel, pwm];
const trigger = (metres: number): Row => [206, 3, metres, 0, 1];
const PICTURE: Row = [203, 3, 0, 0, 0, 0, 1];
const [A, B, C] = [stop(47.01, 8), stop(47.02, 8.01), stop(47.01, 8.02)];
const ids = (commands: readonly { command: number }[] = []) => commands.map((c) => c.command);
const held = async (...rows: Row[]) => (await targetsIn(wpl(HOME, ...rows))).map((target) => !!target.holdsPlace);

describe('a target holds its place', () => {
  it.each<[string, Row]>([
    ['an unknown command', [31010, 3, 1]],
    ["a script's message", [217, 3, 1]],
    ['arming the parachute', [208, 3, 1]],
    ['a transition', [3000, 2, 3]],
    ['a manoeuvre', [42703, 3, 5]],
  ])('for %s, with a warning', async (_, row) => {
    expect(await held(A, B, row, C)).toEqual([false, true, false]);
    expect(await warningsIn(wpl(HOME, A, B, row, C))).toMatch(/^Line 4: .*holds its place/);
  });

  it('where it is the last, and alone moves a servo', async () => {
    expect(await held(A, B, C, servo(8, 1100), at(21, 47, 0))).toEqual([false, false, true]);
    expect(await held(A, B, C, PICTURE, at(21, 47, 0))).toEqual([false, false, false]);
  });

  it('where it circles down for the landing', async () => {
    expect(await held(A, B, at(31, 47.005, 30), at(21, 47, 0))).toEqual([false, false, true]);
  });

  it('where the gimbal is first turned, after a picture that was taken without', async () => {
    expect(await held(A, PICTURE, [205, 3, -90], B, C)).toEqual([false, true, false]);
    expect(await held(A, [205, 3, -90], B, PICTURE, C)).toEqual([false, false, false]);
  });
});

describe('targets keep their order', () => {
  const sequences = async (...rows: Row[]) => (await targetsIn(wpl(HOME, ...rows))).map((target) => target.sequences);

  it.each([
    ['relay 0', 181, 0],
    ['servo 9', 183, 9],
    ['gripper 1', 211, 1],
  ])('where they set %s to different values', async (name, id, which) => {
    expect(await sequences(A, [id, 3, which, 1], B, C, [id, 3, which, 0])).toEqual([[name], undefined, [name]]);
  });

  it('not where each moves a servo alike, or a servo of its own', async () => {
    const pulse = [servo(9, 1900), [112, 3, 1], servo(9, 1100)];
    expect(await sequences(A, ...pulse, B, ...pulse)).toEqual([undefined, undefined]);
    expect(await sequences(A, servo(9, 1900), B, servo(10, 1100))).toEqual([undefined, undefined]);
  });
});

describe('the ending', () => {
  it.each<Row[]>([[[185, 3, 1]], [[218, 3, 22, 2]], [[400, 2, 0]]])(
    'is %j, and nothing after it is flown',
    async (row) => {
      const { targets, landing, warnings } = await read(wpl(HOME, A, B, row, C, [20, 3]));
      expect([targets.map(({ holdsPlace }) => holdsPlace), landing]).toEqual([[undefined, true], [command(row)]]);
      expect(warnings).toEqual([expect.stringMatching(/^Line 6, line 7: it comes after/)]);
    },
  );

  it('is not a parachute that comes after the return', async () => {
    const { targets, landing, warnings } = await read(wpl(HOME, A, [20, 3], [208, 3, 2]));
    expect([targets[0].actions, ids(landing)]).toEqual([undefined, [20]]);
    expect(warnings).toEqual([expect.stringMatching(/DO_PARACHUTE is left out/)]);
  });

  it('is not a parachute that a jump leads past', async () => {
    const { targets, landing, warnings } = await read(wpl(HOME, A, [177, 3, 4, -1], [208, 3, 2], B));
    expect([targets.map(({ actions }) => actions), landing]).toEqual([[undefined, undefined], undefined]);
    expect(warnings!.join()).toMatch(/DO_PARACHUTE is left out/);
  });

  it('keeps what is set for the landing, waits for it, or is run on the ground', async () => {
    const rows = [[205, 3, 0], [114, 3, 200], servo(8, 1100), at(21, 47, 0), [223, 3, 0]];
    const { targets, landing } = await read(wpl(HOME, A, B, ...rows));
    expect([targets[1].actions, ids(landing)]).toEqual([undefined, [205, 16, 114, 183, 21, 223]]);
  });

  it('takes with it the transition of a landing that is left out', async () => {
    const rows = [A, [3000, 2, 3], at(85, 47.011, 0), at(84, 47.011), [3000, 2, 4], B, at(85, 47, 0)];
    expect((await targetsIn(wpl(HOME, ...rows))).map(({ actions }) => actions)).toEqual([undefined, undefined]);
  });

  it('is said to come before a waypoint that is a target', async () => {
    expect(await warningsIn(wpl(HOME, A, [20, 3], B))).toMatch(/^Line 5: it comes after the return/);
  });
});

describe('a command that names an item', () => {
  it.each<Row[]>([[[177, 3, 1, 2]], [[224, 3, 1]], [[601, 3, 7, 1]], [[201, 2, 2, 1]]])(
    'is left out: %j',
    async (row) => {
      const { targets, warnings } = await read(wpl(HOME, A, row, B));
      expect(targets.flatMap(({ actions = [], state = [] }) => [...actions, ...state])).toEqual([]);
      expect(warnings).toEqual([expect.stringMatching(/^Line 4: \w+ is left out: it depends on the order/)]);
    },
  );
});

describe('a condition', () => {
  it('of distance becomes a target at that place and height, on the course of its leg', async () => {
    const [, point] = await targetsIn(wpl(HOME, stop(47.01, 8), [114, 3, 278], PICTURE, stop(47.02, 8, 200)));
    // A quarter of the leg of 1,112 m.
    const place = { lat: expect.closeTo(47.0175, 5), lon: expect.closeTo(8), altitude: expect.closeTo(175, 0) };
    expect(point).toMatchObject({ ...place, course: expect.closeTo(0), actions: [command(PICTURE)] });
  });

  it('of distance is already met on a leg that is shorter', async () => {
    const targets = await targetsIn(wpl(HOME, A, [114, 3, 5000], PICTURE, B));
    expect(targets.map(({ actions }) => ids(actions))).toEqual([[203], []]);
  });

  it('of distance on the first leg counts along the way from home', async () => {
    const { takeoff, targets } = await read(
      wpl(HOME, at(22, 0, 100), [114, 3, 111], PICTURE, A).replace('0\t8\t100', '0\t0\t100'),
    );
    expect([ids(takeoff), targets[0]]).toMatchObject([[22], { lat: expect.closeTo(47.009, 4), actions: [{}] }]);
  });

  it('that is a gate becomes a target', async () => {
    const targets = await targetsIn(wpl(HOME, A, at(4501, 47.015), PICTURE, stop(47.02, 8)));
    expect(targets).toMatchObject([{}, { lat: 47.015, actions: [command(PICTURE)] }, {}]);
  });

  it('of time keeps the camera commands around it', async () => {
    const [first] = await targetsIn(wpl(HOME, A, trigger(20), [112, 3, 8], trigger(0), B));
    expect([first.oneWay, ids(first.actions)]).toEqual([true, [206, 112, 206]]);
  });
});

describe('legs with the camera on', () => {
  const ends = async (...rows: Row[]) =>
    (await targetsIn(wpl(HOME, ...rows))).map((t) =>
      'lat' in t ? [t.lat, t.lon, t.lat2, t.lon2].filter(Boolean) : [],
    );

  it('are the sweeps of a lawnmower whose camera is never stopped, with the lead-ins that it ran on', async () => {
    const sweep = (lon: number, lats: number[]) => lats.map((lat) => stop(lat, lon));
    const [north, south] = [
      [47.01, 47.011, 47.02],
      [47.02, 47.019, 47.01],
    ];
    const [first, ...rest] = [...sweep(8, north), ...sweep(8.001, south), ...sweep(8.002, north)];
    const rows = [first, trigger(25), ...rest, trigger(0)];
    expect(await ends(...rows)).toEqual([
      [47.01, 8, 47.02, 8],
      [47.02, 8.001, 47.01, 8.001],
      [47.01, 8.002, 47.02, 8.002],
    ]);
    expect(await warningsIn(wpl(HOME, ...rows))).toMatch(/^Line 7, line 10: .* the camera is off there/);
  });

  it.each<[Row, Row]>([
    [
      [2000, 2, 0, 2],
      [2001, 2],
    ],
    [
      [214, 2, 2000],
      [214, 2, 0],
    ],
  ])('are each leg of a corridor, by time as well: %j', async (start, end) => {
    expect(await ends(A, start, B, C, end, stop(47, 8.03))).toEqual([
      [47.01, 8, 47.02, 8.01],
      [47.02, 8.01, 47.01, 8.02],
      [47, 8.03],
    ]);
  });

  it('are flown one way if a command belongs to one end', async () => {
    const oneWay = async (...atEnd: Row[]) =>
      (await targetsIn(wpl(HOME, A, trigger(25), servo(9, 1900), B, trigger(0), ...atEnd)))[0].oneWay;
    expect([await oneWay(), await oneWay(servo(9, 1100))]).toEqual([true, undefined]);
  });

  it('keep a loiter at their end', async () => {
    const loiter: Row = [19, 3, 30, 0, 0, 0, 47.02, 8, 100];
    expect(await targetsIn(wpl(HOME, A, trigger(25), loiter, trigger(0)))).toMatchObject([
      { lat2: 47.02 },
      { hold: command(loiter) },
    ]);
  });

  it('are not made by a trigger that takes one picture', async () => {
    expect((await targetsIn(wpl(HOME, A, trigger(0), B))).map(({ actions }) => ids(actions))).toEqual([[206], []]);
  });
});

describe('a warning names the setting', () => {
  const mower = [0, 1, 2].flatMap((i) =>
    (i % 2 ? [47.02, 47.01] : [47.01, 47.02]).map((lat) => stop(lat, 8 + i / 1000)),
  );

  it('for a lawnmower with no camera, in a mission or a table', async () => {
    const table = ['lat,lon', ...mower.map((row) => row.slice(6, 8).join())].join('\n');
    for (const content of [wpl(HOME, ...mower), table])
      expect(await warningsIn(content)).toMatch(/--pairs.*--keep-order/);
  });

  it.each<[string, Row[]]>([
    ['comes back the way', [A, B, C, B, A]],
    ['steps down', [A, B, C, stop(47.005, 8.01, 30), at(85, 47, 0)]],
  ])('for a route that %s', async (sign, rows) => {
    expect(await warningsIn(wpl(HOME, ...rows))).toMatch(new RegExp(`${sign}.*--keep-order`));
    expect(await warningsIn(wpl(HOME, ...rows), { keepOrder: true })).toBe('');
  });

  it('not for points that are only places to visit, nor once the setting is given', async () => {
    expect(await warningsIn(wpl(HOME, A, B, C, stop(47.03, 8.005), at(85, 47, 0)))).toBe('');
    expect(await warningsIn(wpl(HOME, ...mower), { pairs: true })).toBe('');
  });
});

describeShared("other people's missions", () => {
  it.each([
    ['ap-cmac-grid.txt', /lawnmower.*--pairs.*--keep-order/],
    ['ap-dalby-obc2016.txt', /route.*--keep-order/],
  ])('%s is known for what it is', async (name, warning) => {
    expect((await readInput(sharedPath(`field/wpl/${name}`))).warnings!.join('\n')).toMatch(warning);
  });
});
