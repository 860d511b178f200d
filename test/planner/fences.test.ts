import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { mapZone, type Zone } from '../../src/airspace/zone.js';
import { localPlane } from '../../src/earth/local-plane.js';
import { ErrorCode } from '../../src/errors.js';
import { samplePath } from '../../src/geometry/sampling.js';
import { trajectoryOf } from '../../src/model/trajectory.js';
import { clearance, fences, leastClearance, pointsWithin, star, uniform } from '../airspace/arbitraries.js';
import { describeShared, sharedPath } from '../support/shared.js';
import { box, plan, planOnWorkers, points, scattered } from './planning.js';

const inside = (polygon: { x: number; y: number }[]): Zone => ({ inclusion: true, polygon });
const outside = (polygon: { x: number; y: number }[]): Zone => ({ inclusion: false, polygon });

describe('a fence', () => {
  it('is gone round between the arms of a U, on every thread', async () => {
    const zones = [
      inside(points([0, 0], [900, 0], [900, 2000], [500, 2000], [500, 400], [400, 400], [400, 2000], [0, 2000])),
    ];
    const targets = [600, 1000, 1400, 1800].flatMap((y) => points([200, y], [700, y]));
    const tour = await planOnWorkers({ targets, fence: { zones } }, { threads: 2 });
    expect(leastClearance(zones, samplePath(tour, 2))).toBeGreaterThanOrEqual(20);
    // Down and up each arm once; the order that ignores the fence crosses over at the top as well.
    expect(tour.length).toBeLessThan(4 * 1200 + 2 * 750 + 2 * 100);
  });

  it('changes nothing if it is never near', async () => {
    const targets = scattered(25, 600);
    const zones = [inside(box(-300, -300, 900, 900))];
    expect((await plan({ targets, fence: { zones } })).segments).toEqual((await plan({ targets })).segments);
  });

  it('may have 1,000 corners', async () => {
    const radii = Array.from({ length: 1000 }, (_, i) => 1200 + 600 * Math.sin((i * Math.PI) / 100) + 8 * (i % 2));
    const zones = [inside(star({ x: 0, y: 0 }, radii))];
    const targets = star({ x: 0, y: 0 }, Array(20).fill(1600)).filter((_, i) => i % 4 === 1);
    const tour = await plan({ targets, fence: { zones } });
    expect(leastClearance(zones, samplePath(tour, 25))).toBeGreaterThanOrEqual(20);
  });

  it('lets a target a hair from the margin be passed along the edge', async () => {
    const zones = [inside(points([0, 0], [1000, 130], [1000, 1000], [0, 1000]))];
    const targets = points([500, 85.3], [300, 600], [700, 600]);
    const tour = await plan({ targets, fence: { zones } });
    expect(leastClearance(zones, samplePath(tour, 1))).toBeGreaterThanOrEqual(20);
  });

  it('turns the circle round a lone target away from the edge', async () => {
    const tour = await plan({ targets: points([25, 500]), fence: { zones: [inside(box(0, 0, 1000, 1000))] } });
    expect(tour.length).toBeCloseTo(100 * Math.PI, 2);
  });

  it('lets an open path, but not a tour, run down a passage too narrow to turn in', async () => {
    const request = {
      targets: points([900, 0], [300, 5], [600, -5]),
      fence: { zones: [inside(box(0, -50, 1200, 50))] },
    };
    expect((await plan(request, { open: true })).length).toBeLessThan(602);
    await expect(plan(request)).rejects.toThrow(/too near an edge of the fence to turn/);
  });

  it('in latitude and longitude goes with x and y by way of home', async () => {
    const home = { lat: 47, lon: 8 };
    const zone = { inclusion: false, center: { x: 500, y: 0 }, radius: 200 };
    const request = {
      targets: points([0, 0], [1000, 0]),
      fence: { zones: [mapZone(zone, localPlane(home).toGeographic)] },
    };
    expect(leastClearance([zone], samplePath(await plan({ ...request, home }), 2))).toBeGreaterThanOrEqual(20);
    await expect(plan(request)).rejects.toMatchObject({ code: ErrorCode.BadInput });
  });
});

