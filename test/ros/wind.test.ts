import { expect, it, onTestFinished } from 'vitest';
import { simulatedVehicle } from '../link/simulated-vehicle.js';
import { describeRos, startNode } from '../support/node.js';
import { answering, HOME, QUICK } from './fields.js';

describeRos("the vehicle's wind", () => {
  it('is planned for, watched, and fitted to by ~/replan, unless a wind is set', async () => {
    const vehicle = await simulatedVehicle({ armed: true, flying: true });
    onTestFinished(() => vehicle.close());
    vehicle.position = { lat: 47e7, lon: 8e7, relativeAlt: 100_000, vx: 2200 };
    vehicle.wind = { speed: 2, from: 90 };
    const node = startNode({ ...QUICK, to: vehicle.url, allow_armed: true });
    const plannedWind = async (id: string) =>
      JSON.parse((await node.message('saved_plan', answering(id))).json).mission.vehicle.wind;
    const waypoints = [
      { latitude: 47.01, longitude: 8.001 },
      { latitude: 47.012, longitude: 8.01 },
    ];

    await node.diagnostic('wind', ({ estimate }) => estimate === '2@90');
    await node.plan({ id: 'first', waypoints, home: [HOME] });
    expect(await plannedWind('first')).toBe('2@90');
    expect(await node.diagnostic('wind', ({ planned }) => planned === '2@90')).toMatchObject({ level: 0 });
    expect(await node.diagnostic('planning', ({ state }) => state === 'planned')).toMatchObject({
      message: expect.stringMatching(/^Miss up to [\d.]+ m, with the wind up to 3 m\/s off and an unmeasured aircraft/),
      miss_bounds: expect.stringMatching(/^[\d.]+ [\d.]+$/),
    });

    vehicle.wind = { speed: 2, from: 270 };
    expect(await node.diagnostic('wind', ({ estimate }) => estimate === '2@270')).toMatchObject({
      level: 1,
      message: expect.stringContaining('4.0 m/s from 2@90'),
    });
    expect(await node.call('replan', { id: 'air' })).toMatchObject({ error_code: 0 });
    expect(await plannedWind('air')).toBe('2@270');
    expect(await node.diagnostic('wind', ({ planned }) => planned === '2@270')).toMatchObject({ level: 0 });
    expect(vehicle.mission).toEqual([]);

    await node.set('wind', '6@0');
    await node.plan({ id: 'set', waypoints, home: [HOME] });
    expect(await plannedWind('set')).toBe('6@0');
  });
});
