import { common, minimal, type MavLinkData, type MavLinkDataConstructor } from 'node-mavlink';
import type { Autopilot } from '../model/mission.js';
import { Connection, OUR_SYSTEM, type Peer } from './connection.js';
import { Inbox, linkFailure } from './inbox.js';
import { decode, message, type Packet } from './packet.js';
import { RetryClock } from './retry-clock.js';
import type { LinkSettings } from './settings.js';

export type VehicleSettings = Pick<LinkSettings, 'systemId' | 'linkTimeout'>;

/** Every autopilot on a link has sent a heartbeat by this long after the first. */
const ROLL_CALL_MS = 1100;
/** An autopilot that has been silent for longer no longer counts as there. */
const PRESENT_MS = 3000;
/** A question is being ignored once it has gone unanswered for this long, while so many heartbeats came through. */
const IGNORED = { ms: 3000, heartbeats: 3 };

/** What a heartbeat says. `other` names a kind that has no wing, like "quadrotor". */
export type VehicleKind = 'plane' | 'vtol' | { readonly other: string };

const { MavType, MavAutopilot } = minimal;
const AUTOPILOTS: Partial<Record<number, Autopilot>> = {
  [MavAutopilot.ARDUPILOTMEGA]: 'ardupilot',
  [MavAutopilot.PX4]: 'px4',
};

/** A conversation with one autopilot. It hears nothing of the other systems on the link. */
export class ConnectedVehicle {
  readonly clock = new RetryClock();
  /** The autopilot's latest warnings, in its own words. */
  readonly complaints: string[] = [];

  constructor(
    readonly connection: Connection,
    private readonly peer: Peer,
    readonly inbox: Inbox,
    readonly timeoutMs: number,
  ) {}

  get systemId(): number {
    return this.peer.systemId;
  }

  /** Nothing for one that is neither of ours. */
  get autopilot(): Autopilot | undefined {
    return AUTOPILOTS[this.peer.heartbeat.autopilot];
  }

  /** Nothing for one that does not say. */
  get kind(): VehicleKind | undefined {
    const { type } = this.peer.heartbeat;
    if (isFixedWing(this.peer)) return type === MavType.FIXED_WING ? 'plane' : 'vtol';
    if (type === MavType.GENERIC) return undefined;
    return { other: MavType[type]?.toLowerCase().replaceAll('_', ' ') ?? `vehicle of type ${type}` };
  }

  get armed(): boolean {
    return (this.peer.heartbeat.baseMode & minimal.MavModeFlag.SAFETY_ARMED) !== 0;
  }

  get standingBy(): boolean {
    return this.peer.heartbeat.systemStatus === minimal.MavState.STANDBY;
  }

  send<T extends MavLinkData>(type: MavLinkDataConstructor<T>, fields: Partial<T>): void {
    const target = { targetSystem: this.peer.systemId, targetComponent: this.peer.componentId };
    this.connection.send(message(type, { ...fields, ...target }), this.peer.reply);
  }

  /** Forgets what was said before now, which answers nothing that is asked from here on. */
  startAfresh(): void {
    for (const packet of this.inbox.drain()) if (this.sent(packet)) this.noteComplaint(packet);
  }

  /** The autopilot's next packet, or nothing at the deadline. Fails when it has been silent for the whole timeout. */
  async next(deadline: number): Promise<Packet | undefined> {
    for (;;) {
      const packet = await this.inbox.next(Math.min(deadline, this.peer.heardAt + this.timeoutMs));
      if (packet && this.sent(packet)) {
        this.noteComplaint(packet);
        return packet;
      }
      if (performance.now() >= this.peer.heardAt + this.timeoutMs) {
        throw linkFailure(`The link is dead: nothing from the vehicle for ${this.timeoutMs / 1000} s.`);
      }
      if (performance.now() >= deadline) return undefined;
    }
  }

  /** The first thing that `pick` makes of a packet within that time. */
  async waitFor<T>(ms: number, pick: (packet: Packet) => T | undefined): Promise<T | undefined> {
    const deadline = performance.now() + ms;
    do {
      const packet = await this.next(deadline);
      const picked = packet && pick(packet);
      if (picked !== undefined) return picked;
    } while (performance.now() < deadline);
    return undefined;
  }

  async pause(ms: number): Promise<void> {
    await this.waitFor(ms, () => undefined);
  }

