import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { formatOutput, readTrack } from '../../src/formats/index.js';
import type { MissionItem } from '../../src/model/mission.js';
import { freePort } from '../link/ports.js';
import { describePython, python } from '../support/python.js';
import { scratch } from './files.js';
import { forArduPilot, saved } from './saved.js';

const { file } = scratch();

function peer(...args: string[]) {
  const output = execFileSync(python, [fileURLToPath(new URL('peers.py', import.meta.url)), ...args], {
    encoding: 'utf8',
    stdio: 'pipe',
  });
  return JSON.parse(/^result (.*)/m.exec(output)![1]);
}

const float = (value: number) => (Number.isNaN(value) ? null : expect.closeTo(value, 3));
const rowOf = ({ frame, command, param1, param2, param3, param4, x, y, z }: MissionItem) => [
  frame,
  command,
  ...[param1, param2, param3, param4].map(float),
  x,
  y,
  float(z),
];

describePython("other people's readers", () => {
  it.each([saved, forArduPilot])('pymavlink loads the .waypoints for $mission.autopilot item for item', (result) => {
    expect(peer(file('tour.waypoints', formatOutput('.waypoints', result)))).toEqual(result.mission.items.map(rowOf));
  });

  it('MAVSDK imports the .plan, with its fence and rally points', async () => {
    const imported = peer(file('tour.plan', formatOutput('.plan', saved)), String(await freePort()));
    expect(imported.mission_items).toEqual(saved.mission.items.map(rowOf));
    expect(imported.geofence_items.map(([, command, size, , , , x, y]: number[]) => [command, size, x, y])).toEqual([
      [5001, 4, 469850000, 79800000],
      [5001, 4, 469850000, 80200000],
      [5001, 4, 470200000, 80200000],
      [5001, 4, 470200000, 79800000],
      [5004, 60, 470150000, 80150000],
    ]);
    expect(imported.rally_items.map((row: number[]) => row.slice(-3))).toEqual([[470010000, 80010000, 70]]);
  });

  it("pymavlink's log gives the track of the main vehicle, less only a damaged packet", async () => {
    const path = file('flight.tlog', '');
    peer(path);
    const track = Array.from({ length: 20 }, (_, i) => ({
      lat: expect.closeTo(47 + i * 1e-5, 9),
      lon: -8,
      altitude: 100,
      seconds: expect.closeTo(1 + i / 5, 9),
    }));
    expect(await readTrack(path)).toEqual(track);

    const log = readFileSync(path);
    log[log.length - 20] ^= 1;
    expect(await readTrack(file('damaged', log))).toEqual(track.slice(0, -1));
  });
});
