import { describe, expect, it } from 'vitest';
import { dubinsLength } from '../../src/geometry/dubins.js';
import { chooseWays } from '../../src/solver/choose-ways.js';
import { estimateLegs, MOST_POSES } from '../../src/solver/kernel/leg-estimates.js';
import { evenHeadings, waysOf } from '../../src/solver/ways.js';
import { scatter } from './instances.js';
import { problemOf } from './solving.js';

describe('estimates of legs', () => {
  it('are the Dubins lengths, far from the origin too', () => {
    const poses = (n, seed) => scatter(n, 200, seed).map(({ x, y }, i) => ({ x: x + 1e6, y, heading: seed + 2 * i }));
    const [from, to] = [poses(16, 1), poses(7, 2)];
    const estimates = estimateLegs(from, to, 50);
    from.forEach((a, u) =>
      to.forEach((b, v) => expect(estimates[u * MOST_POSES + v]).toBeCloseTo(dubinsLength(a, b, 50) / 50, 3)),
    );
  });

  it('lead to the same choice of ways as measuring every leg', () => {
    const task = problemOf(scatter(15, 6, 3).map((site) => ({ ...site, radius: 0.3 })));
    const order = [...task.sites.keys()];
    const candidates = task.sites.map((site, i) => waysOf(site, evenHeadings(5, i)));
    expect(chooseWays(task, order, candidates, 0, true)).toEqual(chooseWays(task, order, candidates));
  });
});