  /** Asks until `pick` finds the answer, or until `giveUp` says so: by default, after the link's timeout. */
  async ask<T>(
    question: () => void,
    pick: (packet: Packet) => T | undefined,
    giveUp: (tries: number) => boolean = () => false,
  ): Promise<T | undefined> {
    const askedAt = performance.now();
    for (let tries = 0; !giveUp(tries) && performance.now() < askedAt + this.timeoutMs; tries++) {
      question();
      const answer = await this.waitFor(this.clock.waitMs, pick);
      if (answer !== undefined) {
        if (tries === 0) this.clock.answeredIn(performance.now() - askedAt);
        return answer;
      }
      this.clock.unanswered();
    }
    return undefined;
  }

  /**
   * For a question that the vehicle need not answer: tells when to give it up. Time alone would not do, because a link
   * that drops out for some seconds says nothing of the vehicle.
   */
  watchSilence(): () => boolean {
    const [since, heard] = [performance.now(), this.peer.heartbeats];
    return () => performance.now() - since >= IGNORED.ms && this.peer.heartbeats - heard >= IGNORED.heartbeats;
  }

  /** Runs a conversation of its own with the same autopilot, beside this one. */
  async aside<T>(use: (vehicle: ConnectedVehicle) => Promise<T>): Promise<T> {
    const inbox = this.inbox.fork();
    try {
      return await use(new ConnectedVehicle(this.connection, this.peer, inbox, this.timeoutMs));
    } finally {
      inbox.close();
    }
  }

  private sent({ header }: Packet): boolean {
    return header.sysid === this.peer.systemId && header.compid === this.peer.componentId;
  }

  private noteComplaint(packet: Packet): void {
    const status = decode(packet, common.StatusText);
    if (!status || status.severity > common.MavSeverity.WARNING) return;
    const text = status.text.replace(/[^ -~]/g, '');
    const whole = status.chunkSeq > 0 ? `${this.complaints.pop() ?? ''}${text}` : text;
    if (this.complaints.push(whole) > 8) this.complaints.shift();
  }
}

/** A message of the mission protocol, unless it is meant for another ground station or about another list. */
export function decodeOurs<T extends MavLinkData & { targetSystem: number; missionType: number }>(
  packet: Packet,
  type: MavLinkDataConstructor<T>,
  missionType: number,
): T | undefined {
  const data = decode(packet, type);
  return data?.missionType === missionType && [0, OUR_SYSTEM].includes(data.targetSystem) ? data : undefined;
}

/** Finds the vehicle on the link, and keeps the link open for as long as `use` runs. */
export async function withVehicle<T>(
  url: string,
  settings: VehicleSettings,
  signal: AbortSignal | undefined,
  use: (vehicle: ConnectedVehicle) => Promise<T>,
): Promise<T> {
  const connection = Connection.acquire(url);
  const inbox = new Inbox(connection.packets, url, signal);
  try {
    const peer = await findVehicle(connection, inbox, url, settings);
    return await use(new ConnectedVehicle(connection, peer, inbox, settings.linkTimeout * 1000));
  } finally {
    inbox.close();
    await connection.release();
  }
}

async function findVehicle(
  connection: Connection,
  inbox: Inbox,
  url: string,
  settings: VehicleSettings,
): Promise<Peer> {
  const { systemId, linkTimeout } = settings;
  const deadline = performance.now() + linkTimeout * 1000;
  const list = (peers: Peer[]): string => peers.map((peer) => peer.systemId).join(', ');
  for (;;) {
    const now = performance.now();
    const present = [...connection.peers.values()].filter((peer) => now - peer.heardAt < PRESENT_MS);
    const named = present.find((peer) => peer.systemId === systemId);
    if (named) return named;

    const choosing = systemId === undefined && present.length > 0;
    const decideAt = choosing ? connection.firstHeardAt + ROLL_CALL_MS : deadline;
    if (now < decideAt) {
      await inbox.next(decideAt);
    } else if (choosing) {
      const candidates = present.some(isFixedWing) ? present.filter(isFixedWing) : present;
      if (candidates.length === 1) return candidates[0];
      throw linkFailure(`Several vehicles are on ${url}: systems ${list(candidates)}. Name one with --system-id.`);
    } else {
      const who = systemId === undefined ? 'a vehicle' : `system ${systemId}`;
      const others = present.length > 0 ? ` Heard instead: system ${list(present)}.` : '';
      throw linkFailure(`No heartbeat from ${who} on ${url} in ${linkTimeout} s.${others}`);
    }
  }
}

function isFixedWing({ heartbeat: { type } }: Peer): boolean {
  return type === MavType.FIXED_WING || (type >= MavType.VTOL_TAILSITTER_DUOROTOR && type <= MavType.VTOL_RESERVED5);
}
