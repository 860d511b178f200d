import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { describeRos, startNode } from '../support/node.js';
import { parameterValue, PlannerNode, startProgram } from '../support/ros-peer.mjs';
import { QUICK, scattered } from './fields.js';

describeRos("the node's parameters", () => {
  let node: PlannerNode;
  beforeAll(() => void (node = new PlannerNode(QUICK, { args: ['--params-file', 'config/planner.yaml'] })));
  afterAll(() => node.stop());

  it('replan the last waypoints, from an integer or not', async () => {
    await node.plan({ id: 'one', waypoints: scattered(1) });
    for (const radius of [80, 62.5]) {
      expect(await node.set('turn_radius', radius)).toMatchObject({ successful: true });
      const plan = await node.message('plan', ({ turn_radius }) => turn_radius === radius);
      expect(plan).toMatchObject({ request_id: 'one', length: expect.closeTo(2 * Math.PI * radius, 6) });
      expect(await node.get('turn_radius')).toBe(radius);
    }
  });

  it.each([
    ['turn_radius', -5, /above 0/],
    ['turn_radius', NaN, /NaN/],
    ['turn_radius', 'wide', /"wide"/],
    ['turn_radius', undefined, /cannot be deleted/],
    ['seed', 1.5, /whole number/],
    ['algorithm', 'magic', /nearest-neighbor/],
    ['turn_radious', 80, /no parameter turn_radious/],
  ])('refuse %s = %s with the reason', async (name, value, reason) => {
    const before = await node.get(name);
    expect(await node.set(name, value)).toEqual({ successful: false, reason: expect.stringMatching(reason) });
    expect(await node.get(name)).toBe(before);
  });

  it('are set all together or not at all', async () => {
    const parameters = Object.entries({ seed: 7, altitude: -1 }).map(([name, value]) => ({
      name,
      value: parameterValue(value),
    }));
    expect((await node.call('set_parameters_atomically', { parameters })).result.successful).toBe(false);
    expect(await node.get('seed')).toBe(1);
  });

  it('go back to their default on an empty text', async () => {
    await node.set('wind', '3@270');
    expect(await node.get('wind')).toBe('3@270');
    await node.set('wind', '');
    expect(await node.get('wind')).toBeUndefined();
  });

  it('are listed and described', async () => {
    const { names } = (await node.call('list_parameters')).result;
    expect(names).toEqual(expect.arrayContaining(['turn_radius', 'algorithm', 'headings', 'frame_id', 'use_sim_time']));
    const { descriptors } = await node.call('describe_parameters', { names });
    expect(descriptors.filter(({ description }) => !description).map(({ name }) => name)).toEqual(['use_sim_time']);
  });

  it('choose the algorithm', async () => {
    await node.set('algorithm', 'alternating');
    expect((await node.plan({ id: 'classic', waypoints: scattered(6) })).algorithm).toBe('alternating');
  });

  it('start each search from the last tour', async () => {
    const warm = startNode({ ...QUICK, iterations: 400 });
    const waypoints = scattered(40, 500);
    const searched = await warm.plan({ id: 'field', waypoints });
    await warm.set('iterations', 0);
    const again = await warm.plan({ id: 'again', waypoints: waypoints.toReversed() });
    const cold = await startNode({ ...QUICK, iterations: 0 }).plan({ id: 'cold', waypoints: waypoints.toReversed() });
    expect(again.length).toBeLessThan(1.001 * searched.length);
    expect(cold.length).toBeGreaterThan(1.01 * searched.length);
  });

  it('come from a file as `ros2 param dump` writes it in a namespace', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'parameters-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const file = join(folder, 'dump.yaml');
    writeFileSync(
      file,
      '/uav1/planner:\n  ros__parameters:\n    turn_radius: 80\n    wind: null\n    use_sim_time: true\n',
    );
    const dumped = startNode({}, { namespace: '/uav1', args: ['--params-file', file] });
    expect(await dumped.plan({ id: 'one', waypoints: scattered(1) })).toMatchObject({
      turn_radius: 80,
      header: { stamp: { sec: 0 } },
    });
  });

  it('keep the node from starting if one is not valid', async () => {
    const program = startProgram('planner', ['--ros-args', '-p', 'turn_radius:=0']);
    expect(await program.ended).toBe(2);
    expect(program.output).toMatch(/turn_radius must be a number, above 0/);
  });
});
