// Flies a mission from the ground to its very end: until it has landed, or has been round the circle of its RTL.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { common } from 'node-mavlink';
import { expect } from 'vitest';
import { localPlane } from '../../src/earth/local-plane.js';
import { distance } from '../../src/geometry/pose.js';
import type { StoredMission } from '../../src/model/stored-mission.js';
import { readParameters } from '../../src/link/parameters.js';
import { withVehicle } from '../../src/link/vehicle.js';
import type { Autopilot } from '../../src/model/mission.js';
import type { VehicleParameters } from '../../src/model/request.js';
import { parseSettings } from '../../src/settings.js';
import { VEHICLE_PARAMETERS } from '../../src/vehicle/parameters.js';
import { Simulator, type SimulatorOptions, type Truth } from './simulator.js';

const stock = new Map<string, VehicleParameters>();

/** What the planner would read from that simulator. It is asked once, as it would run on while a mission is planned. */
export async function parametersOf(autopilot: Autopilot, { model = 'plane', parameters }: SimulatorOptions) {
  const key = `${autopilot} ${model}`;
  const read = ({ url }: Simulator) =>
    withVehicle(url, parseSettings({ linkTimeout: 30 }), undefined, (vehicle) =>
      readParameters(vehicle, VEHICLE_PARAMETERS[autopilot]),
    );
  if (!stock.has(key)) stock.set(key, await Simulator.run(autopilot, { model }, read));
  return { ...stock.get(key), ...parameters };
}

/** Of ArduPlane, RTL and QRTL. Of PX4, Return, and the Hold that follows a mission which ends in the air. */
const RETURN_MODES = [11, 21, 0x05040000, 0x03040000];
export const isReturning = ({ mode }: Pick<Truth, 'mode'>) => RETURN_MODES.includes(mode);

/** Whether a return or an endless loiter has kept to one place and height for a minute and a half, which is two laps or more. */
function isCircling(track: readonly Truth[], items: StoredMission['items']) {
  const last = track.at(-1)!;
  const lately = track.slice(-900);
  const { toLocal } = localPlane(last);
  return (
    lately.every(
      (fix) =>
        (isReturning(fix) || items[fix.item]?.command === common.MavCmd.NAV_LOITER_UNLIM) &&
        distance(toLocal(fix), { x: 0, y: 0 }) < 450 &&
        Math.abs(fix.altitude - last.altitude) < 8,
    ) && last.altitude > 5
  );
}

export async function flyToTheEnd(simulator: Simulator, { items }: Pick<StoredMission, 'items'>) {
  const { track } = simulator;
  await simulator.takeOff();
  const isLost = () => {
    const { altitude, indicated } = track.at(-1) ?? { altitude: 0, indicated: 0 };
    const isDeaf = simulator.said.filter(({ text, at }) => at && /No valid data/.test(text)).length > 5;
    return isDeaf || Math.abs(indicated - altitude) > 12 + 0.1 * altitude;
  };
  await simulator.until('the climb', () => isLost() || (track.at(-1)?.altitude ?? 0) > 5, 120);
  const { NAV_LAND, NAV_VTOL_LAND } = common.MavCmd;
  const landing = items.findLastIndex(({ command }) => command === NAV_LAND || command === NAV_VTOL_LAND);
  const mayBeDown = () => isReturning(simulator) || (landing >= 0 && simulator.item >= landing);
  const isDown = () => !simulator.armed || track.at(-1)!.altitude < 0.5;
  await simulator.until('the end', () => isLost() || (mayBeDown() && isDown()) || isCircling(track, items), 4000);
  if (isLost()) throw new Error("The simulator's sensors failed, so the flight says nothing. Lower SITL_SPEEDUP.");
  expect(simulator.longestGap, 'the longest gap in the record, in seconds').toBeLessThan(2);
}

/** Saves a mission and all that is known of its flight, in the folder that SITL_OUT names. */
export function keepWhole(name: string, mission: StoredMission, { track, said }: Simulator) {
  const folder = process.env.SITL_OUT;
  if (!folder) return;
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, `${name.replace(/\W+/g, '-')}.json`), JSON.stringify({ mission, track, said }));
}
