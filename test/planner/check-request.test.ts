import { describe, expect, it } from 'vitest';
import { ErrorCode } from '../../src/errors.js';
import type { PlanRequest } from '../../src/model/request.js';
import { plan, points } from './planning.js';

const here = { lat: 47, lon: 8 };
const two = points([0, 0], [100, 0]);
const refusal = (reason: RegExp) => ({ code: ErrorCode.BadInput, message: expect.stringMatching(reason) });

describe('a malformed request', () => {
  it.each([
    [undefined, /no targets/],
    [{ targets: [] }, /no targets/],
    [{ targets: [null] }, /Target 0 has no position/],
    [{ targets: [here, { lat: 95, lon: 8, source: 'line 7' }] }, /Target 1 \(line 7\) has latitude 95.*-90 to 90/],
    [{ targets: [{ x: NaN, y: 0 }] }, /x NaN/],
    [{ targets: [{ x: '3', y: 0 }] }, /x "3"/],
    [{ targets: [{ lat: 47 }] }, /no longitude/],
    [{ targets: [here, two[0]] }, /Target 1 .* where the request is in latitude and longitude/],
    [{ targets: [{ ...here, altitude: Infinity }] }, /altitude Infinity/],
    [{ targets: [{ ...here, altitude: 5, altitudeFrame: 'agl' }] }, /"agl".*home, sea, terrain, ellipsoid/],
    [{ targets: [{ ...here, radius: -1 }] }, /radius -1/],
    [{ targets: [{ ...here, lat2: 47.1 }] }, /no longitude2/],
    [{ targets: [{ ...here, lat2: 47, lon2: 8 }] }, /two ends are the same/],
    [{ targets: [{ ...here, lat2: 47.1, lon2: 8, course: 0 }] }, /a course, which a line cannot have/],
    [{ targets: two, start: two[0] }, /The start has no course/],
    [{ targets: two, home: { lat: 0, lon: 200 } }, /Home has longitude 200/],
    [{ targets: two, fence: { zones: [{ inclusion: true, polygon: two }] } }, /Zone 1 .* 3 corners/],
    [{ targets: two, fence: { zones: [{ center: two[0], radius: 5 }] } }, /inclusion/],
    [{ targets: [here, { lat: 50, lon: 8 }] }, /too wide for one plane.* 167 km/],
  ])('%j is refused', async (request, reason) => {
    await expect(plan(request as PlanRequest)).rejects.toMatchObject(refusal(reason));
  });

  it.each([
    [{ firstTarget: 2 }, /counted from 0 to 1/],
    [{ firstTarget: 1, lastTarget: 1 }, /both 1/],
    [{ lastTarget: 0, keepOrder: true }, /keepOrder makes it 1/],
    [{ floor: 100, ceiling: 50 }, /floor, 100 m, is above the ceiling/],
    [{ start: '300,0,0' }, /The start has latitude 300/],
  ])('settings %j that do not fit it are refused', async (options, reason) => {
    await expect(plan({ targets: [here, { lat: 47.01, lon: 8 }] }, options)).rejects.toMatchObject(refusal(reason));
  });
});
