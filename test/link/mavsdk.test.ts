import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { it } from 'vitest';
import { uploadMission } from '../../src/link/upload.js';
import { describePython, python } from '../support/python.js';
import { missionOf, positions, settings } from './missions.js';
import { freePort } from './ports.js';
import { radio } from './radio.js';

describePython("MAVSDK's mission server", () => {
  it.concurrent.for([
    ['a clean link', {}],
    ['30% loss, duplicates and delay', { loss: 0.3, duplicates: 0.15, delayMs: 2, jitterMs: 6 }],
  ] as const)('takes 300 items over %s', { timeout: 480_000 }, async ([, faults], { expect, onTestFinished }) => {
    const port = await freePort();
    const script = fileURLToPath(new URL('mavsdk_vehicle.py', import.meta.url));
    const server = spawn(python, [script, `udpin://127.0.0.1:${port}`], { stdio: ['pipe', 'pipe', 'ignore'] });
    onTestFinished(() => void server.kill());
    const lines: string[] = [];
    createInterface(server.stdout).on('line', (line) => lines.push(line));
    await expect.poll(() => lines.includes('ready'), { timeout: 60_000 }).toBe(true);
    const link = await radio(port, faults);
    onTestFinished(link.close);

    const mission = missionOf('px4', 300);
    const result = await uploadMission(mission, link.url, { ...settings, linkTimeout: 20 });
    server.stdin.end();
    await once(server.stdout, 'close');

    expect(result.items).toBe(300);
    expect(result.warnings).toContainEqual(expect.stringContaining('unknown autopilot'));
    const stored = JSON.parse(lines.findLast((line) => line.startsWith('mission '))!.slice('mission '.length));
    expect(positions(stored)).toEqual(positions(mission.items));
  });
});
