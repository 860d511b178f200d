import { common } from 'node-mavlink';
import type { MissionItem } from '../mission/mission.js';
import { linkFailure } from './inbox.js';
import { decodeOurs, type Vehicle } from './vehicle.js';

const { MissionAck, MissionCount, MissionItemInt, MissionRequest, MissionRequestInt, MavMissionResult } = common;

/** Repeats after which a vehicle that has reported an error, or has been sent the last item, is taken to be done. */
export const PATIENCE = 8;

/** These also answer a late duplicate, in a transfer that goes on. Any other error is a verdict on the mission. */
const PASSING_ERRORS = [MavMissionResult.ERROR, MavMissionResult.DENIED, MavMissionResult.OPERATION_CANCELLED];

/** How a transfer ended: acknowledged, with all sent but no acknowledgement, or with the reason that it broke off. */
export type Written = 'accepted' | 'unconfirmed' | { readonly brokeOff: string };

/**
 * One try at sending a list of items. The vehicle asks for each; we repeat by the clock and never in answer to a
 * repeated request or an error, since on a slow radio each such answer would cause more of them.
 */
export async function writeList(
  vehicle: Vehicle,
  missionType: common.MavMissionType,
  items: readonly MissionItem[],
  onSent: (count: number) => void,
): Promise<Written> {
  const { clock } = vehicle;
  const COUNT = -1;
  const sentAt = new Map<number, number>();
  /** The latest item that was asked for the first time, and an earlier one that was asked for again too soon. */
  let newest = COUNT;
  let owed: number | undefined;
  let repeats = 0;
  let progressAt = performance.now();
  let repeatAt = 0;
  let error: { result: common.MavMissionResult; repeats: number } | undefined;

  const send = (seq: number): void => {
    // Always as integers, even to the old MISSION_REQUEST: float32 would move a waypoint by up to a metre.
    if (seq === COUNT) vehicle.send(MissionCount, { count: items.length, missionType });
    else vehicle.send(MissionItemInt, { ...items[seq], seq, missionType });
    sentAt.set(seq, performance.now());
    repeatAt = performance.now() + clock.waitMs;
  };
  const allSent = (): boolean => sentAt.size > items.length;

  const onRequest = (seq: number): void => {
    // A transfer starts at 0. Anything else is left over from another, which must not be finished with our items.
    if (seq >= items.length || (newest === COUNT && seq > 0)) return;
    const now = performance.now();
    const before = sentAt.get(seq);
    if (before === undefined) {
      if (repeats === 0) clock.answeredIn(now - progressAt);
      [newest, owed, error, repeats, progressAt] = [seq, undefined, undefined, 0, now];
      send(seq);
      onSent(sentAt.size - 1);
    } else if (seq !== newest && now - before >= clock.waitMs) send(seq);
    else if (seq !== newest) owed = seq;
  };

  vehicle.startAfresh();
  send(COUNT);
  for (;;) {
    const packet = await vehicle.next(repeatAt);
    const request =
      packet && (decodeOurs(packet, MissionRequestInt, missionType) ?? decodeOurs(packet, MissionRequest, missionType));
    if (request) onRequest(request.seq);

    const result = packet && decodeOurs(packet, MissionAck, missionType)?.type;
    if (result === MavMissionResult.ACCEPTED && allSent()) return 'accepted';
    // ArduPilot answers a duplicate with INVALID_SEQUENCE and carries on.
    if (result !== undefined && result !== MavMissionResult.INVALID_SEQUENCE) {
      if (result !== MavMissionResult.ACCEPTED && !PASSING_ERRORS.includes(result)) {
        throw linkFailure(refusal(result, items, newest));
      }
      error ??= { result, repeats };
    }

    if (performance.now() < repeatAt) continue;
    if (allSent() && repeats >= PATIENCE) return 'unconfirmed';
    const where = newest === COUNT ? 'at its start' : `at item ${newest} of ${items.length}`;
    if (error && repeats >= error.repeats + PATIENCE) {
      return { brokeOff: `The vehicle ended the transfer ${where} with ${MavMissionResult[error.result]}.` };
    }
    if (performance.now() > progressAt + vehicle.timeoutMs) {
      return allSent() ? 'unconfirmed' : { brokeOff: `The vehicle is heard, but the transfer stalled ${where}.` };
    }
    clock.unanswered();
    repeats++;
    send(owed ?? newest);
    owed = undefined;
  }
}

/** Ends whichever transfer the vehicle is in, so that it need not wait for its own timeout. */
export function cancelTransfer(vehicle: Vehicle, missionType: common.MavMissionType): void {
  vehicle.send(MissionAck, { type: MavMissionResult.OPERATION_CANCELLED, missionType });
}

function refusal(result: common.MavMissionResult, items: readonly MissionItem[], seq: number): string {
  if (result === MavMissionResult.NO_SPACE) {
    return `The vehicle has no room for ${items.length} items. Plan with a smaller --max-items.`;
  }
  const name = MavMissionResult[result] ?? `error ${result}`;
  if (seq < 0) return `The vehicle refused the transfer: ${name}.`;
  const { command, frame } = items[seq];
  return `The vehicle refused item ${seq} (${common.MavCmd[command] ?? `command ${command}`}, frame ${frame}): ${name}.`;
}
