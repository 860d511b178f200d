import { common } from 'node-mavlink';
import { decode, type Packet } from './packet.js';
import type { ConnectedVehicle } from './vehicle.js';

/** A vehicle is silent about a name that it lacks. Only this many silences in a row tell that from loss. */
const SILENT_ROUNDS = 12;
const SHORTEST_ROUND_MS = 100;

/** The values of those of the named parameters that the vehicle has. */
export async function readParameters(
  vehicle: ConnectedVehicle,
  names: readonly string[],
): Promise<Record<string, number>> {
  const values: Record<string, number> = {};
  const missing = new Set(names);
  for (let round = 0, silent = 0; missing.size > 0 && silent < SILENT_ROUNDS; round++) {
    const before = missing.size;
    const askedAt = performance.now();
    for (const paramId of missing) vehicle.send(common.ParamRequestRead, { paramId, paramIndex: -1 });
    await vehicle.waitFor(Math.max(vehicle.clock.waitMs, SHORTEST_ROUND_MS), (packet) => {
      const parameter = decode(packet, common.ParamValue);
      if (!parameter || !missing.delete(parameter.paramId)) return undefined;
      if (round === 0) vehicle.clock.answeredIn(performance.now() - askedAt);
      const value = valueOf(parameter, packet, vehicle);
      if (!Number.isNaN(value)) values[parameter.paramId] = value;
      return missing.size === 0 || undefined;
    });
    silent = missing.size < before ? 0 : silent + 1;
  }
  return values;
}

/** PX4 puts the bytes of an integer where the float should be. ArduPilot converts it. */
function valueOf({ paramType, paramValue }: common.ParamValue, packet: Packet, vehicle: ConnectedVehicle): number {
  if (vehicle.autopilot === 'px4' && paramType === common.MavParamType.INT32) return packet.payload.readInt32LE(0);
  return Number(paramValue.toPrecision(7));
}
