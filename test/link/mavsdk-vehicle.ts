import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished } from 'vitest';
import { uploadMission } from '../../src/link/upload.js';
import { python } from '../support/python.js';
import type { Faults } from './faults.js';
import { missionOf, patientSettings, positions } from './missions.js';
import { freePort } from './ports.js';
import { radio } from './radio.js';

/** Uploads a mission to MAVSDK's server, and checks it against what the server says that it took. */
export async function expectMavsdkToTake(count: number, faults: Faults, settings = patientSettings) {
  const port = await freePort();
  const script = fileURLToPath(new URL('mavsdk_vehicle.py', import.meta.url));
  const server = spawn(python, [script, `udpin://127.0.0.1:${port}`], { stdio: ['pipe', 'pipe', 'ignore'] });
  onTestFinished(() => void server.kill());
  const lines: string[] = [];
  createInterface(server.stdout).on('line', (line) => lines.push(line));
  await expect.poll(() => lines).toContain('ready');
  const link = await radio(port, faults);
  onTestFinished(link.close);

  const mission = missionOf('px4', count);
  const result = await uploadMission(mission, link.url, settings);
  server.stdin.end();
  await once(server.stdout, 'close');

  expect(result.items).toBe(count);
  expect(result.warnings).toContainEqual(expect.stringContaining('unknown autopilot'));
  const stored = JSON.parse(lines.findLast((line) => line.startsWith('mission '))!.slice('mission '.length));
  expect(positions(stored)).toEqual(positions(mission.items));
}
