import {
  ardupilotmega,
  common,
  MavLinkData,
  MavLinkPacketField,
  MavLinkProtocolV2,
  minimal,
  standard,
} from 'node-mavlink';
import { decode, message, packetReader, type Packet } from '../../src/link/packet.js';
import type { MissionItem } from '../../src/model/mission.js';
import { boundSocket } from './ports.js';

const { MavMissionResult: Result } = common;

/** EVENT, with the fields of PX4's arming check summary that matter here. */
class CheckSummary extends MavLinkData {
  static override MSG_ID = 410;
  static override MAGIC_NUMBER = 160;
  static override PAYLOAD_LENGTH = 53;
  static override FIELDS = [
    new MavLinkPacketField('id', 'id', 0, false, 4, 'uint32_t', ''),
    new MavLinkPacketField('can_run', 'canRun', 26, false, 4, 'uint32_t', ''),
  ];
  id = 0x1000000 | 11047904;
  canRun = 0;
}

type Options = Partial<SimulatedVehicle>;

const LISTS = ['mission', 'fence', 'rally'] as const;

/** The vehicle's side of the protocols, with the habits of each autopilot as seen in its SITL. */
export class SimulatedVehicle {
  autopilot: 'ardupilot' | 'px4' = 'ardupilot';
  systemId = 1;
  type = minimal.MavType.FIXED_WING;
  armed = false;
  flying = false;
  capacity = 655;
  parameters: Record<string, number> = {};
  home?: { lat: number; lon: number; altitude: number };
  position?: Partial<common.GlobalPositionInt>;
  /** What it estimates, in m/s and the degrees that it blows from. It is sent once it has been asked for. */
  wind?: { speed: number; from: number };
  /** Why PX4's navigator refuses every mission. */
  refusal?: string;
  mission: MissionItem[] = [];
  fence: MissionItem[] = [];
  rally: MissionItem[] = [];
  /** Major and minor. */
  version? = [1, 17];
  currentItem = 0;
  /** Everything that it was sent. */
  readonly received: Packet[] = [];
  /** Hooks for faults: what to send in place of a message, and what to keep in place of an item. */
  rewrite = (data: MavLinkData): MavLinkData[] => [data];
  keep = (item: MissionItem): MissionItem | undefined => item;
  write: (bytes: Buffer) => void = () => {};
  readonly read = packetReader((packet) => this.handle(packet));

  private upload?: { missionType: number; count: number; next: number; items: MissionItem[]; askedAt: number };
  private downloadNext?: number;
  private lastItem?: number;
  private positionWanted = false;
  private windWanted = false;
  private partner = { targetSystem: 0, targetComponent: 0 };
  private readonly timer = setInterval(() => this.tick(), 100);

  constructor(options: Options = {}) {
    Object.assign(this, options);
  }

  stop() {
    clearInterval(this.timer);
  }

  send(type, fields) {
    const protocol = new MavLinkProtocolV2(this.systemId, 1);
    for (const data of this.rewrite(message(type, { ...this.partner, ...fields }))) {
      this.write(protocol.serialize(data, 0));
    }
  }

  count(type) {
    return this.received.filter((packet) => packet.header.msgid === type.MSG_ID).length;
  }

  private get px4() {
    return this.autopilot === 'px4';
  }

  private tick() {
    this.send(minimal.Heartbeat, {
      type: this.type,
      autopilot: this.px4 ? 12 : 3,
      baseMode: this.armed ? 128 : 0,
      systemStatus: this.flying ? minimal.MavState.ACTIVE : minimal.MavState.STANDBY,
    });
    if (this.px4) this.send(common.MissionCurrent, { seq: this.currentItem });
    if (this.wind && this.windWanted) {
      const { speed, from } = this.wind;
      const [windX, windY] = [Math.cos, Math.sin].map((part) => -speed * part((from * Math.PI) / 180));
      if (this.autopilot === 'px4') this.send(common.WindCov, { windX, windY });
      else this.send(ardupilotmega.Wind, { speed, direction: from > 180 ? from - 360 : from });
    }
    if (this.position && this.positionWanted) this.send(common.GlobalPositionInt, this.position);
    if (this.upload && Date.now() - this.upload.askedAt > (this.px4 ? 250 : 1000)) this.request();
  }

  private request() {
    const { next: seq, missionType } = this.upload!;
    this.upload!.askedAt = Date.now();
    this.send(this.px4 ? common.MissionRequestInt : common.MissionRequest, { seq, missionType });
  }

  private handle(packet: Packet) {
    const type = common.REGISTRY[packet.header.msgid];
    const data = type && decode(packet, type);
    if (data && 'targetSystem' in data && data.targetSystem !== this.systemId) return;
    this.received.push(packet);
    this.partner = { targetSystem: packet.header.sysid, targetComponent: packet.header.compid };
    if (data) this[type.MSG_NAME]?.(data);
  }

  private ack(type, missionType) {
    this.send(common.MissionAck, { type, missionType });
  }

  private list(missionType) {
    return this[LISTS[missionType]];
  }

  MISSION_COUNT({ count, missionType }) {
    if (this.px4 && (this.upload?.next || this.downloadNext !== undefined)) return this.ack(Result.ERROR, missionType);
    if (count > this.capacity) return this.ack(Result.NO_SPACE, missionType);
    if (count === 0) {
      this[LISTS[missionType]] = [];
      return this.ack(Result.ACCEPTED, missionType);
    }
    const inPlace = !this.px4 && missionType === 0;
    if (inPlace) this.mission.splice(count);
    this.upload = { missionType, count, next: 0, items: inPlace ? this.mission : [], askedAt: 0 };
    this.request();
  }

