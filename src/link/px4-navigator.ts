import { common } from 'node-mavlink';
import { linkFailure } from './inbox.js';
import { EVENT, type Packet } from './packet.js';
import type { ConnectedVehicle } from './vehicle.js';

/** PX4 numbers an event by the FNV-1a hash of its name. */
function eventId(name: string): number {
  let hash = 0x811c9dc5;
  for (const byte of Buffer.from(name)) hash = Math.imul(hash ^ byte, 0x01000193);
  return (1 << 24) | (hash & 0xffffff);
}

const CHECK_SUMMARY = eventId('commander_arming_check_summary');
/** The summary's arguments are a byte and four 32-bit masks. The last has the modes that can run. */
const CAN_RUN_OFFSET = EVENT.argumentsOffset + 13;
const MISSION_MODE = 1 << 3;

/** The navigator reads the whole mission from storage before it has a verdict, and until then its last one stands. */
const SETTLE_MS = 1000;
const ASK_EVERY_MS = 500;
const REFUSALS = 4;

/**
 * PX4 acknowledges a mission before its navigator has looked at it, and tells of a refusal once, in a text that may be
 * lost. So we ask for the report of its checks, which changes nothing, and read whether mission mode can run.
 */
export async function requireNavigatorApproval(vehicle: ConnectedVehicle, storedAt: number): Promise<void> {
  await vehicle.pause(storedAt + SETTLE_MS - performance.now());
  vehicle.startAfresh();
  const deadline = performance.now() + vehicle.timeoutMs;
  let refusals = 0;
  while (refusals < REFUSALS && performance.now() < deadline) {
    vehicle.send(common.RunPrearmChecksCommand, {});
    const canRun = await vehicle.waitFor(ASK_EVERY_MS, missionModeCanRun);
    if (canRun) return;
    if (canRun === false && ++refusals < REFUSALS) await vehicle.pause(ASK_EVERY_MS);
  }
  if (refusals === 0) throw linkFailure('PX4 did not say whether its navigator takes the mission.');

  const reasons = new Set(vehicle.complaints.filter((text) => /rejected|waypoint|glide|fence/i.test(text)));
  throw linkFailure(
    reasons.size > 0
      ? `PX4's navigator refuses the mission: ${[...reasons].map((text) => `"${text}"`).join(', ')}.`
      : "PX4's navigator has not taken the mission. It needs a position fix, a landing with a glide slope within " +
          'FW_LND_ANG, a first waypoint within MIS_DIST_1WP, and all waypoints inside its fence.',
  );
}

function missionModeCanRun({ header, payload }: Packet): boolean | undefined {
  if (header.msgid !== EVENT.id || payload.readUInt32LE(0) !== CHECK_SUMMARY) return undefined;
  return (payload.readUInt32LE(CAN_RUN_OFFSET) & MISSION_MODE) !== 0;
}
