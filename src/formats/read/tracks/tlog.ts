// A ground station's telemetry log: MAVLink packets in both directions, each after the time at which it was seen.
import {
  common,
  MavLinkProtocolV2,
  minimal,
  x25crc,
  type MavLinkData,
  type MavLinkDataConstructor,
} from 'node-mavlink';
import { CMD } from '../../../mavlink/commands.js';
import { fromItem } from '../../../mavlink/items.js';
import { plainCommand } from '../../../mavlink/parameters.js';
import type { FlightLog } from '../../../model/flight-log.js';
import type { Autopilot } from '../../../model/mission.js';
import type { Command } from '../../../model/request.js';
import type { Source } from '../text/source.js';
import { AUTO } from './dataflash.js';
import { Recorder } from './recorder.js';
import type { LogReader } from './scan.js';
import { HeardMission } from './tlog-mission.js';

/** The first byte of a packet in each version of MAVLink. */
const [V1, V2] = [0xfe, 0xfd];
const AUTOPILOT_NAMES: Record<number, Autopilot | undefined> = {
  [minimal.MavAutopilot.ARDUPILOTMEGA]: 'ardupilot',
  [minimal.MavAutopilot.PX4]: 'px4',
};
/** The top half of PX4's custom mode in a mission: the sub-mode MISSION and the main mode AUTO. */
const PX4_MISSION = 0x0404;
/** MAV_TYPE: a plane, or one of the kinds of VTOL. */
const hasWing = (type: number): boolean => type === 1 || (type >= 19 && type <= 25);

interface Sender {
  readonly system: number;
  readonly component: number;
}

interface Vehicle {
  readonly recorder: Recorder;
  readonly mission: HeardMission;
  autopilot?: Autopilot;
  /** The autopilot's. A camera has parameters of its own. */
  component?: number;
  hovers?: boolean;
}

interface Taker {
  readonly magic: number;
  readonly take: (payload: Buffer, sender: Sender) => void;
}

const protocol = new MavLinkProtocolV2();

function taker<T extends MavLinkData>(
  type: MavLinkDataConstructor<T>,
  take: (message: T, sender: Sender, payload: Buffer) => void,
): [number, Taker] {
  const decodeAndTake = (trimmed: Buffer, sender: Sender): void => {
    // MAVLink 2 leaves off trailing zeros.
    const payload = Buffer.concat([trimmed], 255);
    take(protocol.data(payload, type), sender, payload);
  };
  return [type.MSG_ID, { magic: type.MAGIC_NUMBER, take: decodeAndTake }];
}

/** Gives the vehicle that reported most positions, on its own clock: the log's times carry the radio's delays. */
export class TlogReader implements LogReader {
  readonly positions = 'GLOBAL_POSITION_INT messages';
  private readonly vehicles = new Map<number, Vehicle>();

  constructor(private readonly source: Source) {}

  read(bytes: Buffer, at: number): number {
    const mark = bytes[at];
    if (mark !== V1 && mark !== V2) return 1;
    const [header, system] = mark === V1 ? [6, at + 3] : [10, at + 5];
    const end = at + header + bytes[at + 1];
    if (!(end + 2 <= bytes.length)) return 1;
    const known = this.takers.get(mark === V1 ? bytes[at + 5] : bytes.readUIntLE(at + 7, 3));
    if (!known || x25crc(bytes.subarray(at, end), 1, 0, known.magic) !== bytes.readUInt16LE(end)) return 1;
    known.take(bytes.subarray(at + header, end), { system: bytes[system], component: bytes[system + 1] });
    return end + 2 - at;
  }

  finish(): FlightLog {
    const [main] = [...this.vehicles.values()].sort((a, b) => b.recorder.length - a.recorder.length);
    return main ? main.recorder.finish(main.autopilot) : { track: [], events: [], warnings: [] };
  }

