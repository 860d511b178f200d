import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { dubinsPath } from '../../src/geometry/dubins.js';
import { totalLength } from '../../src/geometry/path.js';
import { samplePath } from '../../src/geometry/sampling.js';
import type { Plan } from '../../src/model/plan.js';
import { validatePlan } from '../../src/planner/validate/validate-plan.js';
import { fences, leastClearance, posesWithin, uniform } from '../airspace/arbitraries.js';
import { box } from './planning.js';

const HALF = 50 * Math.PI;
const corner = (distance: number, altitude: number) => ({ distance, altitude, altitudeFrame: 'home' as const });

/** East along a line, round a half circle, west over a point 20 m higher, and round to the beginning. */
const stadium: Plan = {
  version: 1,
  algorithm: 'search',
  turnRadius: 50,
  closed: true,
  length: 800 + 2 * HALF,
  start: { x: 0, y: 0, heading: 0 },
  segments: [400, HALF, 400, HALF].map((length, i) => ({ kind: i % 2 === 0 ? 'straight' : 'left', length })),
  visits: [
    { index: 0, distance: 0, endDistance: 400, x: 0, y: 0, heading: 0, altitude: 80 },
    { index: 1, distance: 600 + HALF, x: 200, y: 100, heading: Math.PI, altitude: 100 },
  ],
  profile: [corner(0, 80), corner(400, 80), corner(600 + HALF, 100), corner(800 + 2 * HALF, 80)],
  heightLimits: { climbAngle: 4, descentAngle: 4, ceiling: 100, floor: 80 },
  fenceMargin: 10,
  warnings: [],
  request: {
    targets: [
      { x: 0, y: 0, x2: 400, y2: 0, altitude: 80 },
      { x: 200, y: 100, course: 270, runIn: 200, altitude: 100 },
    ],
    fence: { zones: [{ inclusion: true, polygon: box(-60, -10, 460, 110) }] },
  },
};

const asking = (changes: object) => ({ request: { ...stadium.request, ...changes } });
const target = (index: number, changes: object) =>
  asking({ targets: stadium.request.targets.map((given, i) => (i === index ? { ...given, ...changes } : given)) });
const limits = (changes: object) => ({ heightLimits: { ...stadium.heightLimits!, ...changes } });
const zone = (only: object) => asking({ fence: { zones: [only] } });

describe('the validator', () => {
  it('passes a plan that was worked out by hand', () => {
    expect(() => validatePlan(stadium, { keepOrder: true, firstTarget: 0, lastTarget: 1 })).not.toThrow();
  });

  it.each([
    [/add up to/, { length: 1000 }],
    [/does not close/, { turnRadius: 50.01 }],
    [/segment 0 is straight for NaN/, { segments: stadium.segments.with(0, { kind: 'straight', length: NaN }) }],
    [/does not begin at the start/, asking({ start: { x: 0, y: 0, course: 91 } })],
    [/does not finish at the end/, asking({ end: { x: 1, y: 0, course: 90 } })],
    [/listed 0 times/, { visits: stadium.visits.slice(1) }],
    [/listed 2 times/, { skipped: [1] }],
    [/out of the order flown/, { visits: stadium.visits.toReversed() }],
    [/visit that is off the path/, { visits: stadium.visits.with(1, { ...stadium.visits[1], x: 201 }) }],
    [/missed by 0.0099|missed by 0.0100/, target(1, { y: 100.01 })],
    [/missed by (1|0.99)/, target(1, { y: 131, radius: 30 })],
    [/missed by 5/, target(0, { x2: 405 })],
    [/missed by 400/, target(0, { x: 400, x2: 0, oneWay: true })],
    [/not passed on course/, target(1, { course: 271 })],
    [/not flown straight/, target(1, { runIn: 201 })],
    [/not met at its height/, target(1, { altitude: 99 })],
    [/not met at its height/, target(1, { altitudeFrame: 'sea' })],
    [/not met at its height/, target(0, { altitude2: 81 })],
    [/profile is missing/, { profile: undefined }],
    [/does not end at the height/, { profile: stadium.profile!.slice(0, 3) }],
    [/slope after 400/, limits({ climbAngle: 3 })],
    [/slope after 757/, limits({ descentAngle: 3 })],
    [/level for 0 m after 757/, limits({ levelOff: 10 })],
    [/ceiling or floor/, limits({ ceiling: 99 })],
    [/ceiling or floor/, limits({ floor: 81 })],
    [/does not keep 10.01 m/, { fenceMargin: 10.01 }],
    [/zone 1/, zone({ inclusion: true, polygon: box(-59.9, -10, 460, 110) })],
    [/zone 1/, zone({ inclusion: false, polygon: box(-900, -900, 900, 900) })],
    [/zone 1/, zone({ inclusion: true, center: { x: 200, y: 50 }, radius: 259.9 })],
    [/zone 1/, zone({ inclusion: false, center: { x: 400, y: 50 }, radius: 40.1 })],
    [/zone 1/, { ...zone({ inclusion: false, polygon: box(100, -5, 100.001, 5) }), fenceMargin: 0 }],
  ])('finds %s', (flaw, changes) => {
    expect(() => validatePlan({ ...stadium, ...changes })).toThrow(flaw);
  });

  it('finds an order other than the one asked for', () => {
    expect(() => validatePlan(stadium, { firstTarget: 1 })).toThrow(/firstTarget/);
    expect(() => validatePlan(stadium, { lastTarget: 0 })).toThrow(/lastTarget/);
    const visits = stadium.visits.map((visit) => ({ ...visit, index: 1 - visit.index }));
    const swapped = { ...stadium, visits, ...asking({ targets: stadium.request.targets.toReversed() }) };
    expect(() => validatePlan(swapped, { keepOrder: true })).toThrow(/given order/);
  });

  it('agrees with dense samples on which paths keep a random fence', () => {
    fc.assert(
      fc.property(fences, uniform(0, 60), posesWithin(500), posesWithin(500), (zones, fenceMargin, start, goal) => {
        const path = { start, turnRadius: 90, segments: dubinsPath(start, goal, 90) };
        const spare = leastClearance(zones, samplePath(path, 1)) - fenceMargin;
        fc.pre(spare < -0.001 || spare > 0.5);
        const rest = { closed: false, length: totalLength(path.segments), visits: [], profile: undefined, fenceMargin };
        const check = () => validatePlan({ ...stadium, ...path, ...rest, request: { targets: [], fence: { zones } } });
        if (spare > 0) expect(check).not.toThrow();
        else expect(check).toThrow(/of the fence/);
      }),
      { numRuns: 400 },
    );
  });
});
