import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { plan as planWithLibrary } from '../../src/index.js';
import { listFromRequest } from '../../src/ros/messages/write-request.js';
import { describeRos, startNode } from '../support/node.js';
import { PlannerNode } from '../support/ros-peer.mjs';
import { EVERYTHING } from './everything.js';
import { answering, gap, HOME, QUICK, scattered, scatteredOnEarth, stampedLike } from './fields.js';

/** A search that goes on until it is stopped. */
const ENDLESS = { turn_radius: 50, threads: 1, iterations: 1e9 };

describeRos('the node', () => {
  let node: PlannerNode;
  beforeAll(() => void (node = new PlannerNode(QUICK)));
  afterAll(() => node.stop());

  it('latches an even trajectory through every target, that never turns too tightly', async () => {
    const waypoints = scattered(8);
    const plan = await node.plan({ id: 'even', header: { frame_id: 'field' }, waypoints });
    const { header, poses } = await node.message('trajectory', stampedLike(plan));
    expect(header.frame_id).toBe('field');

    const points = poses.map(({ pose: { position, orientation } }) => ({
      ...position,
      yaw: 2 * Math.atan2(orientation.z, orientation.w),
    }));
    for (const waypoint of waypoints)
      expect(Math.min(...points.map((point) => gap(point, waypoint)))).toBeLessThan(1e-6);
    const steps = points.slice(1).map((point, i) => gap(point, points[i]));
    expect(Math.min(...steps)).toBeGreaterThan(4.5);
    expect(Math.max(...steps)).toBeLessThan(5.000001);
    steps.forEach((step, i) =>
      expect(2 * Math.abs(Math.sin((points[i + 1].yaw - points[i].yaw) / 2))).toBeLessThan(step / 50 + 1e-9),
    );
    expect(steps.reduce((sum, step) => sum + step) / plan.length).toBeCloseTo(1, 3);
    expect(gap(points[0], points.at(-1))).toBeLessThan(1e-6);

    const { markers } = await node.message('markers', stampedLike(plan));
    expect(markers.find(({ ns }) => ns === 'targets').points.map(({ x, y }) => ({ x, y }))).toEqual(
      plan.visits.map(({ index }) => waypoints[index]),
    );
  });

  it('flies round the circle that a PoseArray lies on', async () => {
    const poses = [0, 3, 1, 4, 2, 5].map((i) => ({ position: { x: 50 * Math.cos(i), y: 50 * Math.sin(i) } }));
    await node.publish('poses', { poses });
    const plan = await node.message('plan', ({ request_id }) => request_id.startsWith('poses'));
    expect(plan).toMatchObject({ header: { frame_id: 'map' }, closed: true, altitude_frame: '', origin: [] });
    expect(plan.length).toBeCloseTo(100 * Math.PI, 0);
    expect(await node.message('mission', answering(plan.request_id))).toMatchObject({ items: [] });
  });

  it("publishes the library's own mission, field for field", async () => {
    const fresh = startNode(QUICK);
    await fresh.plan(listFromRequest(EVERYTHING, 'everything'));
    const expected = await planWithLibrary(EVERYTHING, { turnRadius: 50, threads: 1, iterations: 20 });
    const asFloats = (item) => ({
      ...item,
      ...Object.fromEntries(
        ['param1', 'param2', 'param3', 'param4', 'z'].map((key) => [
          key,
          Number.isNaN(item[key]) ? null : Math.fround(item[key]),
        ]),
      ),
    });
    expect(await fresh.message('mission')).toMatchObject({
      request_id: 'everything',
      autopilot: 'ardupilot',
      items: expected.mission!.items.map(asFloats),
    });
    expect((await fresh.message('plan')).warnings).toContain(EVERYTHING.warnings![0]);
    expect(JSON.parse((await fresh.message('saved_plan')).json).request).toEqual(expected.plan.request);
  });

  it('keeps the trajectory out of a zone, and gives it the heights', async () => {
    const waypoints = [
      { x: 0, altitude: 50 },
      { x: 1000, altitude: 110 },
    ].map((point) => ({ ...point, altitude_frame: 'home' }));
    const fence = [{ inclusion: false, corners: [{ x: 500, y: 0 }], radius: 200 }];
    const plan = await node.plan({ id: 'fenced', waypoints, fence });
    const points = (await node.message('trajectory', stampedLike(plan))).poses.map(({ pose }) => pose.position);
    expect(plan.altitude_frame).toBe('home');
    expect(Math.min(...points.map((point) => gap(point, { x: 500, y: 0 })))).toBeGreaterThan(219.99);
    for (const { x, altitude } of waypoints)
      expect(points.find((point) => gap(point, { x, y: 0 }) < 1e-6).z).toBeCloseTo(altitude);
  });

  it('flies lines, radii and courses', async () => {
    const waypoints = [
      { x: 0, y: 0, line_end: [{ x: 600, y: 0 }], one_way: true },
      { x: 300, y: 900, radius: [100] },
      { x: 900, y: 400, course: [180] },
    ];
    const { visits } = await node.plan({ id: 'kinds', waypoints });
    const [line, disc, course] = visits.toSorted((a, b) => a.index - b.index);
    expect([line.position.x, Math.cos(line.heading), line.end_distance - line.distance]).toEqual(
      [0, 1, 600].map((value) => expect.closeTo(value, 4)),
    );
    expect(gap(disc.position, waypoints[1])).toBeCloseTo(100, -1);
    expect(Math.sin(course.heading)).toBeCloseTo(-1, 6);
  });

  it.each([
    ['no waypoints', [], /no targets/i],
    ['a NaN', [{ x: 1 }, { x: NaN }], /waypoints\[1\].*NaN/],
    ['latitude 95', [{ latitude: 95, longitude: 8 }], /95/],
    ['a height without its datum', [{ x: 1, altitude: 80 }], /altitude_frame/],
    ['too many targets', scattered(20_001), /20,?001/],
  ])('reports %s, and lives on', async (id, waypoints, reason) => {
    await expect(node.plan({ id, waypoints })).rejects.toThrow(reason);
    expect(
      await node.diagnostic('planning', ({ request_id, state }) => request_id === id && state === 'failed'),
    ).toMatchObject({ level: 2, error_code: '2' });
    await expect.poll(() => node.program.output).toMatch(new RegExp(`ERROR.*"${id}"`));

    await node.plan({ id: `after ${id}`, waypoints: scattered(2) });
    expect((await node.diagnostic('planning', answering(`after ${id}`))).last_error).toMatch(reason);
  });

  it('answers the action with its progress, the order and the mission', async () => {
    const { status, result } = await node.goal({ id: 'goal', waypoints: scatteredOnEarth(6), home: [HOME] });
    const plan = await node.message('plan', answering('goal'));
    expect(status).toBe(4);
    expect(result).toMatchObject({ error_code: 0, length: plan.length, order: plan.visits.map(({ index }) => index) });
    expect(result.mission).toEqual(await node.message('mission', answering('goal')));
    // Feedback travels apart from the result, and may come after it.
    await node.peer.message(node.action);
    expect(node.peer.messages(node.action).at(-1).length).toBeGreaterThan(0.99 * plan.length);
  });

  it("aborts a goal with the command's exit status", async () => {
    expect(await node.goal({ waypoints: [] })).toMatchObject({ status: 6, result: { error_code: 2 } });
    const fence = [{ inclusion: false, corners: [{ x: 1 }], radius: 100 }];
    expect(await node.goal({ waypoints: [{ x: 1 }, { x: 900 }], fence })).toMatchObject({
      status: 6,
      result: { error_code: 3, error_msg: expect.stringContaining('waypoints[0]') },
    });
  });

  it('gives up a plan for newer waypoints, or when its goal is cancelled', async () => {
    const slow = startNode(ENDLESS);
    const replaced = slow.goal({ id: 'old', waypoints: scattered(60) });
    await slow.peer.message(slow.action);
    await slow.publish('waypoints', { id: 'new', waypoints: scattered(50) });
    expect(await replaced).toMatchObject({
      status: 6,
      result: { error_code: 130, error_msg: expect.stringContaining('"new"') },
    });

    const cancelled = slow.goal({ id: 'cancelled', waypoints: scattered(60, 90_000) });
    await slow.peer.message(slow.action, ({ length }) => length > 90_000);
    await slow.peer.order('cancel', { name: slow.action });
    expect(await cancelled).toMatchObject({ status: 5, result: { error_code: 130 } });

    await slow.set('iterations', 20);
    expect((await slow.message('plan')).request_id).toBe('cancelled');
  });

  it('outlives the crash of its workers', async () => {
    const preload = fileURLToPath(new URL('end-workers.cjs', import.meta.url));
    const fragile = startNode(ENDLESS, { variables: { NODE_OPTIONS: `--require ${JSON.stringify(preload)}` } });
    const crashed = fragile.goal({ waypoints: scattered(60) });
    await fragile.peer.message(fragile.action);
    fragile.program.child.kill('SIGUSR2');
    expect(await crashed).toMatchObject({ result: { error_code: 1 } });
    expect(await fragile.diagnostic('planning', ({ state }) => state === 'failed')).toMatchObject({ level: 2 });

    await fragile.set('iterations', 20);
    expect((await fragile.message('plan')).visits).toHaveLength(60);
  });

  it.each(['SIGINT', 'SIGTERM'])('ends on %s in the middle of a goal', async (signal) => {
    const busy = startNode(ENDLESS);
    busy.goal({ waypoints: scattered(60) }).catch(() => {});
    await busy.peer.message(busy.action);
    expect(await busy.program.stop(signal)).toBe(0);
  });
});
