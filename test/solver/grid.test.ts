import { describe, expect, it } from 'vitest';
import { dubinsLength } from '../../src/geometry/dubins.js';
import { distance } from '../../src/geometry/pose.js';
import { Random } from '../../src/solver/random.js';
import { gridWays } from '../../src/solver/search/grid.js';
import { isReverseOf, pointWay } from '../../src/solver/ways.js';
import { problemOf } from './solving.js';

describe("a disc's grid", () => {
  const disc = { x: 0.5, y: 0.05, radius: 0.3 };
  const lead = { x: 0, y: 0, heading: 0.1 };
  const kept = pointWay(disc, 2, 0.1);
  const ways = gridWays(problemOf([disc]), 0, 16, { near: [], kept: [kept], leads: [lead], random: new Random(1) });

  it('has ways that a close neighbour reaches with no loop: straight on, and turning to either side', () => {
    expect(ways.filter(({ entry }) => dubinsLength(lead, entry, 1) < 0.6).length).toBeGreaterThanOrEqual(3);
  });

  it('holds the kept way, stays within the disc, and has each way backwards too', () => {
    expect(ways).toContain(kept);
    expect(ways).toHaveLength(16);
    ways.forEach((way, k) => {
      expect(distance(way.exit, disc)).toBeLessThan(0.3 + 1e-12);
      expect(isReverseOf(way, ways[(k + 8) % 16], 1)).toBe(true);
    });
  });
});
