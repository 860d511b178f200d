import { describe, expect, it } from 'vitest';
import { localPlane } from '../../src/earth/local-plane.js';
import { Projection } from '../../src/model/projection.js';
import { warmStart } from '../../src/planner/problem/warm-start.js';
import { planOnWorkers, scattered } from './planning.js';

describe('a warm start', () => {
  it('finds the targets that are left, by position, in a plane with another origin', () => {
    const [before, after] = [new Projection({ lat: 60, lon: 10 }), new Projection({ lat: 60, lon: 12 })];
    const [gone, a, b, added] = [0, 0.01, 0.02, 0.03].map((north) => ({ lat: 60 + north, lon: 12 }));
    const visits = [gone, a, b].map((target) => ({ target, ...before.pose(target, 0) }));
    const sites = [added, b, a].map((target) => after.point(target));
    const { order, ways } = warmStart({ origin: before.plane!.origin, visits }, sites, after)!;
    expect(order).toEqual([2, 1]);
    for (const { exit } of ways) expect(exit.heading).toBeCloseTo(Math.PI / 2, 6);
  });

  it('keeps the direction of a line and the side of a disc', () => {
    const sites = [
      { x: 0, y: 0, end: { x: 100, y: 0 } },
      { x: 0, y: 500, radius: 20 },
    ];
    const visits = [
      { target: sites[0], x: 100, y: 0, heading: Math.PI },
      { target: sites[1], x: 0, y: 530, heading: 0 },
    ];
    const { ways } = warmStart({ origin: undefined, visits }, sites, new Projection())!;
    expect(ways.map(({ exit }) => [exit.x, exit.y])).toEqual([
      [0, 0],
      [0, 520],
    ]);
  });

  it('is no longer than the plan before it, with no search at all', async () => {
    const targets = scattered(30, 400).map(localPlane({ lat: 47, lon: 8 }).toGeographic);
    const previous = await planOnWorkers({ targets }, { iterations: 3000 });
    const request = { targets: targets.toReversed(), home: { lat: 47.01, lon: 8.01 } };
    const again = await planOnWorkers(request, { iterations: 0 }, { previous });
    expect(again.length).toBeLessThan(previous.length * 1.0001);
  });
});
