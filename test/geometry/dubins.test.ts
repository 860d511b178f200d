import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { dubinsLength, dubinsPath } from '../../src/geometry/dubins.js';
import { advance, endPose, totalLength } from '../../src/geometry/path.js';
import { distance, turnedAround, wrapAngle } from '../../src/geometry/pose.js';
import { samplePath } from '../../src/geometry/sampling.js';
import { pathToPoint } from '../../src/geometry/to-point.js';
import { describeShared, sharedTable } from '../support/shared.js';

const { PI } = Math;
const at = (x, y, heading) => ({ x, y, heading });
const between = (min, max) => fc.integer({ min: 0, max: 1e6 }).map((i) => min + ((max - min) * i) / 1e6);
// Half the poses are on a lattice, where circles touch and coincide.
const pose = fc.oneof(
  fc.record({ x: between(-5, 5), y: between(-5, 5), heading: between(-PI, PI) }),
  fc.record({
    x: fc.integer({ min: -3, max: 3 }),
    y: fc.integer({ min: -3, max: 3 }),
    heading: fc.integer({ min: -4, max: 4 }).map((i) => (i * PI) / 4),
  }),
);
const radius = fc.oneof(fc.constant(1), between(0.1, 4));
const holds = (...args) => fc.assert(fc.property(...args), { numRuns: 3000 });

function expectArrival(start, goal, turnRadius) {
  const end = endPose({ start, turnRadius, segments: dubinsPath(start, goal, turnRadius) });
  expect(distance(end, goal)).toBeLessThan(1e-7);
  expect(Math.abs(wrapAngle(end.heading - goal.heading))).toBeLessThan(1e-7);
}

describeShared('reference lengths', () => {
  it('agree with OMPL, over all six words', () => {
    const words = new Set();
    for (const row of sharedTable('dubins/ompl-lengths.csv')) {
      const path = dubinsPath(at(row.x0, row.y0, row.heading0), at(row.x1, row.y1, row.heading1), row.radius);
      expect(Math.abs(totalLength(path) - row.length)).toBeLessThan(1e-6 * row.radius);
      words.add(path.map(({ kind }) => kind[0]).join(''));
    }
    expect([...words].sort()).toEqual(['lrl', 'lsl', 'lsr', 'rlr', 'rsl', 'rsr']);
  });

  it('borderline legs end at their goals, and are no longer than the textbook formulas give', () => {
    const rows = sharedTable('dubins/borderline-legs.csv');
    expect(rows).toHaveLength(66);
    for (const row of rows) {
      const [from, to] = [at(row.x1, row.y1, row.theta1), at(row.x2, row.y2, row.theta2)];
      expectArrival(from, to, row.radius);
      expect(dubinsLength(from, to, row.radius)).toBeLessThan(row.textbook_formula_length + 1e-4);
    }
  });
});

describe('a Dubins path', () => {
  it.each([
    [at(0, 0, PI / 2), at(1, 0, -PI / 2), 1, 6.032529645],
    [at(0, 0, PI / 2), at(4, 0, -PI / 2), 3, 16.453004482],
    [at(0, 0, 0), at(0, 0, PI), 1, (7 * PI) / 3],
    [at(3, 4, 1), at(3, 4, 1), 2, 0],
    [at(0, 0, PI / 2), at(138, 0, -PI / 2), 69, 69 * PI],
  ])('from %o to %o at radius %d has the known length', (from, to, turnRadius, length) => {
    expect(dubinsLength(from, to, turnRadius)).toBeCloseTo(length, 8);
  });

  it('ends at its goal', () => holds(pose, pose, radius, expectArrival));

  it('is no longer than any one or two segments that reach the goal', () => {
    const segment = fc.record({ kind: fc.constantFrom('left', 'straight', 'right'), length: between(0, 6) });
    holds(pose, fc.array(segment, { minLength: 1, maxLength: 2 }), (start, segments) => {
      const goal = endPose({ start, segments, turnRadius: 1 });
      expect(dubinsLength(start, goal, 1)).toBeLessThan(totalLength(segments) + 1e-4);
    });
  });

  it('follows its own turning circle with no extra loop', () =>
    holds(pose, radius, between(0, 6.28), fc.constantFrom('left', 'right'), (from, r, angle, kind) => {
      expect(dubinsLength(from, advance(from, { kind, length: angle * r }, r), r)).toBeCloseTo(angle * r, 6);
    }));

  it('has the same length flown backwards', () =>
    holds(pose, pose, radius, (a, b, r) => {
      expect(dubinsLength(turnedAround(b), turnedAround(a), r)).toBeCloseTo(dubinsLength(a, b, r), 6);
    }));

  it('scales with the radius', () =>
    holds(pose, pose, between(0.01, 500), (a, b, r) => {
      const scaled = (p) => at(p.x * r, p.y * r, p.heading);
      expect(dubinsLength(scaled(a), scaled(b), r) / r).toBeCloseTo(dubinsLength(a, b, 1), 6);
    }));

  it('obeys the triangle inequality', () =>
    holds(pose, pose, pose, radius, (a, b, c, r) => {
      expect(dubinsLength(a, c, r)).toBeLessThan(dubinsLength(a, b, r) + dubinsLength(b, c, r) + 1e-6);
    }));

  it('lies between E and E + 2.658πρ', () =>
    holds(pose, pose, radius, (a, b, r) => {
      const excess = dubinsLength(a, b, r) - distance(a, b);
      expect(excess).toBeGreaterThan(-1e-8);
      expect(excess).toBeLessThan(2.658 * PI * r);
    }));
});

describe('the path to a point', () => {
  it('ends there, and no arrival heading gives a shorter one', () =>
    holds(pose, pose, radius, (start, goal, turnRadius) => {
      const segments = pathToPoint(start, goal, turnRadius);
      expect(distance(endPose({ start, segments, turnRadius }), goal)).toBeLessThan(1e-7);
      const lengths = Array.from({ length: 90 }, (_, i) =>
        dubinsLength(start, at(goal.x, goal.y, (i * PI) / 45), turnRadius),
      );
      expect(totalLength(segments)).toBeLessThan(Math.min(...lengths) + 1e-6);
    }));
});

describe('samples', () => {
  it('lie on the arc, evenly, and include each stop', () => {
    const path = { start: at(2, 0, PI / 2), turnRadius: 2, segments: [{ kind: 'left', length: 6 }] };
    const samples = samplePath(path, 1, [1.5]);
    expect(samples.map((s) => +s.distance.toFixed(9))).toEqual([0, 0.75, 1.5, 2.4, 3.3, 4.2, 5.1, 6]);
    for (const s of samples) {
      expect(distance(s, { x: 2 * Math.cos(s.distance / 2), y: 2 * Math.sin(s.distance / 2) })).toBeLessThan(1e-12);
    }
  });

  it('never step backwards, and end at the goal', () =>
    holds(pose, pose, between(1, 4), (start, goal, turnRadius) => {
      const samples = samplePath({ start, turnRadius, segments: dubinsPath(start, goal, turnRadius) }, 0.5);
      expect(distance(samples.at(-1), goal)).toBeLessThan(1e-7);
      const steps = samples.slice(1).map((s, i) => {
        const p = samples[i];
        return (s.x - p.x) * Math.cos(p.heading) + (s.y - p.y) * Math.sin(p.heading);
      });
      expect(steps.every((step) => step > -1e-12 && step < 0.5 + 1e-9)).toBe(true);
    }));
});