describe('unreachable targets', () => {
  const zones = [
    inside(box(0, 0, 2000, 1000)),
    outside(box(1400, -10, 1410, 1010)),
    { inclusion: false, center: { x: 700, y: 800 }, radius: 50 },
  ];
  const good = points([300, 300], [600, 500], [900, 300]);
  const bad = points([-100, 500], [700, 800], [500, 10], [23, 23], [1700, 500]);
  const request = { targets: [...good, ...bad.map((point, i) => ({ ...point, name: 'ABCDE'[i] }))], fence: { zones } };

  it('are each named with their fault', async () => {
    const error = await plan(request).catch((thrown) => thrown);
    expect(error.code).toBe(ErrorCode.NoPlan);
    expect(error.message).toContain('Target 3 ("A") is outside the fence.');
    expect(error.message).toContain('"B") is inside an exclusion zone.');
    expect(error.message).toContain('"C") is within the margin of 20 m');
    expect(error.message).toContain('"D") is too near an edge of the fence to turn.');
    expect(error.message).toContain('"E") is cut off from the other targets');
    expect(error.message).not.toMatch(/arget [012]/);
  });

  it('are left out and listed on request', async () => {
    const tour = await plan(request, { skipUnreachable: true, firstTarget: 3, lastTarget: 1 });
    expect(tour.skipped).toEqual([3, 4, 5, 6, 7]);
    expect(tour.visits.at(-1)!.index).toBe(1);
    expect(tour.warnings).toHaveLength(5);
  });

  it('are those on the other side from the start', async () => {
    const tour = await plan(request, { skipUnreachable: true, start: '1700,200,0' });
    expect(tour.visits.map(({ index }) => index)).toEqual([7]);
  });

  it('leave no plan if they are all there is', async () => {
    const planning = plan({ ...request, targets: bad.slice(0, 3) }, { skipUnreachable: true });
    await expect(planning).rejects.toMatchObject({ code: ErrorCode.NoPlan });
  });

  it.each([
    ['-50,500,90', /start is on the wrong side of the fence/],
    ['10,500,90', /start is within the margin/],
    ['30,500,270', /start is too near an edge/],
  ])('are not blamed for a start at %s', async (start, reason) => {
    await expect(plan({ ...request, targets: good }, { start })).rejects.toThrow(reason);
  });
});

describe('random fences, heights and targets', () => {
  const detail = fc.oneof(
    fc.constant({}),
    fc.record({ radius: uniform(0, 90) }),
    fc.record({ course: uniform(0, 360), runIn: uniform(0, 100) }),
    fc.record({ dx: uniform(50, 300), dy: uniform(-200, 200), oneWay: fc.boolean(), runIn: uniform(0, 50) }),
  );
  const target = fc.tuple(pointsWithin(550), uniform(60, 130), detail).map(([point, altitude, more]) => ({
    ...point,
    altitude,
    ...more,
    ...('dx' in more && { x2: point.x + more.dx, y2: point.y + more.dy, altitude2: altitude + more.dy / 40 }),
  }));
  const options = fc.record({
    open: fc.boolean(),
    keepOrder: fc.boolean(),
    fenceMargin: uniform(0, 60),
    levelOff: fc.constantFrom(0, 130),
  });

  it('give a plan that dense samples find inside, within its slopes, and missing no target that has room', async () => {
    const lists = fc.array(target, { minLength: 1, maxLength: 8, size: 'max' });
    const run = fc.asyncProperty(fences, lists, options, async (zones, targets, settings) => {
      const roomy = targets.map(
        (t) => !('dx' in t || 'course' in t) && clearance(zones, t) > settings.fenceMargin + 110,
      );
      fc.pre(roomy.includes(true));
      const tour = await plan({ targets, fence: { zones } }, { ...settings, skipUnreachable: true, iterations: 20 });
      const trajectory = trajectoryOf(tour, 4);
      expect(leastClearance(zones, trajectory)).toBeGreaterThanOrEqual(settings.fenceMargin);
      const slopes = trajectory
        .slice(1)
        .map((p, i) => (p.altitude! - trajectory[i].altitude!) / (p.distance - trajectory[i].distance));
      expect(Math.max(0, ...slopes)).toBeLessThan(Math.tan((8.001 * Math.PI) / 180));
      expect(Math.min(0, ...slopes)).toBeGreaterThan(-Math.tan((6.001 * Math.PI) / 180));
      expect(tour.skipped?.filter((index) => roomy[index]) ?? []).toEqual([]);
    });
    await fc.assert(run, { numRuns: 20, endOnFailure: true });
  });
});

describeShared('a real fence', () => {
  const rows = (name: string) =>
    readFileSync(sharedPath(`field/${name}`), 'utf8')
      .trim()
      .split('\n')
      .map((line) => line.split(/\s+/).map(Number));

  it('holds the Outback Challenge mission at Dalby', async () => {
    const polygon = rows('fence/ap-dalby-obc2016-fence.txt')
      .slice(1)
      .map(([lat, lon]) => ({ lat, lon }));
    const targets = rows('wpl/ap-dalby-obc2016.txt')
      .filter(([seq, , , command]) => seq > 0 && command === 16)
      .map((row) => ({ lat: row[8], lon: row[9], altitude: row[10], altitudeFrame: 'terrain' as const }));
    const zone = { inclusion: true, polygon };
    const tour = await plan({ targets, fence: { zones: [zone] } }, { turnRadius: 75 });
    expect(tour.visits).toHaveLength(targets.length);
    const local = mapZone(zone, localPlane(tour.origin!).toLocal);
    expect(leastClearance([local], samplePath(tour, 5))).toBeGreaterThanOrEqual(20);
  });
});
