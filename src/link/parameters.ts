// A vehicle says nothing to a name that it lacks, and neither does a link that has lost the question. To tell the two
// apart without long waits, each round of questions ends with a name that the vehicle has already answered. Its echo
// shows that the link works, and that the vehicle has been through the round.
import { common } from 'node-mavlink';
import { decode, type Packet } from './packet.js';
import type { ConnectedVehicle } from './vehicle.js';

/** ArduPilot queues 20 questions, and drops the rest. */
const NAMES_PER_ROUND = 12;
/** A name is given up after so many echoed rounds: few on a link that has lost nothing, more on one that has. */
const ROUNDS = { clean: 4, lossy: 12 };
const SHORTEST_ROUND_MS = 100;

/** The values of those of the named parameters that the vehicle gives. */
export async function readParameters(
  vehicle: ConnectedVehicle,
  names: readonly string[],
): Promise<Record<string, number>> {
  const values: Record<string, number> = {};
  const missing = new Map(names.map((name) => [name, { asked: 0, passedOver: 0 }]));
  let known: string | undefined;
  let rounds = ROUNDS.clean;
  let isIgnored = vehicle.watchSilence();
  for (let round = 0; !isIgnored(); round++) {
    const batch = [...missing]
      .filter(([, { passedOver }]) => passedOver < rounds)
      .sort(([, a], [, b]) => a.asked - b.asked)
      .slice(0, NAMES_PER_ROUND);
    if (batch.length === 0) break;
    const [echo, askedAt] = [known, performance.now()];
    for (const [, tally] of batch) tally.asked++;
    for (const paramId of [...batch.map(([name]) => name), ...(echo ? [echo] : [])]) {
      vehicle.send(common.ParamRequestRead, { paramId, paramIndex: -1 });
    }
    const ended = await vehicle.waitFor(Math.max(vehicle.clock.waitMs, SHORTEST_ROUND_MS), (packet) => {
      const parameter = decode(packet, common.ParamValue);
      if (!parameter) return undefined;
      const { paramId } = parameter;
      const [tally, value] = [missing.get(paramId), valueOf(parameter, packet, vehicle)];
      if (tally || paramId === echo) isIgnored = vehicle.watchSilence();
      if (!tally) return paramId === echo || undefined;
      if (round === 0) vehicle.clock.answeredIn(performance.now() - askedAt);
      if (tally.passedOver > 0) rounds = ROUNDS.lossy;
      missing.delete(paramId);
      if (!Number.isNaN(value)) [values[paramId], known] = [value, known ?? paramId];
      return missing.size === 0 || undefined;
    });
    if (ended) for (const [, tally] of batch) tally.passedOver++;
    else if (echo) {
      rounds = ROUNDS.lossy;
      vehicle.clock.unanswered();
    }
  }
  return values;
}

/** PX4 puts the bytes of an integer where the float should be. ArduPilot converts it. */
function valueOf({ paramType, paramValue }: common.ParamValue, packet: Packet, vehicle: ConnectedVehicle): number {
  if (vehicle.autopilot === 'px4' && paramType === common.MavParamType.INT32) return packet.payload.readInt32LE(0);
  return Number(paramValue.toPrecision(7));
}
