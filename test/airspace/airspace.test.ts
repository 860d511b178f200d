import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Airspace } from '../../src/airspace/airspace.js';
import { dubinsPath } from '../../src/geometry/dubins.js';
import { samplePath } from '../../src/geometry/sampling.js';
import { clearance, fences, leastClearance, posesWithin, uniform } from './arbitraries.js';

describe('an airspace', () => {
  it('agrees with dense samples on which points and paths keep the margin', () => {
    const verdicts = new Set();
    fc.assert(
      fc.property(fences, uniform(0, 60), posesWithin(600), posesWithin(600), (zones, margin, start, goal) => {
        const airspace = new Airspace(zones, margin);
        expect(airspace.contains(start)).toBe(clearance(zones, start) > airspace.margin);
        fc.pre(airspace.contains(start));
        const path = { start, turnRadius: 70, segments: dubinsPath(start, goal, 70) };
        const spare = leastClearance(zones, samplePath(path, 1)) - airspace.margin;
        // The nearest pass can lie half a step from a sample.
        fc.pre(spare < 0 || spare > 0.5);
        expect(airspace.isPathClear(path)).toBe(spare > 0);
        verdicts.add(spare > 0);
      }),
      { numRuns: 400 },
    );
    expect(verdicts.size).toBe(2);
  });

  it('sees a sliver that samples would step over, with no margin', () => {
    const polygon = [
      { x: 500, y: -1 },
      { x: 500.001, y: -1 },
      { x: 500, y: 200 },
    ];
    const airspace = new Airspace([{ inclusion: false, polygon }], 0);
    const start = { x: 450, y: 0, heading: 0 };
    for (const kind of ['straight', 'left'] as const) {
      expect(airspace.isPathClear({ start, turnRadius: 70, segments: [{ kind, length: 100 }] })).toBe(false);
    }
    expect(airspace.isPathClear({ start, turnRadius: 70, segments: [{ kind: 'right', length: 100 }] })).toBe(true);
  });

  it("finds a track's first breach, between its points too", () => {
    const airspace = new Airspace([{ inclusion: false, center: { x: 250, y: 0 }, radius: 10 }], 5);
    const track = (y: number) => [0, 100, 200, 300].map((x) => ({ x, y }));
    expect(airspace.firstBreach(track(14))).toBe(3);
    expect(airspace.firstBreach(track(16))).toBe(-1);
    expect(airspace.firstBreach([{ x: 250, y: 0 }])).toBe(0);
  });
});