  MISSION_ITEM_INT(item) {
    const { upload } = this;
    const { seq, missionType } = item;
    if (!upload) return this.ack(this.px4 && seq === this.lastItem ? Result.ACCEPTED : Result.ERROR, missionType);
    if (seq !== upload.next) return this.px4 || this.ack(Result.INVALID_SEQUENCE, missionType);
    if (this.px4 && item.frame === 10) {
      this.upload = undefined;
      return this.ack(Result.UNSUPPORTED_FRAME, missionType);
    }
    const kept = this.keep(this.rounded(item));
    if (kept) upload.items[seq] = kept;
    if (++upload.next < upload.count) return this.request();

    const places = (items: MissionItem[]) => String(items.map(({ x }) => x));
    const changed = missionType === 0 && places(upload.items) !== places(this.mission);
    this[LISTS[missionType]] = upload.items;
    [this.upload, this.lastItem] = [undefined, seq];
    if (this.px4 && changed) this.currentItem = upload.items.findIndex((stored) => stored.current);
    if (this.px4 && this.refusal) {
      for (const [chunkSeq, text] of this.refusal.match(/.{1,50}/g)!.entries()) {
        this.send(common.StatusText, { severity: 2, id: 7, chunkSeq, text });
      }
    }
    this.ack(Result.ACCEPTED, missionType);
  }

  private rounded({
    seq,
    frame,
    command,
    current,
    autocontinue,
    param1,
    param2,
    param3,
    param4,
    x,
    y,
    z,
    missionType,
  }) {
    const item = { seq, frame, command, current, autocontinue, param1, param2, param3, param4, x, y, z };
    if (missionType === 2) return this.px4 ? { ...item, frame: frame === 3 ? 6 : 5 } : { ...item, z: Math.trunc(z) };
    if (missionType !== 0 || frame === 2) return item;
    if (this.px4) return { ...item, frame: frame === 3 ? 6 : frame };
    if (seq === 0) return { ...item, x: 470000001, y: 80000002, z: 0.3 };
    const whole = { param2: Math.trunc(Math.min(param2, 255)), param4: 0, z: Math.trunc(z * 100) / 100 };
    return { ...item, ...whole, frame: frame === 6 ? 3 : frame };
  }

  MISSION_REQUEST_LIST({ missionType }) {
    if (this.upload) return this.px4 || this.ack(Result.DENIED, missionType);
    if (this.px4 && this.list(missionType).length > 0) this.downloadNext = 0;
    this.send(common.MissionCount, { count: this.list(missionType).length, missionType });
  }

  MISSION_REQUEST_INT({ seq, missionType }) {
    if (this.px4) {
      if (this.downloadNext === undefined) return;
      if (seq === this.downloadNext) this.downloadNext++;
      else if (seq !== this.downloadNext - 1) {
        this.downloadNext = undefined;
        return this.ack(Result.ERROR, missionType);
      }
    } else if (this.upload) return this.ack(Result.DENIED, missionType);
    this.send(common.MissionItemInt, { ...this.list(missionType)[seq], seq, missionType });
  }

  MISSION_ACK({ type }) {
    this.downloadNext = undefined;
    if (this.px4 && type === Result.OPERATION_CANCELLED) this.upload = undefined;
  }

  MISSION_SET_CURRENT({ seq }) {
    this.currentItem = seq;
    if (!this.px4) this.send(common.MissionCurrent, { seq });
  }

  PARAM_REQUEST_READ({ paramId }) {
    const value = this.parameters[paramId];
    if (value === undefined) return;
    const bytewise = this.px4 && paramId.endsWith('_REQ');
    const paramValue = bytewise ? new Float32Array(Int32Array.of(value).buffer)[0] : value;
    this.send(common.ParamValue, { paramId, paramValue, paramType: bytewise ? 6 : 9 });
  }

  COMMAND_LONG({ command, _param1 }) {
    if (command === 401 && this.px4) this.send(CheckSummary, { canRun: this.refusal ? 0b0111 : 0b1111 });
    if (command === 511 && _param1 === (this.autopilot === 'px4' ? 231 : 168)) this.windWanted = true;
    if (command === 511 && _param1 === 33) this.positionWanted = true;
    if (command === 512 && _param1 === 33 && this.position) this.send(common.GlobalPositionInt, this.position);
    if (command === 512 && _param1 === 148 && this.version) {
      const [major, minor] = this.version;
      this.send(standard.AutopilotVersion, {
        capabilities: 0n,
        uid: 0n,
        flightSwVersion: (major << 24) | (minor << 16) | 0xff,
      });
    }
    if (command === 512 && _param1 === 242 && this.home) {
      const { lat, lon, altitude } = this.home;
      const scaled = { latitude: Math.round(lat * 1e7), longitude: Math.round(lon * 1e7), altitude: altitude * 1000 };
      this.send(common.HomePosition, scaled);
    }
  }
}

/** Vehicles behind one UDP port on loopback, which answer whoever last spoke to them. */
export async function serveUdp(...vehicles: SimulatedVehicle[]) {
  const { socket, port } = await boundSocket();
  socket.on('message', (bytes, from) => {
    for (const vehicle of vehicles) {
      vehicle.write = (answer) => socket.send(answer, from.port, from.address);
      vehicle.read(bytes);
    }
  });
  const close = () => {
    vehicles.forEach((vehicle) => vehicle.stop());
    socket.close();
  };
  return { url: `udpout://127.0.0.1:${port}`, port, close };
}

export async function simulatedVehicle(options: Options = {}) {
  const vehicle = new SimulatedVehicle(options);
  return Object.assign(vehicle, await serveUdp(vehicle));
}
