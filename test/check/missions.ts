// Hand-made missions near 47° N, 8° E, in metres east and north of home, with geometry of their own.
import { checkMission } from '../../src/check/check.js';
import type { Command, MissionItem } from '../../src/index.js';
import { toItem } from '../../src/mavlink/items.js';
import { vehicleOf } from '../../src/vehicle/vehicle.js';

export const HOME = { lat: 47, lon: 8, altitude: 0 };
/** Metres in a degree there, on WGS 84. Within 5 km this is true to a few metres. */
const [NORTH, EAST] = [111_171, 76_056];

export const at = (x: number, y: number) => ({ lat: 47 + y / NORTH, lon: 8 + x / EAST });
export const metresOf = ({ lat, lon }: { lat: number; lon: number }) => ({
  x: (lon - 8) * EAST,
  y: (lat - 47) * NORTH,
});
export const placeOf = ({ x, y, z }: MissionItem) => ({ ...metresOf({ lat: x / 1e7, lon: y / 1e7 }), z });

export const placed = (command: number, x: number, y: number, z: number, ...params: number[]): Command => ({
  command,
  frame: 3,
  params: [...[...params, 0, 0, 0, 0].slice(0, 4), at(x, y).lat, at(x, y).lon, z],
});
export const bare = (command: number, ...params: number[]): Command => ({
  command,
  frame: 2,
  params: [...params, 0, 0, 0, 0, 0, 0, 0].slice(0, 7),
});
export const waypoint = (x: number, y: number, z = 100) => placed(16, x, y, z);
export const takeoff = (z = 40): Command => ({ command: 22, frame: 3, params: [15, 0, 0, 0, 0, 0, z] });
export const RTL = bare(20);

export const box = (west: number, south: number, east: number, north: number) => ({
  inclusion: true,
  polygon: [at(west, south), at(east, south), at(east, north), at(west, north)],
});
export const noFly = (x: number, y: number, radius: number) => ({ inclusion: false, center: at(x, y), radius });

/** `known` holds the aircraft, the limits and the surroundings, all in one. ArduPilot gets its home row. */
export function verdictOf(commands: readonly Command[], known: Record<string, unknown> = {}) {
  const vehicle = vehicleOf(known);
  const rows = vehicle.autopilot === 'px4' ? commands : [{ ...waypoint(0, 0, 0), frame: 0 }, ...commands];
  const limits = { fenceMargin: 20, climbAngle: 8, descentAngle: 6, turnHeight: 20, ...known };
  return checkMission({ home: HOME, ...known, items: rows.map((row, seq) => toItem(row, seq)) }, vehicle, limits);
}

export const findingsOf = (...args: Parameters<typeof verdictOf>) => verdictOf(...args).findings;
