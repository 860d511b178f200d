import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { describeRos, startNode, uploadThroughNode } from '../support/node.js';
import { BINARIES, Simulator } from './simulator.js';
import { closest, field, localTrack, plane } from './sortie.js';

const SPEEDUP = 5;
/** Simulated seconds for the replan and its upload, each of which takes real ones. */
const LEAD = 2.5 * SPEEDUP;

const waypoint = ({ lat, lon }) => ({ latitude: lat, longitude: lon });
const missesOf = (simulator: Simulator, targets) =>
  targets.map((target) => closest(localTrack(simulator), plane.toLocal(target)).miss);
const listed = (misses: number[]) => misses.map((miss) => miss.toFixed(1)).join(' ');

describe.runIf(BINARIES.ardupilot)('ArduPlane', () =>
  describeRos('by way of the node', () => {
    it('flies a file from the takeoff', () =>
      Simulator.run('ardupilot', {}, async (simulator) => {
        const folder = mkdtempSync(join(tmpdir(), 'sitl-node-'));
        onTestFinished(() => rmSync(folder, { recursive: true }));
        const file = join(folder, 'field.csv');
        writeFileSync(file, ['lat,lon', ...field(20, 1500, 1).map(({ lat, lon }) => `${lat},${lon}`)].join('\n'));
        const { plan, mission } = await uploadThroughNode(file, { to: simulator.url, iterations: 2000, threads: 1 });
        await simulator.takeOff();
        await simulator.finish(mission.items);
        const misses = missesOf(simulator, plan.request.targets);
        console.log(`Misses in metres: ${listed(misses)}`);
        expect(Math.max(...misses)).toBeLessThan(5);
      }));

    it('is replanned in the air, and meets all its targets', () =>
      Simulator.run('ardupilot', { speedup: SPEEDUP }, async (simulator) => {
        const node = startNode({ to: simulator.url, threads: 1, replan_lead: LEAD });
        const [targets, added] = [field(8, 1000, 1), field(3, 1000, 2)];
        await node.plan({ id: 'first', waypoints: targets.map(waypoint) });
        expect(await node.call('upload')).toMatchObject({ success: true });
        await node.set('allow_armed', true);
        await simulator.takeOff();
        await node.message('passed', ({ remaining }) => remaining.length <= 5);

        const { order, error_msg: error } = await node.call('replan', { id: 'rest', waypoints: added.map(waypoint) });
        expect(error).toBe('');
        expect(order).toEqual(expect.arrayContaining([8, 9, 10]));
        expect(order.length).toBeLessThanOrEqual(8);
        const upload = await node.call('upload');
        console.log(upload.message);
        expect(upload.success).toBe(true);
        await simulator.finish((await node.message('mission', ({ request_id: id }) => id === 'rest')).items);

        const misses = missesOf(simulator, [...targets, ...added]);
        console.log(`Misses in metres: ${listed(misses)}`);
        const { passes } = await node.message('passed', ({ remaining }) => remaining.length === 0);
        const reported = misses.map((_, i) => passes.find(({ index, met }) => met && index === i).miss);
        console.log(`As the node saw them: ${listed(reported)}`);
        expect(Math.max(...misses)).toBeLessThan(5);
        expect(Math.max(...reported)).toBeLessThan(8);
      }));
  }),
);
