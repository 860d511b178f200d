import type { Autopilot, MissionItem } from '../../src/model/mission.js';
import { PATIENCE_SECONDS } from '../support/patience.mjs';

/** For the virtual clock. */
export const settings = { linkTimeout: 10, allowArmed: false };
/** For the real one, on which a vehicle may fall silent only because the machine is busy. */
export const patientSettings = { ...settings, linkTimeout: PATIENCE_SECONDS };

/** Waypoints whose coordinates float32 cannot hold. */
export function waypoints(count: number, fields: Partial<MissionItem> = {}): MissionItem[] {
  return Array.from({ length: count }, (_, seq) => ({
    ...{ seq, frame: 3, command: 16, current: 0, autocontinue: 1, param1: 0, param2: 45.5, param3: 0, param4: 0 },
    ...{ x: 470123457 + 1001 * seq, y: -1220765433 - 997 * seq, z: 100.257 + seq, ...fields },
  }));
}

export const missionOf = (autopilot: Autopilot, count: number) => ({ autopilot, items: waypoints(count) });

/** Item 0 is left out, since ArduPilot replaces it. */
export const positions = (items: readonly { x: number; y: number }[]) => items.slice(1).map(({ x, y }) => [x, y]);
