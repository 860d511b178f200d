import fc from 'fast-check';
import geographiclib from 'geographiclib-geodesic';
import { describe, expect, it } from 'vitest';
import { centreOf, localPlane, PLANE_REACH } from '../../src/earth/local-plane.js';
import { distance, headingToCourse } from '../../src/geometry/pose.js';
import { pointsWithin, uniform } from '../airspace/arbitraries.js';

const origins = fc.record({
  lat: fc.oneof(uniform(-90, 90), fc.constantFrom(-90, 89.9)),
  lon: fc.oneof(uniform(-180, 180), fc.constant(180)),
});
const inReach = pointsWithin(PLANE_REACH / Math.SQRT2);

describe('the local plane', () => {
  it('has the published lengths of a degree at 45° north', () => {
    const plane = localPlane({ lat: 45, lon: 0 });
    expect(plane.toLocal({ lat: 45.001, lon: 0 }).y).toBeCloseTo(111.132, 2);
    expect(plane.toLocal({ lat: 45, lon: 0.001 }).x).toBeCloseTo(78.847, 2);
  });

  it('goes there and back to a micrometre, anywhere on Earth', () => {
    fc.assert(
      fc.property(origins, inReach, (origin, point) => {
        const plane = localPlane(origin);
        expect(distance(plane.toLocal(plane.toGeographic(point)), point)).toBeLessThan(1e-6);
      }),
    );
  });

  it('keeps lengths true to the ground to 1 part in 10,000', () => {
    fc.assert(
      fc.property(origins, inReach, inReach, (origin, p, q) => {
        const [a, b] = [p, q].map(localPlane(origin).toGeographic);
        const ground = geographiclib.Geodesic.WGS84.Inverse(a.lat, a.lon, b.lat, b.lon).s12!;
        expect(Math.abs(distance(p, q) - ground)).toBeLessThan(1e-4 * ground + 1e-6);
      }),
    );
  });

  it('spans the antimeridian', () => {
    const [west, east] = [179.995, -179.995].map((lon) => ({ lat: 0, lon }));
    const plane = localPlane(centreOf([west, east]));
    expect(plane.toLocal(east).x).toBeCloseTo(556.597, 2);
    expect(plane.toGeographic({ x: 556.597, y: 0 }).lon).toBeCloseTo(-179.995, 7);
  });

  it('turns a course by the convergence of the meridians, Δlon · sin(lat)', () => {
    const plane = localPlane({ lat: 60, lon: 10 });
    const position = { lat: 60, lon: 12 };
    const heading = plane.headingAt(position, 30);
    expect(headingToCourse(heading)).toBeCloseTo(30 - 2 * Math.sin(Math.PI / 3), 2);
    expect(plane.courseAt({ ...plane.toLocal(position), heading })).toBeCloseTo(30, 5);
  });
});
