import { describe, expect, it } from 'vitest';
import { localPlane } from '../../src/earth/local-plane.js';
import { endPose } from '../../src/geometry/path.js';
import { distance } from '../../src/geometry/pose.js';
import { trajectoryOf } from '../../src/model/trajectory.js';
import { assemble } from '../../src/planner/path/assemble.js';
import { TourRules } from '../../src/planner/problem/tour-rules.js';
import { star } from '../airspace/arbitraries.js';
import { plan, points, scattered } from './planning.js';

const CIRCLE = 2 * Math.PI * 50;
const orderOf = ({ visits }: { visits: readonly { index: number }[] }) => visits.map(({ index }) => index);

describe('degenerate targets', () => {
  it.each([
    ['one target is a circle', points([5, 5]), CIRCLE],
    ['one target many times is one circle', points([5, 5], [5, 5], [5, 5]), CIRCLE],
    ['two targets are a stadium', points([0, 0], [1000, 0]), CIRCLE + 2 * 900],
    ['two near targets share a circle', points([0, 0], [30, 0]), CIRCLE],
    ['targets on one turning circle are that circle', star({ x: 0, y: 0 }, Array(7).fill(50)), CIRCLE],
    ['duplicates cost nothing', points([0, 0], [1000, 0], [0, 0], [1000, 0]), CIRCLE + 2 * 900],
  ])('%s', async (_, targets, length) => {
    const tour = await plan({ targets });
    expect(tour.length).toBeCloseTo(length, 1);
    expect(tour.visits).toHaveLength(targets.length);
  });

  it('flies collinear targets as one line when the path is open', async () => {
    const path = await plan({ targets: [3, 0, 4, 1, 2].map((i) => ({ x: 18 * i, y: 24 * i })) }, { open: true });
    expect(path.length).toBeCloseTo(120, 6);
  });

  it('has no way to go for one target on an open path', async () => {
    const path = await plan({ targets: points([5, 5]) }, { open: true });
    expect(path).toMatchObject({ length: 0, segments: [], closed: false });
    expect(trajectoryOf(path, 10)).toMatchObject([{ x: 5, y: 5 }]);
  });

  it('flies a whole circle where the discs overlap, or the start is on the only target', async () => {
    expect((await plan({ targets: points([0, 0], [1, 0]) }, { visitRadius: 80 })).length).toBeGreaterThan(
      CIRCLE - 0.01,
    );
    expect((await plan({ targets: points([0, 0]) }, { start: '0,0,90' })).length).toBeCloseTo(CIRCLE, 2);
  });

  it.each([1e-6, 1e6])('copes with a radius of %f, far from the origin', async (turnRadius) => {
    const targets = scattered(12, 900).map(({ x, y }) => ({ x: x + 5e5, y: y + 5e6 }));
    expect((await plan({ targets }, { turnRadius })).visits).toHaveLength(12);
  });
});

describe('kinds of target', () => {
  it('passes a point on its course, after its run-in', async () => {
    const tour = await plan({ targets: [{ x: 0, y: 0, course: 180, runIn: 120 }, ...points([400, 0], [0, -400])] });
    const { distance: at } = tour.visits.find(({ index }) => index === 0)!;
    const run = trajectoryOf(tour, 5).filter((point) => point.distance >= at - 120 && point.distance <= at);
    expect(run.length).toBeGreaterThan(20);
    for (const point of run) expect(distance(point, { x: 0, y: at - point.distance })).toBeLessThan(1e-6);
  });

  it('takes a course as true, where north is not along y', async () => {
    const far = { lat: 60, lon: 12, course: 0 };
    const path = await plan({ home: { lat: 60, lon: 10 }, targets: [{ ...far, runIn: 1000 }] }, { open: true });
    expect(path.origin).toEqual({ lat: 60, lon: 10 });
    expect(localPlane(path.origin!).toGeographic(path.start).lon).toBeCloseTo(12, 5);
  });

  it("uses the freedom of a radius, and a target's own before the setting", async () => {
    const targets = [
      { x: 0, y: 0, radius: 0 },
      { x: 1000, y: 0 },
    ];
    expect((await plan({ targets }, { visitRadius: 100 })).length).toBeCloseTo(CIRCLE + 2 * 800, 0);
  });

  it('flies lines end to end, the way that is shorter or required', async () => {
    const lines = [0, 100].map((y) => ({ x: 0, y, x2: 600, y2: y }));
    const free = await plan({ targets: lines }, { leadIn: 40 });
    expect(free.length).toBeCloseTo(CIRCLE + 2 * 680, 3);
    expect(free.visits.map((visit) => visit.endDistance! - visit.distance)).toEqual([
      expect.closeTo(600),
      expect.closeTo(600),
    ]);
    const required = await plan({ targets: lines.map((line) => ({ ...line, oneWay: true })) });
    expect(required.visits.map(({ x, heading }) => [x, heading])).toEqual([
      [0, 0],
      [0, 0],
    ]);
  });
});

describe('the order', () => {
  const targets = scattered(9, 800);

  it('is kept on request, with a target that comes twice', async () => {
    const twice = [...targets, targets[2], targets[2]];
    expect(orderOf(await plan({ targets: twice }, { keepOrder: true }))).toEqual([...twice.keys()]);
  });

  it.each([true, false])('has the first and last targets asked for (open: %s)', async (open) => {
    const order = orderOf(await plan({ targets: [targets[4], ...targets] }, { open, firstTarget: 5, lastTarget: 3 }));
    expect([order[0], order.at(-1)]).toEqual([5, 3]);
  });

  it('runs from the start to the end', async () => {
    const path = await plan({ targets, end: { x: -500, y: 0, course: 270 } }, { start: '0,-300,0' });
    expect(path).toMatchObject({ closed: false, start: { x: 0, y: -300, heading: Math.PI / 2 } });
    expect(distance(endPose(path), { x: -500, y: 0 })).toBeLessThan(1e-6);
  });
});

describe('the path', () => {
  it('has a trajectory through every target, with no step too long', async () => {
    const targets = scattered(15, 500);
    const trajectory = trajectoryOf(await plan({ targets }), 7);
    for (const target of targets) expect(Math.min(...trajectory.map((p) => distance(p, target)))).toBeLessThan(1e-6);
    expect(Math.max(...trajectory.slice(1).map((p, i) => distance(p, trajectory[i])))).toBeLessThan(7 + 1e-9);
  });

  it('does not drift over 20,000 legs that each end a hair off their heading', () => {
    // Each is a line, less the last 0.9 nanoradians of a turn, which the Dubins path rounds away.
    const sites = Array.from({ length: 20_000 }, (_, i) => ({ x: 100 * i, y: 0, targets: [i] }));
    const ways = sites.map(({ x, y }, i) => {
      const pose = { x, y, heading: i % 4 === 3 ? 0.3 : (i % 4) * 4.5e-10 };
      return { entry: pose, exit: pose, length: 0 };
    });
    const limits = { climbAngle: 90, descentAngle: 90 };
    const scene = { sites, turnRadius: 50, closed: false, zones: [], fenceMargin: 0, limits };
    const path = assemble(scene, new TourRules(scene), { order: [...sites.keys()], ways, length: 0 });
    expect(distance(endPose({ ...path, turnRadius: 50 }), sites.at(-1)!)).toBeLessThan(0.005);
  });
});
