import { MavLinkProtocolV2, minimal, type MavLinkData } from 'node-mavlink';
import { Subject } from 'rxjs';
import { parseAddress, type Address } from './address.js';
import { decode, message, packetReader, type Packet } from './packet.js';
import { openTransport, type Send, type Transport } from './transport.js';

/** Not 255: ArduPilot takes that system's silence for the loss of its ground station. */
export const OUR_SYSTEM = 252;
const OUR_COMPONENT = minimal.MavComponent.PATHPLANNER;
const HEARTBEAT_MS = 1000;

/** A component that calls itself an autopilot. Times are those of `performance.now`. */
export interface Peer {
  readonly systemId: number;
  readonly componentId: number;
  heartbeat: minimal.Heartbeat;
  /** How many have been heard. */
  heartbeats: number;
  heardAt: number;
  reply: Send;
}

const open = new Map<string, Connection>();
const closing = new Map<string, Promise<void>>();

/**
 * One transport, spoken as MAVLink 2, with the autopilots heard on it. A port or a device can be opened only once, so
 * all users of an address in this process share one connection.
 */
export class Connection {
  /** Fails with the transport's error. */
  readonly packets = new Subject<Packet>();
  readonly peers = new Map<number, Peer>();
  /** When the first autopilot was heard. */
  firstHeardAt = Infinity;
  /**
   * PX4 explains a refusal only to a ground station. We are one no longer than needed, because that would hide the
   * loss of the real one from its failsafe.
   */
  groundStation = false;
  /** Whose turn it is: see `inTurn`. */
  transfer?: 'upload' | 'download';

  private readonly protocol = new MavLinkProtocolV2(OUR_SYSTEM, OUR_COMPONENT);
  private readonly readers = new Map<Send, (bytes: Buffer) => void>();
  private readonly opening = new AbortController();
  private readonly opened: Promise<void>;
  private readonly timer = setInterval(() => this.beat(), HEARTBEAT_MS);
  private transport?: Transport;
  private sequence = 0;
  private users = 0;

  /** Each call needs its `release`. */
  static acquire(url: string): Connection {
    const address = parseAddress(url);
    const key = JSON.stringify(address);
    const connection = open.get(key) ?? new Connection(key, address);
    open.set(key, connection);
    connection.users++;
    return connection;
  }

  private constructor(
    private readonly key: string,
    address: Address,
  ) {
    this.opened = this.open(address).catch((error: Error) => this.fail(error));
  }

  async release(): Promise<void> {
    if (--this.users === 0) await this.close();
  }

  send(data: MavLinkData, route = this.transport?.broadcast): void {
    if (open.get(this.key) === this) route?.(this.protocol.serialize(data, this.sequence++ & 0xff));
  }

  beat(): void {
    this.send(
      message(minimal.Heartbeat, {
        type: this.groundStation ? minimal.MavType.GCS : minimal.MavType.ONBOARD_CONTROLLER,
        autopilot: minimal.MavAutopilot.INVALID,
        systemStatus: minimal.MavState.ACTIVE,
        mavlinkVersion: 3,
      }),
    );
  }

  private async open(address: Address): Promise<void> {
    await closing.get(this.key);
    this.transport = await openTransport(
      address,
      { onBytes: (bytes, reply) => this.read(bytes, reply), onError: (error) => this.fail(error) },
      this.opening.signal,
    );
    this.beat();
  }

  private read(bytes: Buffer, reply: Send): void {
    const reader = this.readers.get(reply) ?? packetReader((packet) => this.receive(packet, reply));
    this.readers.set(reply, reader);
    reader(bytes);
  }

  private receive(packet: Packet, reply: Send): void {
    const { sysid: systemId, compid: componentId } = packet.header;
    const heardAt = performance.now();
    const heartbeat = decode(packet, minimal.Heartbeat);
    const peer = this.peers.get(systemId);
    if (peer?.componentId === componentId) {
      Object.assign(peer, { heartbeat: heartbeat ?? peer.heartbeat, heardAt, reply });
      if (heartbeat) peer.heartbeats++;
    } else if (heartbeat && isAutopilot(heartbeat) && (!peer || componentId === minimal.MavComponent.AUTOPILOT1)) {
      this.peers.set(systemId, { systemId, componentId, heartbeat, heartbeats: 1, heardAt, reply });
      this.firstHeardAt = Math.min(this.firstHeardAt, heardAt);
    }
    this.packets.next(packet);
  }

  private fail(error: Error): void {
    void this.close();
    this.packets.error(error);
  }

  private async close(): Promise<void> {
    if (open.get(this.key) === this) {
      open.delete(this.key);
      clearInterval(this.timer);
      if (!this.transport) this.opening.abort();
      const closed = this.opened.then(() => this.transport?.close()).catch(() => {});
      closing.set(this.key, closed);
    }
    await closing.get(this.key);
  }
}

/** Ground stations, cameras and radios send heartbeats too. */
function isAutopilot({ autopilot, type }: minimal.Heartbeat): boolean {
  return autopilot !== minimal.MavAutopilot.INVALID && type !== minimal.MavType.GCS;
}
