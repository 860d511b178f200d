import { expect, it, onTestFinished } from 'vitest';
import { simulatedVehicle } from '../link/simulated-vehicle.js';
import { at, itemAt, stock } from '../link/vehicles.js';
import { describeRos, startNode } from '../support/node.js';
import { answering, HOME, QUICK, scattered, scatteredOnEarth, stampedLike, UNHURRIED } from './fields.js';

async function vehicleWith(options) {
  const vehicle = await simulatedVehicle(options);
  onTestFinished(() => vehicle.close());
  return vehicle;
}

const refusal = (reason: RegExp) => ({ success: false, message: expect.stringMatching(reason) });
const outline = (items) => items.map(({ command, x, y }) => [command, x, y]);

describeRos('~/upload', () => {
  it("sends the published mission and no other, made for the vehicle's autopilot and home", async () => {
    const vehicle = await vehicleWith({
      autopilot: 'px4',
      parameters: { FW_AIRSPD_TRIM: 19, FW_R_LIM: 50 },
      home: { lat: 47, lon: 8, altitude: 430 },
    });
    const node = startNode({ ...UNHURRIED, to: vehicle.url });
    expect(await node.call('upload')).toMatchObject(refusal(/publish waypoints first/));

    const plan = await node.plan({ id: 'good', waypoints: scatteredOnEarth(4) });
    expect(plan.origin).toMatchObject([{ latitude: 47, longitude: 8 }]);
    expect(JSON.parse((await node.message('saved_plan')).json).mission.vehicle.airspeed).toBe(19.5);
    expect(vehicle.mission).toEqual([]);
    expect(await node.call('upload')).toMatchObject({ success: true, message: expect.stringContaining('"good"') });
    const mission = await node.message('mission', answering('good'));
    expect(mission.autopilot).toBe('px4');
    expect(outline(vehicle.mission)).toEqual(outline(mission.items));
    expect(await node.diagnostic('link', ({ upload }) => upload.includes('holds'))).toMatchObject({
      level: 0,
      state: 'connected',
      autopilot: 'px4',
      upload_request_id: 'good',
    });

    await expect(node.plan({ id: 'bad', waypoints: [] })).rejects.toThrow();
    expect(await node.call('upload')).toMatchObject(refusal(/"bad" has no plan/));
    await node.set('iterations', 1e9);
    await node.publish('waypoints', { id: 'slow', waypoints: scatteredOnEarth(60) });
    await node.diagnostic('planning', answering('slow'));
    expect(await node.call('upload')).toMatchObject(refusal(/"slow" is still being planned/));
  });

  it("plans inside the vehicle's fence, and sends nothing that the check refuses", async () => {
    const fence = [itemAt(5003, at(0, 0), { frame: 0, param1: 3000 })];
    const vehicle = await vehicleWith({ ...stock('ardupilot', { FENCE_ENABLE: 1 }), fence });
    const node = startNode({ ...UNHURRIED, to: vehicle.url });

    // Targets in metres, and a fence in degrees.
    const plan = await node.plan({ id: 'fenced', waypoints: scattered(4).slice(1) });
    const { markers } = await node.message('markers', stampedLike(plan));
    const { points } = markers.find(({ ns }) => ns === 'inclusion zones');
    expect(points.map(({ x, y }) => Math.round(Math.hypot(x, y)))).toEqual(points.map(() => 3000));

    const elsewhere = { ...HOME, longitude: 8.02 };
    await node.set('ending', 'land');
    await node.plan({ id: 'elsewhere', waypoints: scatteredOnEarth(3), home: [elsewhere] });
    expect(await node.call('upload')).toMatchObject(refusal(/made for a home at 47.00000, 8.02000.*set accept home/));

    const underground = scatteredOnEarth(3).map((place) => ({ ...place, altitude: -40, altitude_frame: 'home' }));
    await node.plan({ id: 'low', waypoints: underground });
    expect((await node.message('mission', answering('low'))).items).toEqual([]);
    expect(
      await node.diagnostic('planning', ({ request_id, state }) => request_id === 'low' && state === 'planned'),
    ).toMatchObject({
      level: 2,
      findings: expect.stringMatching(/error ground item \d+/),
    });
    expect(await node.call('upload')).toMatchObject(refusal(/"low" has no mission.*below home/));
    expect(vehicle.mission).toEqual([]);
  });

  it('says what it lacks: a mission, an address, leave to touch an armed vehicle, a live link', async () => {
    const vehicle = await vehicleWith({ armed: true });
    const node = startNode(QUICK);
    await node.plan({ id: 'metres', waypoints: scattered(3) });
    expect(await node.call('upload')).toMatchObject(refusal(/need a home/));
    await node.plan({ id: 'earth', waypoints: scatteredOnEarth(3), home: [HOME] });
    expect(await node.call('upload')).toMatchObject(refusal(/parameter to/));
    await node.set('to', vehicle.url);
    expect(await node.call('upload')).toMatchObject(refusal(/armed.*allow_armed/));
    expect(vehicle.mission).toEqual([]);
    await node.set('allow_armed', true);
    expect(await node.call('upload')).toMatchObject({ success: true });

    vehicle.rewrite = () => [];
    await node.set('link_timeout', 0.5);
    expect(await node.diagnostic('link', ({ state }) => state === 'lost')).toMatchObject({ level: 2 });
    expect(await node.call('upload')).toMatchObject(refusal(/mission is unchanged/));
  });
});
