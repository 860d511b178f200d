import { describe, expect, it } from 'vitest';
import { ErrorCode } from '../../src/errors.js';
import { trajectoryOf } from '../../src/model/trajectory.js';
import { box, plan } from './planning.js';

const run = (rise: number, degrees: number) => rise / Math.tan((degrees * Math.PI) / 180);
const pair = (first: number, second: number, apart = 600) => [
  { x: 0, y: 0, altitude: first },
  { x: apart, y: 0, altitude: second },
];

describe('climbs', () => {
  it('lengthen each leg to just what its own limit needs', async () => {
    const tour = await plan({ targets: pair(50, 350) }, { climbAngle: 10, descentAngle: 5 });
    expect(tour.visits[1].distance).toBeCloseTo(run(300, 10), 3);
    expect(tour.length).toBeCloseTo(run(300, 10) + run(300, 5), 3);
    const middle = trajectoryOf(tour, 1).find(({ distance }) => distance > run(150, 10))!;
    expect(middle.altitude).toBeCloseTo(200, 0);
  });

  it('end early enough to level off, by no more than the climb itself takes', async () => {
    const options = { open: true, keepOrder: true, levelOff: 130 };
    const corners = async (rise: number) =>
      (await plan({ targets: pair(50, 50 + rise, 300) }, options)).profile!.map((at) => [at.distance, at.altitude]);
    const near = (length: number) => expect.closeTo(length, 3);
    expect(await corners(100)).toEqual([
      [0, 50],
      [near(run(100, 8)), 150],
      [near(run(100, 8) + 130), 150],
    ]);
    expect(await corners(5)).toEqual([
      [0, 50],
      [near(300 - run(5, 8)), 55],
      [near(300), 55],
    ]);
  });

  it('have no limit at 90°', async () => {
    expect(
      (await plan({ targets: pair(50, 5000) }, { open: true, climbAngle: 90, descentAngle: 90 })).length,
    ).toBeCloseTo(600);
  });

  it('keep two targets apart that differ only in height', async () => {
    const path = await plan({ targets: pair(50, 150, 0) }, { open: true, keepOrder: true });
    expect(path.length).toBeCloseTo(run(100, 8), 3);
  });

  it('decide the order: one climb and one descent, not one for each neighbour', async () => {
    const targets = [0, 1, 2, 3, 4, 5].map((i) => ({ x: 300 * i, y: 0, altitude: i % 2 === 0 ? 50 : 350 }));
    const { visits } = await plan({ targets }, { iterations: 2000 });
    expect(visits.filter(({ altitude }, i) => altitude !== visits.at(i - 1)!.altitude)).toHaveLength(2);
  });

  it('decide which way a sloping line is flown, or rule it out', async () => {
    const line = (rise: number) => ({
      targets: [{ x: 0, y: 0, x2: 1000, y2: 0, altitude: 300, altitude2: 300 - rise }],
    });
    expect((await plan(line(120), { open: true })).visits).toMatchObject([{ x: 1000, altitude: 180 }]);
    await expect(plan(line(200))).rejects.toThrow(/steeper than the climb or descent limit/);
  });

  it('are over before a run-in, and carry across a target that has no height', async () => {
    const targets = [
      { x: 0, y: 0, altitude: 50 },
      { x: 500, y: 0 },
      { x: 2000, y: 0, altitude: 90, runIn: 200 },
    ];
    const { profile, visits } = await plan({ targets }, { open: true, keepOrder: true });
    expect(profile!.map(({ distance, altitude }) => [Math.round(distance), altitude])).toEqual([
      [0, 50],
      [500, 50],
      [1800, 90],
      [2000, 90],
    ]);
    expect(visits[1].altitude).toBeUndefined();
  });

  it('name their targets where the fence leaves no room for them', async () => {
    const fence = { zones: [{ inclusion: true, polygon: box(-200, -40, 800, 40) }] };
    await expect(plan({ targets: pair(50, 350), fence }, { open: true })).rejects.toMatchObject({
      code: ErrorCode.NoPlan,
      message: expect.stringMatching(/target 0, target 1/),
    });
    const targets = [...pair(50, 350), { x: 300, y: 0, altitude: 50 }];
    expect((await plan({ targets, fence }, { open: true, skipUnreachable: true })).skipped).toEqual([1]);
  });
});

describe('frames', () => {
  const targets = [
    { lat: 47, lon: 8, altitude: 100 },
    { lat: 47.002, lon: 8, altitude: 830, altitudeFrame: 'sea' as const },
  ];
  const home = { lat: 47, lon: 8.001, altitude: 430 };

  it("stay with their targets, and are compared by home's height", async () => {
    const path = await plan({ targets, home }, { open: true, keepOrder: true });
    expect(path.visits).toMatchObject([
      { altitude: 100, altitudeFrame: 'home' },
      { altitude: 830, altitudeFrame: 'sea' },
    ]);
    expect(path.length).toBeCloseTo(run(300, 8), 3);
    expect(path.warnings).toEqual([]);
  });

  it('are not guessed at', async () => {
    const path = await plan({ targets: [...targets, { lat: 47.004, lon: 8, altitude: 60, altitudeFrame: 'terrain' }] });
    expect(path.warnings.join()).toMatch(/not checked: home's height above sea level is not known/);
    expect(path.warnings.join()).toMatch(/not checked: the height of the terrain is not known/);
    await expect(plan({ targets }, { ceiling: 120 })).rejects.toThrow(/Target 1 .*home's height above sea level/);
  });

  it('turn the ellipsoid into sea level, where the place is known', async () => {
    const height = { altitude: 100, altitudeFrame: 'ellipsoid' as const };
    const { visits } = await plan({ targets: [{ lat: 38.628155, lon: -90.220845, ...height }] });
    expect(visits).toMatchObject([{ altitude: expect.closeTo(131.6, 0), altitudeFrame: 'sea' }]);
    await expect(plan({ targets: [{ x: 0, y: 0, ...height }] })).rejects.toThrow(/geoid needs a latitude/);
  });
});

describe('a ceiling and a floor', () => {
  const targets = [20, 60, 120, 150].map((altitude, i) => ({ x: 400 * i, y: 0, altitude }));
  const band = { floor: 30, ceiling: 120 };

  it('name the targets beyond them', async () => {
    await expect(plan({ targets }, band)).rejects.toMatchObject({
      code: ErrorCode.NoPlan,
      message: expect.stringMatching(/Target 0 is below the floor of 30 m. Target 3 is above the ceiling of 120 m/),
    });
  });

  it('let the start be on the ground', async () => {
    const start = { x: 0, y: -100, course: 0, altitude: 0 };
    expect((await plan({ targets, start }, { ...band, skipUnreachable: true })).skipped).toEqual([0, 3]);
  });
});
