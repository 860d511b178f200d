import { describe, expect, it } from 'vitest';
import type { Command } from '../../src/index.js';
import { at, bare, box, findingsOf, metresOf, noFly, placed, RTL, takeoff, verdictOf, waypoint } from './missions.js';

const circuit = [takeoff(), waypoint(0, 900), waypoint(600, 900), waypoint(600, 300)];
const approach = [bare(189), waypoint(700, 0, 75), waypoint(350, 0, 30), placed(21, 0, 0, 0)];
const roomy = { fence: { zones: [box(-500, -500, 1200, 1400)] } };

/** Each finding as "severity rule item". */
const found = (commands: readonly Command[], known = {}) =>
  findingsOf(commands, known).map(({ severity, rule, item }) => `${severity} ${rule} ${item}`);
const errors = (commands: readonly Command[], known = {}) =>
  found(commands, known).filter((f) => f.startsWith('error'));
const said = (commands: readonly Command[], known = {}) => findingsOf(commands, known)[0].message;

it('has nothing against a plain circuit', () => {
  const limits = { ...roomy, ceiling: 120, floor: 80, parameters: { RTL_AUTOLAND: 1 } };
  expect(found([...circuit, RTL], limits)).toEqual([]);
  expect(found([...circuit, ...approach], limits)).toEqual([]);
});

