import fc from 'fast-check';
import { expect, it } from 'vitest';
import { plan, PlannerError, type Options, type PlanRequest } from '../../src/index.js';
import { at, box, noFly } from './missions.js';
import { flaws } from './plain-rules.js';

const RUNS = 20;
const between = (min: number, max: number) => fc.noBias(fc.integer({ min, max }));
const sometimes = <T>(arbitrary: fc.Arbitrary<T>) => fc.noBias(fc.oneof(fc.constant(undefined), arbitrary));

const cases = fc.record({
  targets: fc.array(fc.record({ x: between(-700, 700), y: between(300, 1500), z: between(12, 140) }), {
    minLength: 1,
    maxLength: 4,
  }),
  frame: fc.constantFrom('home', 'home', 'sea', 'terrain'),
  fence: sometimes(
    fc.record({ spare: between(60, 400), south: between(40, 600), x: between(-600, 600), y: between(200, 1200) }),
  ),
  wind: sometimes(fc.tuple(between(1, 6), between(0, 359))),
  options: fc.record({
    autopilot: fc.constantFrom('ardupilot', 'px4'),
    airframe: fc.constantFrom('plane', 'plane', 'vtol'),
    ending: sometimes(fc.constantFrom('rtl', 'land')),
    open: fc.boolean(),
    maxItems: sometimes(between(20, 90)),
    climbAngle: between(5, 14),
    descentAngle: between(5, 10),
    fenceMargin: between(5, 40),
    takeoffAltitude: sometimes(between(10, 100)),
  }),
  headroom: sometimes(between(0, 30)),
  legroom: sometimes(between(0, 10)),
});

it('gives no mission that breaks a rule, whatever is asked, and gives one for most requests', async () => {
  let given = 0;
  const property = fc.asyncProperty(cases, async ({ targets, frame, fence, wind, headroom, legroom, ...drawn }) => {
    // Limits and PX4 take no heights above terrain.
    const isFree = drawn.options.autopilot === 'ardupilot' && headroom === undefined && legroom === undefined;
    const altitudeFrame = frame === 'terrain' && !isFree ? 'home' : frame;
    const heights = targets.map(({ z }) => z);
    const request = {
      home: { lat: 47, lon: 8, altitude: 430 },
      targets: targets.map(({ x, y, z }) => ({
        ...at(x, y),
        altitude: z + (frame === 'sea' ? 430 : 0),
        altitudeFrame,
      })),
      fence: fence && {
        zones: [
          box(-700 - fence.spare, -fence.south, 700 + fence.spare, 1500 + fence.spare),
          noFly(fence.x, fence.y, 60),
        ],
      },
    } as PlanRequest;
    const options = {
      ...drawn.options,
      wind: wind?.join('@'),
      ceiling:
        headroom === undefined ? undefined : Math.max(...heights, drawn.options.takeoffAltitude ?? 0, 35) + headroom,
      floor: legroom === undefined ? undefined : Math.min(...heights) - legroom,
    } as Options;
    const result = await plan(request, { ...options, iterations: 5, threads: 1 }).catch((error) => {
      if (error instanceof PlannerError && error.code === 3) return { missionError: error, mission: undefined };
      throw error;
    });
    if (!result.mission) return;
    given++;
    expect(flaws(result.mission, request, options)).toEqual([]);
    expect(result.mission.visitItems).toHaveLength(targets.length);
  });
  await fc.assert(property, { numRuns: RUNS, endOnFailure: true });
  expect(given).toBeGreaterThan(0.6 * RUNS);
});
