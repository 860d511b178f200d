import { common } from 'node-mavlink';
import type { MissionItem } from '../mission/mission.js';
import { decodeOurs, type Vehicle } from './vehicle.js';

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
  | { readonly ending: 'broke off' | 'refused' | 'declined'; readonly reason: string };

/** Stands for MISSION_COUNT where an item's number is expected. */
const COUNT = -1;

/**
 * One try at sending a list of items. The vehicle asks for each; we repeat by the clock and never in answer to a
 * repeated request or an error, since on a slow radio each such answer would cause more of them.
 */
export class ListWriter {
  /** When each item that has been asked for was last sent. */
  private readonly sentAt = new Map<number, number>();
  /** The latest item to be asked for the first time. */
  private newest = COUNT;
  private repeatAt = 0;
  /** What has happened since that request. */
  private since: {
    readonly start: number;
    repeats: number;
    /** An earlier item that was asked for again too soon to answer. */
    owed?: number;
    outOfSequence?: boolean;
    error?: { readonly result: common.MavMissionResult; readonly repeats: number };
  } = { start: performance.now(), repeats: 0 };

  constructor(
    private readonly vehicle: Vehicle,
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
    return this.sentAt.has(this.items.length - 1);
  }

  private onRequest(seq: number): void {
    // A transfer starts at 0. Anything else is left over from another, which must not be finished with our items.
    if (seq >= this.items.length || seq === this.newest || (this.newest === COUNT && seq > 0)) return;
    const { clock } = this.vehicle;
    const now = performance.now();
    const sentAt = this.sentAt.get(seq);
    if (sentAt === undefined) {
      if (this.since.repeats === 0) clock.answeredIn(now - this.since.start);
      this.newest = seq;
      this.since = { start: now, repeats: 0 };
      this.send(seq);
      this.onSent(seq + 1);
    } else if (now - sentAt >= clock.waitMs) this.send(seq);
    else this.since.owed = seq;
  }

  private onAck(result: common.MavMissionResult): Written | undefined {
    if (result === MavMissionResult.ACCEPTED && this.allSent) return { ending: 'accepted' };
    // ArduPilot answers a duplicate like this, and carries on.
    if (result === MavMissionResult.INVALID_SEQUENCE) this.since.outOfSequence = true;
    else if (PASSING_ANSWERS.includes(result)) this.since.error ??= { result, repeats: this.since.repeats };
    else return { ending: this.newest === COUNT ? 'declined' : 'refused', reason: this.refusal(result) };
    return undefined;
  }

  private onSilence(): Written | undefined {
    const { vehicle, since, newest, items } = this;
    const stalled = performance.now() > since.start + vehicle.timeoutMs;
    if (this.allSent && (stalled || since.repeats >= PATIENCE)) return { ending: 'unconfirmed' };
    const where = newest === COUNT ? 'at its start' : `at item ${newest} of ${items.length}`;
    if (since.error && since.repeats >= since.error.repeats + PATIENCE) {
      const result = MavMissionResult[since.error.result];
      return { ending: 'broke off', reason: `The vehicle ended the transfer ${where} with ${result}.` };
    }
    if (stalled) return { ending: 'broke off', reason: `The vehicle is heard, but the transfer stalled ${where}.` };

    vehicle.clock.unanswered();
    since.repeats++;
    // If it has the item already, its request for the next was lost, and it would take a second to repeat that.
    const guessNext = since.outOfSequence && since.repeats % 2 === 0 && newest !== COUNT && newest + 2 < items.length;
    if (since.owed === undefined && guessNext) this.transmit(newest + 1);
    else this.send(since.owed ?? newest);
    since.owed = undefined;
    return undefined;
  }

  private send(seq: number): void {
    this.sentAt.set(seq, performance.now());
    this.transmit(seq);
  }

  private transmit(seq: number): void {
    const { vehicle, missionType, items } = this;
    // Always as integers, even to the old MISSION_REQUEST: float32 would move a waypoint by up to a metre.
    if (seq === COUNT) vehicle.send(MissionCount, { count: items.length, missionType });
    else vehicle.send(MissionItemInt, { ...items[seq], seq, missionType });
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
export function cancelTransfer(vehicle: Vehicle, missionType: common.MavMissionType): void {
  vehicle.send(MissionAck, { type: MavMissionResult.OPERATION_CANCELLED, missionType });
}
