import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Airspace } from '../../src/airspace/airspace.js';
import { Router } from '../../src/airspace/router.js';
import type { Zone } from '../../src/airspace/zone.js';
import { dubinsLength } from '../../src/geometry/dubins.js';
import { endPose, totalLength, type Segment } from '../../src/geometry/path.js';
import { distance, wrapAngle, type Pose } from '../../src/geometry/pose.js';
import { samplePath } from '../../src/geometry/sampling.js';
import { box } from '../planner/planning.js';
import { fences, leastClearance, posesWithin, star, uniform } from './arbitraries.js';

const turnRadius = 50;
const routerIn = (zones: Zone[], margin = 10) => new Router(new Airspace(zones, margin), turnRadius);

function expectFlyable(segments: readonly Segment[], start: Pose, goal: Pose, zones: Zone[] = [], margin = 10) {
  const path = { start, turnRadius, segments };
  expect(distance(endPose(path), goal)).toBeLessThan(1e-6);
  expect(Math.abs(wrapAngle(endPose(path).heading - goal.heading))).toBeLessThan(1e-8);
  expect(leastClearance(zones, samplePath(path, 4))).toBeGreaterThanOrEqual(margin);
}

describe('the way round', () => {
  it('joins its poses and keeps the margin, on random fences, and is nearly always found', () => {
    const legs: unknown[] = [];
    fc.assert(
      fc.property(fences, uniform(0, 80), posesWithin(600), posesWithin(600), (zones, margin, from, to) => {
        const router = routerIn(zones, margin);
        fc.pre([from, to].every((pose) => router.airspace.contains(pose, 2 * turnRadius)));
        const leg = router.leg(from, to);
        legs.push(leg);
        if (!leg) return;
        expectFlyable(leg, from, to, zones, margin);
        const priced = router.length(router.legEnd(from), router.legEnd(to), dubinsLength(from, to, turnRadius));
        expect(Math.abs(priced - totalLength(leg))).toBeLessThan(0.011 * turnRadius);
      }),
      { numRuns: 200 },
    );
    expect(legs.filter((leg) => !leg).length).toBeLessThan(5);
  });

  it.each([
    ['a circle', { center: { x: 0, y: 0 }, radius: 400 }],
    ['a polygon of 1,000 corners', { polygon: star({ x: 0, y: 0 }, Array(1000).fill(400)) }],
  ])('is within a hundredth of the taut string round %s', (_, shape) => {
    const zones = [{ inclusion: false, ...shape }];
    const [from, to] = [-1000, 1000].map((x) => ({ x, y: 0, heading: 0 }));
    const leg = routerIn(zones).leg(from, to)!;
    expectFlyable(leg, from, to, zones);
    const taut = 2 * (Math.sqrt(1000 ** 2 - 410 ** 2) + 410 * Math.asin(0.41));
    expect(totalLength(leg)).toBeLessThan(1.01 * taut);
  });

  it('skirts the outermost of more jagged corners than can have gates', () => {
    const radii = Array.from({ length: 1000 }, (_, i) => 10_000 + 300 * ((i * 0.618034) % 1));
    const zones = [{ inclusion: false, polygon: star({ x: 0, y: 0 }, radii) }];
    const [from, to] = [-1, 1].map((sign) => ({ x: 12_000 * sign, y: 0, heading: 0 }));
    const taut = 2 * (Math.sqrt(12_000 ** 2 - 10_310 ** 2) + 10_310 * Math.asin(10_310 / 12_000));
    expect(totalLength(routerIn(zones).leg(from, to)!)).toBeLessThan(1.02 * taut);
  });

  it('moves over to turn back in a passage little wider than a turn', () => {
    const zones = [{ inclusion: true, polygon: box(0, -65, 3000, 65) }];
    const [from, to] = [
      { x: 1500, y: 0, heading: 0 },
      { x: 500, y: 0, heading: Math.PI },
    ];
    const leg = routerIn(zones).leg(from, to)!;
    expectFlyable(leg, from, to, zones);
    expect(totalLength(leg)).toBeLessThan(1800);
  });

  it('is not found through a closed wall, or back along a passage narrower than a turn', () => {
    const field = { inclusion: true, polygon: box(0, -500, 3000, 500) };
    const [from, to] = [
      { x: 1500, y: 0, heading: 0 },
      { x: 500, y: 0, heading: Math.PI },
    ];
    expect(routerIn([field, { inclusion: false, polygon: box(1000, -600, 1001, 600) }]).leg(from, to)).toBeUndefined();
    expect(routerIn([{ inclusion: true, polygon: box(0, -55, 3000, 55) }]).leg(from, to)).toBeUndefined();
  });
});

describe('a lengthened leg', () => {
  it('is long enough by less than a circle, and exactly so if it gains a circle or its ends are far apart', () => {
    fc.assert(
      fc.property(
        posesWithin(300),
        posesWithin(300),
        fc.oneof(uniform(0, 400), uniform(0, 9000)),
        (from, to, extra) => {
          const least = dubinsLength(from, to, turnRadius) + extra;
          const leg = routerIn([]).leg(from, to, least)!;
          expectFlyable(leg, from, to);
          const circle = 2 * Math.PI * turnRadius;
          const isExact = extra >= circle || distance(from, to) > 8 * turnRadius;
          expect(totalLength(leg) - least).toBeGreaterThan(-1e-6);
          expect(totalLength(leg) - least).toBeLessThan(isExact ? 1e-6 : circle);
        },
      ),
      { numRuns: 300 },
    );
  });

  it('circles where there is room', () => {
    const walls = [box(-100, 20, 1500, 500), box(-100, -500, 1500, -20)];
    const zones = walls.map((polygon) => ({ inclusion: false, polygon }));
    const [from, to] = [0, 2000].map((x) => ({ x, y: 0, heading: 0 }));
    const leg = routerIn(zones).leg(from, to, 3000)!;
    expectFlyable(leg, from, to, zones);
    expect(totalLength(leg)).toBeCloseTo(3000, 6);
  });
});