describe('fence', () => {
  it('finds a turn that crosses it, though every waypoint and leg is inside', () => {
    // At 22 m/s and 30° no turn is tighter than 85 m, and this one begins under 50 m before the waypoint.
    const mission = [takeoff(), waypoint(0, 1000), waypoint(30, 300), RTL];
    const known = { fence: { zones: [box(-600, -600, 600, 1030)] }, bankAngle: 30 };
    const [finding] = findingsOf(mission, known);
    expect(finding).toMatchObject({ severity: 'error', rule: 'fence', item: 3 });
    expect(metresOf(finding.position!).y).toBeGreaterThan(1035);
    expect(verdictOf(mission, known).leastRoom).toBeCloseTo(1030 - metresOf(finding.position!).y, -1);
  });

  it('holds the margin, and gives the least room', () => {
    const known = { fence: { zones: [noFly(-130, 600, 100)] }, runwayCourse: 0 };
    expect(verdictOf([...circuit, RTL], known).leastRoom).toBeCloseTo(30, 0);
    expect(errors([...circuit, RTL], known)).toEqual([]);
    expect(said([...circuit, RTL], { ...known, fenceMargin: 50 })).toMatch(/item 2 comes within 30 m .* 50 m/);
    expect(found([...circuit, RTL], { ...known, fenceMargin: 32 })).toContain('warning fence 2');
  });

  it('follows the takeoff along the runway, and not to the first waypoint', () => {
    const fence = { zones: [noFly(-200, 0, 50)] };
    expect(errors([...circuit, ...approach], { fence, runwayCourse: 270 })).toContain('error fence 1');
    expect(found([...circuit, ...approach], { fence })).toContain('warning fence 1');
    expect(errors([...circuit, ...approach], { fence })).toEqual([]);
  });

  it('follows the turn after a short takeoff as well as after a long one', () => {
    // A takeoff to 40 m may end anywhere from about 100 m to 280 m along the runway.
    const mission = [takeoff(), waypoint(-900, 0), waypoint(-900, -600), placed(17, -300, -600, 100)];
    const withZoneAt = (y: number) => errors(mission, { fence: { zones: [noFly(-200, y, 15)] }, runwayCourse: 0 });
    expect([70, 130, 220, 290, 420].map((y) => withZoneAt(y)[0])).toEqual([
      undefined,
      ...Array(3).fill('error fence 2'),
      undefined,
    ]);
  });

  it('warns that a quadplane near it sets off the way that it faces', () => {
    const mission = [placed(84, 0, 0, 40), waypoint(0, 900), placed(17, 400, 400, 100)];
    const withEdgeAt = (south: number) =>
      found(mission, { airframe: 'vtol', fence: { zones: [box(-500, south, 1200, 1400)] } });
    expect(withEdgeAt(-70)).toContain('warning fence 1');
    expect(withEdgeAt(-300)).toEqual([]);
    const near = { airframe: 'vtol', fence: { zones: [box(-500, -70, 1200, 1400)] } };
    expect(said(mission, near)).toMatch(/on course 0° alone/);
    expect(found(mission, { ...near, runwayCourse: 0 })).toEqual([]);
  });

  it('lets a flight leave a home that lies within the margin', () => {
    const known = { fence: { zones: [box(-500, -10, 1200, 1400)] }, runwayCourse: 0 };
    expect(errors([...circuit, placed(17, 400, 400, 100)], known)).toEqual([]);
  });

  it("takes WP_LOITER_RAD for ArduPlane's LOITER_TIME, whatever the item says", () => {
    const loiter = (command: number) => [...circuit, placed(command, 1050, 600, 100, 1, 0, 60), RTL];
    expect(errors(loiter(19), { ...roomy, loiterRadius: 150 })).toContain('error fence 5');
    expect(errors(loiter(18), { ...roomy, loiterRadius: 150 })).toEqual([]);
  });

  it("widens ArduPlane's circles in thin air", () => {
    const mission = [...circuit, placed(17, 1000, 600, 100, 0, 0, 150)];
    expect(errors(mission, roomy)).toEqual([]);
    // At 3,000 m the air has 74% of its density.
    expect(errors(mission, { ...roomy, home: { lat: 47, lon: 8, altitude: 3000 } })).toEqual(['error fence 5']);
  });

  it.each([
    ['an RTL item', [RTL]],
    ['the end of the list', []],
  ])('follows the return after %s to its circle, or to a rally point', (_, ending) => {
    const mission = [...circuit, ...ending];
    expect(said(mission, { fence: { zones: [noFly(300, 150, 60)] } })).toMatch(/RTL.*on its way to home/);
    expect(said(mission, { ...roomy, rtlRadius: 520 })).toMatch(/RTL.*outside/);
    const rally = { fence: { zones: [noFly(600, -300, 60)] }, rallyPoints: [{ ...at(600, -900), altitude: 80 }] };
    expect(said(mission, rally)).toMatch(/rally point 1.*into zone 1/);
    expect(errors(mission, { ...rally, parameters: { RALLY_INCL_HOME: 1 } })).toEqual([]);
  });

  it('flies the leg that a jump makes, and a landing that only a return would reach', () => {
    const fence = { zones: [noFly(300, 600, 60)] };
    expect(errors([...circuit, RTL], { fence })).toEqual([]);
    expect(errors([...circuit, bare(177, 2, 1), RTL], { fence })).toEqual(['error fence 2']);
    expect(errors([...circuit, RTL, ...approach], { fence: { zones: [noFly(520, -20, 40)] } })).toEqual([
      'error fence 8',
    ]);
  });

  it("keeps to the vehicle's own circle where that is switched on", () => {
    const parameters = { FENCE_TYPE: 2, FENCE_RADIUS: 950 };
    expect(errors([...circuit, RTL], { parameters })).toEqual([]);
    expect(said([...circuit, RTL], { parameters: { ...parameters, FENCE_ENABLE: 1 } })).toMatch(/vehicle's own fence/);
  });

  it('looks at a zone overhead only if the flight comes up to it', () => {
    const fence = {
      zones: [],
      overhead: [{ ...noFly(300, 900, 60), band: { lower: { altitude: 200, altitudeFrame: 'home' } } }],
    };
    expect(errors([...circuit, RTL], { fence })).toEqual([]);
    expect(errors([...circuit, RTL], { fence, rtlAltitude: 250 })).toEqual(['error fence 3']);
  });
});

describe('heights', () => {
  it('keep the ceiling, in the takeoff and in RTL too', () => {
    expect(errors([...circuit, ...approach], { ceiling: 85 })).toHaveLength(1);
    expect(errors([takeoff(130), ...circuit.slice(1), RTL], { ceiling: 120 })[0]).toBe('error ceiling 1');
    expect(errors([...circuit, RTL], { ceiling: 120, rtlAltitude: 150 })).toEqual(['error ceiling 5']);
    const parameters = { FENCE_ENABLE: 1, FENCE_TYPE: 1, FENCE_ALT_MAX: 90 };
    expect(said([...circuit, RTL], { parameters, ceiling: 120 })).toMatch(/90 m of the vehicle's fence/);
  });

  it('keep the floor, but for a prompt climb and a late descent', () => {
    const land = approach.slice(2);
    expect(errors([takeoff(), waypoint(0, 5000), waypoint(350, 5000), ...land], { floor: 80 })).toEqual([
      'error floor 2',
      'error floor 4',
    ]);
    const high = [takeoff(), waypoint(0, 800), waypoint(0, 5000), waypoint(1100, 0), ...land];
    expect(errors(high, { floor: 80 })).toEqual([]);
    expect(
      errors([takeoff(), waypoint(0, 900), waypoint(0, 3000, 70), waypoint(900, 3000), RTL], { floor: 80 }),
    ).toEqual(['error floor 3']);
  });

  it('are above home, unless a floor vouches for less; and never below it at home', () => {
    const valley = (x: number, y: number) => [
      takeoff(),
      waypoint(0, 2000, 100),
      waypoint(x, y, -50),
      waypoint(2000, 2500),
      RTL,
    ];
    expect(errors(valley(2000, 0))).toContain('error ground 3');
    expect(errors(valley(2000, 0), { floor: -60 })).toEqual([]);
    expect(errors(valley(2000, 0), { floor: -40 })).toContain('error ground 3');
    expect(errors(valley(0, 0), { floor: -60 })).toContain('error ground 3');
  });

  it('keep off the ground on an approach too, until it is near its end', () => {
    const glide = [waypoint(350, 0, 30), placed(21, 0, 0, 0)];
    expect(errors([...circuit, bare(189), waypoint(1800, 0, 2), waypoint(1200, 0, 2), ...glide])).toContain(
      'error ground 6',
    );
    expect(errors([...circuit, ...approach.toSpliced(-1, 0, waypoint(40, 0, 3))])).toEqual([]);
  });

  it("of a landing are the ground's", () => {
    expect(found([...circuit, placed(21, 0, 0, 100)])).toEqual(['error ground 5']);
    expect(found([...circuit, placed(21, 600, -600, 40)])).toEqual(['warning ground 5']);
    expect(found([...circuit, placed(85, 0, 0, 100)], { airframe: 'vtol' })).toEqual([]);
  });

  it('of a return are mended where they are set', () => {
    const rallyPoints = [{ ...at(600, -600), altitude: 0 }];
    expect(said([...circuit, RTL], { rallyPoints })).toMatch(/Raise the height of rally point 1/);
    expect(said([...circuit, RTL], { rtlAltitude: 10 })).toMatch(/banks.*Raise .*rtlAltitude/);
    expect(found([...circuit, placed(17, 0, 0, 100)], { rallyPoints })).toEqual(['warning failsafe 0']);
  });

  it('are converted from sea level, or said to be unchecked', () => {
    const mission = [takeoff(), { ...waypoint(0, 2000, 400), frame: 0 }, RTL];
    expect(errors(mission, { home: { lat: 47, lon: 8, altitude: 430 } })).toContain('error ground 2');
    expect(found(mission, { home: { lat: 47, lon: 8 } })).toEqual(['warning unchecked 2']);
  });
});

describe('slope', () => {
  it.each([
    [140, [], /./],
    [143, ['error slope 3'], /climbs 43 m in 300 m, which is 8\.2°/],
    [69, [], /./],
    [68, ['error slope 3'], /descends 32 m in 300 m, which is 6\.1°/],
  ])('of 300 m from 100 m to %d m', (height, expected, words) => {
    const mission = [takeoff(), waypoint(0, 900), waypoint(0, 1200, height), RTL];
    expect(errors(mission)).toEqual(expected);
    if (expected.length > 0) expect(said(mission)).toMatch(words);
  });

  it('is only warned of in the climb that goes on from a takeoff, up to 15°', () => {
    // Some 330 m are left after the takeoff: 60 m up is 10°, and 160 m is 26°.
    expect(found([takeoff(), waypoint(0, 500), RTL])).toEqual(['warning slope 2']);
    expect(found([takeoff(), waypoint(0, 500, 200), RTL])).toEqual(['error slope 2']);
  });

  it('is free in a loiter to altitude, and on an approach', () => {
    expect(
      errors([takeoff(), waypoint(0, 900), placed(31, 0, 1200, 300, 0, 80), waypoint(900, 1200, 300), RTL]),
    ).toEqual([]);
    expect(errors([...circuit, bare(189), waypoint(600, 0, 60), waypoint(300, 0, 15), placed(21, 0, 0, 0)])).toEqual(
      [],
    );
  });
});

describe('low-turn', () => {
  const low = (z: number) => [takeoff(z), waypoint(0, 500, z), waypoint(600, 500, z + 5), RTL];

  it('finds a turn below turnHeight', () => {
    expect(errors(low(10))).toContain('error low-turn 3');
    expect(errors(low(20))).toEqual([]);
    expect(errors(low(10), { turnHeight: 10 })).toEqual([]);
  });

  it('finds the turn from the runway to the first waypoint, or warns that there may be one', () => {
    const mission = [takeoff(8), waypoint(0, 900), RTL];
    expect(errors(mission, { runwayCourse: 120 })).toEqual(['error low-turn 2']);
    expect(found(mission)).toEqual(['warning low-turn 1']);
  });

  it("leaves the input's own turn onto final alone", () => {
    expect(errors([...circuit, bare(189), waypoint(200, 400, 40), waypoint(200, 0, 12), placed(21, 0, 0, 0)])).toEqual(
      [],
    );
  });
});

describe('commands on ArduPlane', () => {
  const withLeg = (length: number, ...commands: Command[]) => [
    takeoff(),
    waypoint(0, 900),
    ...commands,
    waypoint(0, 900 + length),
    waypoint(600, 1500),
    RTL,
  ];
  const servo = bare(183, 9, 1900);

  it('need their time: 10 s are 220 m', () => {
    expect(errors(withLeg(150, bare(112, 10), servo))).toEqual(['error commands 4']);
    expect(errors(withLeg(400, bare(112, 10), servo))).toEqual([]);
  });

  it('are dropped after the first, where RTL follows', () => {
    expect(errors([...circuit, servo, RTL])).toEqual([]);
    expect(errors([...circuit, servo, servo, RTL])).toEqual(['error commands 6']);
  });

  it('are refused where it does not store them, or would skip them', () => {
    expect(said(withLeg(400, bare(530)))).toMatch(/ArduPilot would refuse item 3.*530/);
    expect(errors(withLeg(400, bare(177, 99, 1)))).toContain('error autopilot 3');
    expect(errors([...circuit, placed(85, 0, 0, 0)])).toEqual(['error autopilot 5']);
    expect(errors([...circuit, placed(85, 0, 0, 0)], { airframe: 'vtol' })).toEqual([]);
    expect(said([...circuit, waypoint(60, 0), placed(85, 0, 0, 0)], { airframe: 'vtol' })).toMatch(
      /60 m .* will not arm/,
    );
  });
});

it('refuses a lone waypoint in another country, but not a long way', () => {
  expect(errors([takeoff(), waypoint(0, 900), waypoint(0, 111_000), waypoint(600, 900), RTL])).toEqual([
    'error range 3',
  ]);
  expect(errors([takeoff(), waypoint(0, 900), waypoint(0, 60_000), waypoint(600, 60_000), RTL])).toEqual([]);
});

it.each([
  [20_000, []],
  [111_000, ['warning range 2']],
  [400_000, ['error range 2']],
])('doubts a mission that lies %d m from its home', (far, expected) => {
  expect(found([takeoff(), waypoint(0, far), waypoint(0, far - 900), placed(17, 0, far - 1800, 100)])).toEqual(
    expected,
  );
});

it('warns where a failsafe return would cross a zone that the mission goes round', () => {
  const fence = { zones: [noFly(300, 450, 100)] };
  const mission = [...circuit, waypoint(600, 0), RTL];
  expect(found(mission, { fence })).toEqual(['warning failsafe 3']);
  const rallyPoints = [at(0, 700), at(600, 700), at(600, 0), at(0, 0)].map((point) => ({ ...point, altitude: 100 }));
  expect(found(mission, { fence, rallyPoints })).toEqual([]);
});

it('says what it could not look at', () => {
  expect(found(circuit.slice(1))).toEqual(['warning unchecked 1']);
  expect(said([...circuit.slice(1), RTL], { ...roomy, home: undefined })).toMatch(/Without a home.*RTL/);
});
