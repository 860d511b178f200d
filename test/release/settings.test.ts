import { describe, expect, it } from 'vitest';
import { ErrorCode, plan, readTargets } from '../../dist/index.js';
import { fixture } from './checkout.js';
import { acceptedValues, SETTINGS } from './released-settings.js';

const QUICK = { threads: 1, iterations: 20 };

describe('the released settings', () => {
  // Reading targets checks every setting, and plans nothing.
  it.each(Object.entries(SETTINGS))('%s takes all that it took, and no other type', async (name, setting) => {
    const input = fixture(name === 'fence' ? 'inputs/fenced.geojson' : 'inputs/plane.csv');
    const read = (value) => readTargets(input, { [name]: name === 'fence' ? input : value });
    for (const value of acceptedValues(setting)) await expect(read(value), String(value)).resolves.toBeDefined();
    const wrong = { [name]: setting.type === 'string' ? true : 'wrong' };
    await expect(readTargets(input, wrong)).rejects.toMatchObject({ code: ErrorCode.BadInput });
  });

  it('give the same plan when their released defaults are spelled out', async () => {
    const defaults = Object.entries(SETTINGS).filter(([, setting]) => 'default' in setting);
    const spelledOut = Object.fromEntries(defaults.map(([name, setting]) => [name, setting.default]));
    const fenced = await readTargets(fixture('inputs/fenced.geojson'));
    const request = { ...fenced, targets: [...fenced.targets, { lat: 47.012, lon: 8.005 }] };
    const [implied, explicit] = await Promise.all([plan(request, QUICK), plan(request, { ...spelledOut, ...QUICK })]);
    expect(implied.plan).toEqual({ ...explicit.plan, warnings: expect.any(Array) });
    expect(implied.mission.items).toEqual(explicit.mission.items);
  });

  it.each([
    [
      undefined,
      655,
      { autopilot: 'ardupilot', airspeed: 22, bankAngle: 65, navPeriod: 15, navDamping: 0.75, waypointRadius: 50 },
    ],
    ['px4', 500, { autopilot: 'px4', airspeed: 15, bankAngle: 50, navPeriod: 10, navDamping: 0.7, waypointRadius: 10 }],
  ])('describe the same aircraft by default, with autopilot %s', async (autopilot, maxItems, vehicle) => {
    const request = await readTargets(fixture('inputs/points.csv'));
    const { mission } = await plan(request, { ...QUICK, autopilot, fit: false });
    expect(mission).toMatchObject({ maxItems, vehicle });
  });
});