  private readonly takers = new Map([
    taker(minimal.Heartbeat, (beat, sender) => this.heartbeat(beat, sender)),
    taker(common.GlobalPositionInt, ({ lat, lon, timeBootMs, alt, relativeAlt }, { system }) => {
      const point = { lat: lat / 1e7, lon: lon / 1e7, seconds: timeBootMs / 1000, altitude: relativeAlt / 1000 };
      const { recorder } = this.vehicle(system);
      recorder.position(point);
      if (lat !== 0) recorder.homeAltitude = (alt - relativeAlt) / 1000;
    }),
    taker(common.ExtendedSysState, ({ vtolState }, sender) => {
      const vehicle = this.autopilotOf(sender);
      if (vehicle) vehicle.hovers = vtolState !== common.MavVtolState.UNDEFINED && vtolState !== common.MavVtolState.FW;
    }),
    taker(common.ParamValue, ({ paramId, paramValue, paramType }, sender, payload) => {
      const vehicle = this.autopilotOf(sender);
      // PX4 sends an integer's bytes in place of the float's.
      const isBytewise = vehicle?.autopilot === 'px4' && paramType === common.MavParamType.INT32;
      vehicle?.recorder.parameter(paramId, isBytewise ? payload.readInt32LE(0) : paramValue);
    }),
    taker(common.MissionCount, (message, sender) => {
      this.missionOf(message, sender)?.begin(message.count, !this.autopilotOf(sender));
    }),
    taker(common.MissionItemInt, (item, sender) => this.item(item, fromItem(item), sender)),
    taker(common.MissionItem, (item, sender) => {
      const { command, frame, param1, param2, param3, param4, x, y, z } = item;
      this.item(item, { command, frame, params: [param1, param2, param3, param4, x, y, z] }, sender);
    }),
    taker(common.MissionAck, ({ type, missionType }, sender) => {
      const isAccepted = type === common.MavMissionResult.ACCEPTED && missionType === common.MavMissionType.MISSION;
      if (isAccepted) this.autopilotOf(sender)?.mission.accepted();
    }),
    taker(common.MissionCurrent, ({ seq }, sender) => {
      const vehicle = this.autopilotOf(sender);
      const changes = vehicle?.mission.advanceTo(seq);
      if (changes) vehicle?.recorder.changeLater(changes);
    }),
    taker(common.CommandLong, (order) => this.order(order)),
    taker(common.CommandInt, (order) => this.order(order)),
  ]);

  private vehicle(system: number): Vehicle {
    const vehicle = this.vehicles.get(system) ?? {
      recorder: new Recorder(this.source, true),
      mission: new HeardMission(),
    };
    this.vehicles.set(system, vehicle);
    return vehicle;
  }

  /** The vehicle, if the sender is its autopilot. That is component 1 until a heartbeat says otherwise. */
  private autopilotOf({ system, component }: Sender): Vehicle | undefined {
    const vehicle = this.vehicles.get(system);
    return (vehicle?.component ?? 1) === component ? vehicle : undefined;
  }

  private heartbeat({ autopilot, type, baseMode, customMode }: minimal.Heartbeat, sender: Sender): void {
    const name = AUTOPILOT_NAMES[autopilot];
    if (!name) return;
    const vehicle = Object.assign(this.vehicle(sender.system), { autopilot: name, component: sender.component });
    vehicle.recorder.wing(hasWing(type) && !vehicle.hovers);
    vehicle.recorder.mode(name === 'px4' ? customMode >>> 16 === PX4_MISSION : customMode === AUTO);
    vehicle.recorder.armed((baseMode & minimal.MavModeFlag.SAFETY_ARMED) !== 0);
  }

  /** Whose mission a message is part of: the sender's in a download, and the target's in an upload. */
  private missionOf(
    { missionType, targetSystem }: Pick<common.MissionCount, 'missionType' | 'targetSystem'>,
    sender: Sender,
  ): HeardMission | undefined {
    if (missionType !== common.MavMissionType.MISSION) return undefined;
    return (this.autopilotOf(sender) ?? this.vehicles.get(targetSystem))?.mission;
  }

  private item(item: common.MissionItem | common.MissionItemInt, command: Command, sender: Sender): void {
    // To ArduPilot, a `current` of 2 or 3 is an order to fly somewhere, and no item.
    if (item.current <= 1) this.missionOf(item, sender)?.item(item.seq, command, !this.autopilotOf(sender));
  }

  private order({ command, targetSystem, _param1, _param2 }: common.CommandLong | common.CommandInt): void {
    if (command !== CMD.changeSpeed) return;
    const change = { kind: 'command', command: plainCommand(command, _param1, _param2) } as const;
    this.vehicles.get(targetSystem)?.recorder.change(change);
  }
}
