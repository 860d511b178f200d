import { common } from 'node-mavlink';
import type { MissionItem } from '../model/mission.js';
import { decodeOurs, type ConnectedVehicle } from './vehicle.js';

const { MissionAck, MissionCount, MissionItemInt, MissionRequest, MissionRequestInt, MavMissionResult } = common;

/** Repeats after which a vehicle that has reported an error, or has been sent the last item, is taken to be done. */
export const PATIENCE = 8;

/** These also answer a late duplicate, in a transfer that goes on. Any other answer is a verdict on the mission. */
const PASSING_ANSWERS = [
  MavMissionResult.ACCEPTED,
  MavMissionResult.ERROR,
  MavMissionResult.DENIED,
  MavMissionResult.OPERATION_CANCELLED,
];

export type Written =
  /** Unconfirmed: all was sent, and no acknowledgement came. */
  | { readonly ending: 'accepted' | 'unconfirmed' }
  /** What broke off is worth another try. Declined: refused before it began. */
  | { readonly ending: 'broke off' | 'refused' | 'declined'; readonly reason: string; readonly begun?: boolean };

/** Stands for MISSION_COUNT where an item's number is expected. */
const COUNT = -1;

/**
 * What to send at each silence, counted from the item last asked for. Either that item was lost or the request for the
 * next was, which ArduPilot takes a second to repeat; and a vehicle ignores an item that is not the one it waits for.
 */
const GUESSES = [0, 1, 0, 1, 2, 0, 1, 2];
/** After each round of guesses. MAVSDK repeats a request only once it has been sent nothing for a while. */
const HUSH_MS = 1100;

/**
 * One try at sending a list of items. The vehicle asks for each; we repeat by the clock and never in answer to a
 * repeated request or an error, since on a slow radio each such answer would cause more of them.
 */
export class ListWriter {
  private readonly sentAt = new Map<number, number>();
  /** The furthest item that has been asked for. */
  private newest = COUNT;
  private repeatAt = 0;
  /** What has happened since that request. */
  private since: {
    readonly start: number;
    repeats: number;
    /** An item that was asked for again too soon to answer. */
    owed?: number;
    error?: { readonly result: common.MavMissionResult; readonly repeats: number };
  } = { start: performance.now(), repeats: 0 };

  constructor(
    private readonly vehicle: ConnectedVehicle,
    private readonly missionType: common.MavMissionType,
    private readonly items: readonly MissionItem[],
    private readonly onSent: (count: number) => void,
  ) {}

  async run(): Promise<Written> {
    const { vehicle, missionType } = this;
    vehicle.startAfresh();
    this.send(COUNT);
    for (;;) {
      const packet = await vehicle.next(this.repeatAt);
      const request =
        packet &&
        (decodeOurs(packet, MissionRequestInt, missionType) ?? decodeOurs(packet, MissionRequest, missionType));
      if (request) this.onRequest(request.seq);
      const ack = packet && decodeOurs(packet, MissionAck, missionType);
      const written =
        (ack && this.onAck(ack.type)) ?? (performance.now() < this.repeatAt ? undefined : this.onSilence());
      if (written) return written;
    }
  }

  private get allSent(): boolean {
    return this.newest === this.items.length - 1;
  }

  private onRequest(seq: number): void {
    // A request from further on is left over from another transfer, which must not be finished with our items.
    const furthest = this.newest === COUNT ? 0 : this.newest + Math.max(...GUESSES) + 1;
    if (seq > furthest || seq >= this.items.length) return;
    const { clock } = this.vehicle;
    const now = performance.now();
    if (seq > this.newest) {
      if (this.since.repeats === 0) clock.answeredIn(now - this.since.start);
      this.newest = seq;
      this.since = { start: now, repeats: 0 };
      this.send(seq);
      this.onSent(seq + 1);
    } else if (now - (this.sentAt.get(seq) ?? 0) >= clock.waitMs) this.send(seq);
    else this.since.owed = seq;
  }

  private onAck(result: common.MavMissionResult): Written | undefined {
    if (result === MavMissionResult.ACCEPTED && this.allSent) return { ending: 'accepted' };
    // ArduPilot answers a duplicate like this, and carries on.
    if (result === MavMissionResult.INVALID_SEQUENCE) return undefined;
    if (PASSING_ANSWERS.includes(result)) this.since.error ??= { result, repeats: this.since.repeats };
    else return { ending: this.newest === COUNT ? 'declined' : 'refused', reason: this.refusal(result) };
    return undefined;
  }

  private onSilence(): Written | undefined {
    const { vehicle, since, newest, items } = this;
    const stalled = performance.now() > since.start + vehicle.timeoutMs;
    if (this.allSent && (stalled || since.repeats >= PATIENCE)) return { ending: 'unconfirmed' };
    const where = newest === COUNT ? 'at its start' : `at item ${newest} of ${items.length}`;
    const brokeOff = (reason: string): Written => ({ ending: 'broke off', reason, begun: newest !== COUNT });
    if (since.error && since.repeats >= since.error.repeats + PATIENCE) {
      const result = MavMissionResult[since.error.result];
      return brokeOff(`The vehicle ended the transfer ${where} with ${result}.`);
    }
    if (stalled) return brokeOff(`The vehicle is heard, but the transfer stalled ${where}.`);

    vehicle.clock.unanswered();
    const guess = newest + GUESSES[since.repeats++ % GUESSES.length];
    // The last item commits the list, so it is never sent unasked.
    this.send(since.owed ?? (newest === COUNT || guess >= items.length - 1 ? newest : guess));
    since.owed = undefined;
    if (since.repeats % GUESSES.length === 0) this.repeatAt += HUSH_MS;
    return undefined;
  }

  private send(seq: number): void {
    const { vehicle, missionType, items } = this;
    // Always as integers, even to the old MISSION_REQUEST: float32 would move a waypoint by up to a metre.
    if (seq === COUNT) vehicle.send(MissionCount, { count: items.length, missionType });
    else vehicle.send(MissionItemInt, { ...items[seq], seq, missionType });
    this.sentAt.set(seq, performance.now());
    this.repeatAt = performance.now() + vehicle.clock.waitMs;
  }

  private refusal(result: common.MavMissionResult): string {
    const { items, newest } = this;
    if (result === MavMissionResult.NO_SPACE) {
      const advice = this.missionType === common.MavMissionType.MISSION ? ' Plan with a smaller --max-items.' : '';
      return `The vehicle has no room for ${items.length} items.${advice}`;
    }
    const name = MavMissionResult[result] ?? `error ${result}`;
    if (newest === COUNT) return `The vehicle refused the transfer: ${name}.`;
    const { command, frame } = items[newest];
    return `The vehicle refused item ${newest} (${common.MavCmd[command] ?? `command ${command}`}, frame ${frame}): ${name}.`;
  }
}

/** Ends whichever transfer the vehicle is in, so that it need not wait for its own timeout. */
export function cancelTransfer(vehicle: ConnectedVehicle, missionType: common.MavMissionType): void {
  vehicle.send(MissionAck, { type: MavMissionResult.OPERATION_CANCELLED, missionType });
}
