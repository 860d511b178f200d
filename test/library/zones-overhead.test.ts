import { describe, expect, it } from 'vitest';
import { parseInput } from '../../src/formats/index.js';
import { format, plan, type PlanRequest, type Zone } from '../../src/index.js';
import { fenceItems } from '../../src/mission/items/fence-items.js';

const home = { lat: 47, lon: 8, altitude: 430 };
const targets = [
  { lat: 47.01, lon: 8, altitude: 100 },
  { lat: 47.02, lon: 8.01, altitude: 100 },
];
const band = { lower: { altitude: 730, altitudeFrame: 'sea' } } as const;
/** It begins 300 m above home, over the second target. */
const shelf: Zone = { inclusion: false, name: 'Shelf', center: { lat: 47.02, lon: 8.01 }, radius: 300, band };
const mast: Zone = { inclusion: false, center: { lat: 47.01, lon: 8.04 }, radius: 50 };
const request: PlanRequest = { targets, home, fence: { zones: [shelf, mast] } };
const quick = { timeLimit: 1, fit: false };

describe('a zone that begins above the flight', () => {
  it('is flown under with a warning, is kept in the saved plan, and never reaches the autopilot', async () => {
    const result = await plan(request, quick);
    expect(result.plan.warnings.join()).toMatch(/pass under "Shelf" \(from 730 m above sea level upwards\)/);
    const { geoFence } = JSON.parse(await format('.plan', result));
    expect(geoFence.circles).toMatchObject([{ circle: { radius: 50 } }]);
    expect(fenceItems(result.plan.request.fence!, result.mission!)).toMatchObject([{ param1: 50 }]);

    const again = await parseInput(Buffer.from(await format('.json', result)), 'saved');
    expect(again.fence?.zones).toContainEqual(shelf);
  });

  it.each<[string, Partial<PlanRequest>, object]>([
    ['another target is high', { targets: [{ ...targets[0], altitude: 280 }, targets[1]] }, {}],
    ['a rally point is high', { rallyPoints: [{ lat: 47, lon: 8.01, altitude: 400 }] }, {}],
    ['the takeoff is high', {}, { takeoffAltitude: 350 }],
    ['a height is above terrain', { targets: [{ ...targets[0], altitudeFrame: 'terrain' }, targets[1]] }, {}],
    ["home's height is not known", { home: { lat: 47, lon: 8 } }, {}],
    ['an earlier plan had it overhead', { fence: { zones: [], overhead: [shelf] } }, { home: '47,8,650' }],
  ])('is kept out of where %s', async (_, change, options) => {
    await expect(plan({ ...request, ...change }, { ...quick, ...options })).rejects.toThrow(/exclusion zone \("Shelf"/);
  });
});

describe('the edge of a map of zones', () => {
  const mapped = [{ center: { lat: 47, lon: 8 }, radius: 2500 }];

  it('is no way round a zone', async () => {
    const wall = [7.95, 8.05].flatMap((lon, i) =>
      (i ? [47.015, 47.014] : [47.014, 47.015]).map((lat) => ({ lat, lon })),
    );
    const walled = { targets: targets.map((target) => ({ ...target, lon: 8 })), home };
    const zones = [{ inclusion: false, polygon: wall }];
    await expect(plan({ ...walled, fence: { zones } }, quick)).resolves.toHaveProperty('plan');
    await expect(plan({ ...walled, fence: { zones, mapped } }, quick)).rejects.toMatchObject({ code: 3 });
  });

  it('refuses a home that was moved beyond it', async () => {
    const moved = plan({ targets, fence: { zones: [], mapped } }, { ...quick, home: '47.2,8,430' });
    await expect(moved).rejects.toThrow(/only the zones within 3 km .* with home set/);
  });
});
