import { describe, expect, it } from 'vitest';
import { uploadMission } from '../../src/link/upload.js';
import { useVirtualClock } from '../support/virtual-clock.js';
import { LOSSY } from './faults.js';
import { missionOf, positions, settings } from './missions.js';
import { virtualVehicle } from './virtual-link.js';

useVirtualClock();

const seeds = (count: number) => Array.from({ length: count }, (_, i) => i + 1);

describe.each(['ardupilot', 'px4'] as const)('through 30%% loss, duplicates and delay, %s', (autopilot) => {
  async function expectStored(count: number, seed: number) {
    const { vehicle, url } = virtualVehicle({ autopilot }, { ...LOSSY, seed });
    const mission = missionOf(autopilot, count);
    expect(await uploadMission(mission, url, settings)).toMatchObject({ items: count, warnings: [] });
    expect(positions(vehicle.mission)).toEqual(positions(mission.items));
  }

  it('gets 300 items', () => expectStored(300, 1));

  // The start and the end of a transfer have the most ways to go wrong, and short missions try them most cheaply.
  it.each(seeds(30))('gets 10 items (seed %i)', (seed) => expectStored(10, seed));
});
