import { expect, it, onTestFinished } from 'vitest';
import { simulatedVehicle } from '../link/simulated-vehicle.js';
import { describeRos, startNode } from '../support/node.js';
import { answering, gap, HOME, QUICK, stampedLike } from './fields.js';

const SPEED = 20;
/** Anticlockwise round a square. */
const CORNERS = [
  [0, 0],
  [600, 0],
  [600, 600],
  [0, 600],
].map(([x, y]) => ({ x, y }));

const odometryAt = (pose) => ({ pose: { pose }, twist: { twist: { linear: { x: SPEED } } } });
const ascending = (indices: number[]) => indices.toSorted((a, b) => a - b);

/** Calls ~/replan, and again for as long as the last position has gone stale on the way, as it can on a busy machine. */
async function replan(node, request, reportPosition = async () => {}) {
  let response;
  await expect
    .poll(async () => {
      await reportPosition();
      response = await node.call('replan', request);
      return response.error_msg;
    })
    .not.toContain('No position');
  return response;
}

describeRos('the node in flight', () => {
  it('reports passes from odometry, and replans the missed, the unflown and the new', async () => {
    const node = startNode({ ...QUICK, keep_order: true, trajectory_step: 10 });
    const fly = async (poses) => {
      for (const [i, pose] of poses.entries()) {
        await node.publish('odometry', odometryAt(pose));
        // A node that falls 100 messages behind drops odometry. An answer shows that it is keeping up.
        if (i % 20 === 19) await node.get('seed');
      }
    };
    const replanAt = (pose, request?) => replan(node, request, () => fly([pose]));
    const posesOf = async (plan) => (await node.message('trajectory', stampedLike(plan))).poses.map(({ pose }) => pose);
    // Odometry is also lost until the node has discovered its publisher, so that is made early, by a pose that is ignored.
    await fly([{ position: { x: NaN } }]);

    expect(await node.call('replan')).toMatchObject({
      error_code: 2,
      error_msg: expect.stringContaining('publish waypoints'),
    });
    const poses = await posesOf(await node.plan({ id: 'square', waypoints: CORNERS }));
    expect(await node.message('passed')).toMatchObject({ request_id: 'square', passes: [], remaining: [0, 1, 2, 3] });
    expect(await node.call('replan')).toMatchObject({
      error_code: 2,
      error_msg: expect.stringContaining('No position'),
    });

    // Blown 30 m outwards at the second corner, and then on to the middle of the top side.
    const flown = poses
      .slice(
        0,
        poses.findIndex(({ position: { x, y } }) => y > 550 && x < 300),
      )
      .map(({ position, orientation }) => {
        const drift = 30 * Math.SQRT1_2 * Math.min(1, Math.max(0, 2 - gap(position, CORNERS[1]) / 150));
        return { position: { x: position.x + drift, y: position.y - drift }, orientation };
      });
    await fly(flown);
    const { passes, remaining } = await node.message('passed', ({ passes }) => passes.length === 3);
    expect(passes).toMatchObject([
      { index: 0, met: true, miss: expect.closeTo(0, 0) },
      { index: 1, met: false, miss: expect.closeTo(30, -0.7) },
      { index: 2, met: true, miss: expect.closeTo(0, 0) },
    ]);
    expect(remaining).toEqual([1, 3]);

    await node.set('replan_lead', 3);
    expect(await replanAt(flown.at(-1), { waypoints: [{ x: NaN }] })).toMatchObject({ error_code: 2 });
    expect(await replanAt(flown.at(-1), { id: 'rest', waypoints: [{ x: -400, y: 300 }] })).toMatchObject({
      error_code: 0,
      order: [1, 3, 4],
    });
    const rest = await node.message('plan', answering('rest'));
    expect(rest.visits.map(({ index }) => index)).toEqual([1, 3, 4]);
    const { x, y } = flown.at(-1)!.position;
    expect(gap({ x: rest.start_x, y: rest.start_y }, { x: x - 3 * SPEED, y })).toBeLessThan(5);

    const onwards = await posesOf(rest);
    expect(gap(onwards.at(-1).position, CORNERS[0])).toBeLessThan(1e-3);
    await fly(onwards);
    const done = await node.message('passed', ({ remaining }) => remaining.length === 0);
    expect(ascending(done.passes.filter(({ met }) => met).map(({ index }) => index))).toEqual([0, 1, 2, 3, 4]);
    expect(await replanAt(onwards.at(-1))).toMatchObject({
      error_msg: expect.stringContaining('All 5 targets have been met'),
    });
  });

  it("replans from the link's position, uploads only when told, and heads for an item ahead", async () => {
    const vehicle = await simulatedVehicle({ armed: true, flying: true, parameters: { NAVL1_PERIOD: 17 } });
    onTestFinished(() => vehicle.close());
    const northOfHome = (metres: number) => ({
      lat: 47e7 + Math.round(metres * 89.95),
      lon: 8e7,
      relativeAlt: 100_000,
      vx: 100 * SPEED,
    });
    vehicle.position = northOfHome(0);
    const node = startNode({ ...QUICK, to: vehicle.url, allow_armed: true });
    const waypoints = [
      { latitude: 47.01, longitude: 8.001 },
      { latitude: 47.012, longitude: 8.01 },
    ];
    await node.plan({ id: 'first', waypoints, home: [HOME] });
    await node.diagnostic('link', ({ armed }) => armed === 'true');

    expect(await replan(node, { id: 'air' })).toMatchObject({ error_code: 0 });
    expect(await node.message('plan', answering('air'))).toMatchObject({
      start_x: expect.closeTo(0, 1),
      start_y: expect.closeTo(2 * SPEED, 1),
      start_heading: expect.closeTo(Math.PI / 2, 3),
    });
    const { items, start_item, visit_items } = await node.message('mission', answering('air'));
    expect(start_item).toEqual([1]);
    expect(items.map(({ command }) => command)).not.toContain(22);
    expect(vehicle.mission).toEqual([]);

    vehicle.position = northOfHome(120);
    // The node learns of arming along with a position, so once it reports a change, it has the new position too.
    for (const armed of [false, true]) {
      vehicle.armed = armed;
      await expect
        .poll(() =>
          node.peer
            .messages('/diagnostics')
            .at(-1)
            .status.flatMap(({ values }) => values),
        )
        .toContainEqual({ key: 'armed', value: String(armed) });
    }
    expect(await node.call('upload')).toMatchObject({ success: true });
    expect(vehicle.currentItem).toBeLessThanOrEqual(visit_items[0]);
    expect(vehicle.mission[vehicle.currentItem].x).toBeGreaterThan(vehicle.position.lat!);
  });
});
