import { common, x25crc } from 'node-mavlink';
import type { TrackPoint } from '../../../model/mission.js';

const { MSG_ID, MAGIC_NUMBER, PAYLOAD_LENGTH } = common.GlobalPositionInt;
/** For the first byte of each version of MAVLink: the length of its header, and where the system's id is in it. */
const VERSIONS: Record<number, { header: number; system: number } | undefined> = {
  0xfe: { header: 6, system: 3 },
  0xfd: { header: 10, system: 5 },
};
/** A clock that goes back further than this, in seconds, was restarted. Less is a packet that came late. */
const RESTART = 5;

/** The system and payload of a GLOBAL_POSITION_INT that starts here, if one does and its checksum holds. */
function positionAt(log: Buffer, at: number): { system: number; payload: Buffer } | undefined {
  const version = VERSIONS[log[at]];
  if (!version) return undefined;
  const end = at + version.header + log[at + 1];
  if (end + 2 > log.length || (log[at] === 0xfe ? log[at + 5] : log.readUIntLE(at + 7, 3)) !== MSG_ID) return undefined;
  if (x25crc(log.subarray(at, end), 1, 0, MAGIC_NUMBER) !== log.readUInt16LE(end)) return undefined;
  // MAVLink 2 leaves off trailing zeros.
  const payload = Buffer.concat([log.subarray(at + version.header, end)], PAYLOAD_LENGTH);
  return { system: log[at + version.system], payload };
}

/**
 * The track of the vehicle that reported most positions, on its own clock: the log's times carry the radio's delays.
 * Packets are searched for rather than counted off, so damage costs only those that it hits.
 */
export function parseTlog(log: Buffer): TrackPoint[] {
  const vehicles = new Map<number, { track: TrackPoint[]; offset: number }>();
  for (let at = 0; at < log.length; at++) {
    const found = positionAt(log, at);
    if (!found) continue;
    const { system, payload } = found;
    const [lat, lon] = [payload.readInt32LE(4) / 1e7, payload.readInt32LE(8) / 1e7];
    if ((lat === 0 && lon === 0) || Math.abs(lat) > 90 || Math.abs(lon) > 180) continue;
    const vehicle = vehicles.get(system) ?? { track: [], offset: 0 };
    vehicles.set(system, vehicle);
    const [uptime, before] = [payload.readUInt32LE(0) / 1000, vehicle.track.at(-1)?.seconds ?? -Infinity];
    if (uptime + vehicle.offset < before - RESTART) vehicle.offset = before;
    const seconds = uptime + vehicle.offset;
    if (seconds > before) vehicle.track.push({ lat, lon, seconds, altitude: payload.readInt32LE(16) / 1000 });
  }
  return [...vehicles.values()].reduce<TrackPoint[]>(
    (best, { track }) => (track.length > best.length ? track : best),
    [],
  );
}
