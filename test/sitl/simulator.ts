import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, openSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { ardupilotmega, common, minimal, type MavLinkData, type MavLinkDataConstructor } from 'node-mavlink';
import { Connection } from '../../src/link/connection.js';
import { decode, message, type Packet } from '../../src/link/packet.js';
import { WIND_MESSAGE, windIn, type WindEstimate } from '../../src/link/wind.js';
import type { Autopilot } from '../../src/model/mission.js';
import { HOME, launchOf, type SimulatorOptions } from './launch.js';

export { BINARIES, HOME, type SimulatorOptions } from './launch.js';

/** Where the simulated aircraft truly is, as against where its autopilot thinks it is. */
export interface Truth {
  seconds: number;
  lat: number;
  lon: number;
  /** Above home. */
  altitude: number;
  /** In degrees, positive to the right. */
  roll: number;
  /** The height that the autopilot holds. ArduPlane's barometer reads about 5% over the simulator's truth. */
  indicated: number;
  item: number;
  /** The autopilot's own number for its flight mode. */
  mode: number;
}

/** Of a quaternion, in degrees. */
const rollOf = ([w, x, y, z]: number[]) => (Math.atan2(2 * (w * x + y * z), 1 - 2 * (x * x + y * y)) * 180) / Math.PI;

/** A simulator, and the pilot that the planner never is: it arms and sets modes. */
export class Simulator {
  /** From arming on, at 10 Hz. */
  readonly track: Truth[] = [];
  /** What the autopilot said, and where. */
  readonly said: { text: string; at?: Truth }[] = [];
  /** Where it reported each picture to have been taken. */
  readonly pictures: { lat: number; lon: number; seconds: number }[] = [];
  /** Each change in flight of an output beyond the four that steer. Ask for SERVO_OUTPUT_RAW first. */
  readonly servoMoves: (Truth & { servo: number; pwm: number })[] = [];
  readonly home;
  seconds = 0;
  item = 0;
  armed = false;
  mode = 0;
  breaches = 0;
  /** The autopilot's own estimate. */
  wind?: WindEstimate;
  private indicated = 0;
  private readonly outputs = new Map<number, number>();
  private hasHome = false;
  private mayArm = false;
  private readonly results = new Map<number, number>();
  private connection?: Connection;
  private failure?: unknown;
  private readonly folder = mkdtempSync(join(tmpdir(), 'sitl-'));
  private readonly launch;
  private readonly child;
  // PX4 counts the time since a ground station's last heartbeat in simulated seconds.
  private readonly pulse = setInterval(() => this.connection?.beat(), 100);

  private constructor(
    readonly autopilot: Autopilot,
    options: SimulatorOptions,
  ) {
    this.home = options.home ?? HOME;
    this.launch = launchOf(autopilot, this.folder, options);
    const path = join(this.folder, 'simulator.log');
    const log = openSync(path, 'w');
    const { binary, args, env } = this.launch;
    this.child = spawn(binary, args, {
      cwd: this.folder,
      env: { ...process.env, ...env },
      stdio: ['ignore', log, log],
    });
    this.child.on('error', (error) => (this.failure = error));
    this.child.on(
      'exit',
      () => (this.failure ??= new Error(`The simulator ended: ${readFileSync(path, 'utf8').slice(-500)}`)),
    );
  }

  /** Runs `use` once the aircraft knows its home, and then stops the simulator. One runs at a time: ports are fixed. */
  static async run<T>(autopilot: Autopilot, options: SimulatorOptions, use: (simulator: Simulator) => Promise<T>) {
    const simulator = new Simulator(autopilot, options);
    try {
      await simulator.connect();
      return await use(simulator);
    } finally {
      await simulator.stop();
    }
  }

  /** A MAVLink port that the harness leaves free. */
  get url() {
    return this.launch.url;
  }

  /** The longest time between two fixes of the track. Over a second tells that the speed-up is too high. */
  get longestGap() {
    return this.track.reduce((gap, { seconds }, i) => Math.max(gap, i && seconds - this.track[i - 1].seconds), 0);
  }

  /** Waits, for at most so many simulated seconds. */
  async until(what: string, done: () => boolean, seconds = 1800) {
    const limit = this.seconds + seconds;
    for (let seen = this.seconds, seenAt = Date.now(); !done(); await sleep(10)) {
      if (this.seconds !== seen) [seen, seenAt] = [this.seconds, Date.now()];
      if (this.failure || this.seconds > limit || Date.now() > seenAt + 90_000) {
        const words = this.said.slice(-8).map(({ text }) => text);
        throw new Error(`Gave up waiting for ${what} at item ${this.item}: ${words.join(' | ')}`, {
          cause: this.failure,
        });
      }
    }
  }

  async pause(seconds: number) {
    const end = this.seconds + seconds;
    await this.until('time to pass', () => this.seconds >= end);
  }

  /** Repeats a command until it is accepted. */
  async command(command: number, ...params: number[]) {
    const fields = Object.fromEntries(params.map((value, i) => [`_param${i + 1}`, value]));
    let sentAt = 0;
    this.results.delete(command);
    await this.until(
      `command ${[command, ...params]}`,
      () => {
        if (this.results.get(command) === common.MavResult.ACCEPTED) return true;
        if (Date.now() - sentAt > 200) {
          this.send(common.CommandLong, { command, ...fields });
          sentAt = Date.now();
        }
        return false;
      },
      1200,
    );
  }

  /** Arms in the mission mode, which starts the takeoff. */
  async takeOff() {
    await this.until('the pre-arm checks', () => this.mayArm, 600);
    await this.pause(3);
    await this.command(common.MavCmd.DO_SET_MODE, 1, ...(this.autopilot === 'px4' ? [4, 4] : [10]));
    await this.command(common.MavCmd.COMPONENT_ARM_DISARM, 1);
    await this.until('arming', () => this.armed);
  }

  /** Waits until the mission of so many items has ended in RTL, or on the ground. */
  async finish(items: readonly { command: number }[], seconds?: number) {
    const returns = items.at(-1)!.command === common.MavCmd.NAV_RETURN_TO_LAUNCH;
    const RTL = 11;
    const down = () => this.item >= items.length - 1 && this.track.at(-1)!.altitude < 1;
    await this.until('the end of the mission', () => !this.armed || (returns ? this.mode === RTL : down()), seconds);
  }

  private send<T extends MavLinkData>(type: MavLinkDataConstructor<T>, fields: Partial<T>) {
    const [targetSystem] = this.connection!.peers.keys();
    this.connection!.send(message(type, { ...fields, targetSystem, targetComponent: 1 }));
  }

  /** ArduPlane does not arm for a mission above terrain until it has the ground, which is level with home here. */
  private sendTerrain({ lat, lon, gridSpacing, mask }: common.TerrainRequest) {
    const data = Array<number>(16).fill(Math.round(this.home.altitude));
    for (let gridbit = 0; gridbit < 56; gridbit++) {
      if ((BigInt(mask) >> BigInt(gridbit)) & 1n)
        this.connection?.send(message(common.TerrainData, { lat, lon, gridSpacing, gridbit, data }));
    }
  }

  private async connect() {
    // A TCP port is refused until the simulator has opened it.
    while (!this.connection?.peers.size) {
      if (this.failure) throw this.failure;
      if (!this.connection) {
        this.connection = Connection.acquire(this.launch.own);
        this.connection.groundStation = true;
        this.connection.packets.subscribe({ next: (p) => this.hear(p), error: () => (this.connection = undefined) });
      }
      await sleep(200);
    }
    const px4 = this.autopilot === 'px4';
    const { GlobalPositionInt, HilStateQuaternion, SimState, SysStatus, MissionCurrent, HomePosition } = common;
    const rates = [
      [GlobalPositionInt.MSG_ID, 10],
      [(px4 ? HilStateQuaternion : SimState).MSG_ID, 10],
      [SysStatus.MSG_ID, 1],
      [HomePosition.MSG_ID, 1],
      ...(px4
        ? []
        : [
            [MissionCurrent.MSG_ID, 5],
            [common.FenceStatus.MSG_ID, 1],
            [common.TerrainRequest.MSG_ID, 2],
            [WIND_MESSAGE.ardupilot, 1],
          ]),
    ];
    for (const [id, hertz] of rates) await this.command(common.MavCmd.SET_MESSAGE_INTERVAL, id, 1e6 / hertz);
    await this.until('home', () => this.hasHome, 600);
  }

  private hear(packet: Packet) {
    const on = <T extends MavLinkData>(type: MavLinkDataConstructor<T>, take: (data: T) => unknown) => {
      const data = packet.header.compid === 1 ? decode(packet, type) : undefined;
      if (data) take(data);
    };
    const record = (lat: number, lon: number, aboveSea: number, attitude: number[]) =>
      this.armed &&
      this.track.push({
        seconds: this.seconds,
        lat: lat / 1e7,
        lon: lon / 1e7,
        altitude: aboveSea - this.home.altitude,
        roll: rollOf(attitude),
        indicated: this.indicated,
        item: this.item,
        mode: this.mode,
      });
    on(minimal.Heartbeat, ({ baseMode, customMode }) => {
      this.armed = (baseMode & minimal.MavModeFlag.SAFETY_ARMED) !== 0;
      this.mode = customMode;
    });
    on(common.GlobalPositionInt, ({ timeBootMs, relativeAlt }) => {
      this.seconds = timeBootMs / 1000;
      this.indicated = relativeAlt / 1000;
    });
    on(common.SimState, ({ latInt, lonInt, alt, q1, q2, q3, q4 }) => record(latInt, lonInt, alt, [q1, q2, q3, q4]));
    on(common.HilStateQuaternion, ({ lat, lon, alt, attitudeQuaternion }) =>
      record(lat, lon, alt / 1000, attitudeQuaternion),
    );
    on(common.MissionCurrent, ({ seq }) => (this.item = seq));
    this.wind = windIn(packet) ?? this.wind;
    on(common.HomePosition, () => (this.hasHome = true));
    on(common.SysStatus, (status) => {
      this.mayArm = (status.onboardControlSensorsHealth & common.MavSysStatusSensor.PREARM_CHECK) !== 0;
    });
    on(common.TerrainRequest, (request) => this.sendTerrain(request));
    on(common.FenceStatus, ({ breachCount }) => (this.breaches = breachCount));
    on(common.CommandAck, ({ command, result }) => this.results.set(command, result));
    on(common.StatusText, ({ text }) => this.said.push({ text, at: this.track.at(-1) }));
    on(ardupilotmega.CameraFeedback, ({ lat, lng }) =>
      this.pictures.push({ lat: lat / 1e7, lon: lng / 1e7, seconds: this.seconds }),
    );
    on(common.ServoOutputRaw, (outputs) => {
      for (let servo = 5; servo <= 16 && outputs.port === 0; servo++) {
        const [pwm, at] = [outputs[`servo${servo}Raw`], this.track.at(-1)];
        if (at && pwm !== (this.outputs.get(servo) ?? pwm)) this.servoMoves.push({ ...at, servo, pwm });
        this.outputs.set(servo, pwm);
      }
    });
  }

  private async stop() {
    clearInterval(this.pulse);
    await this.connection?.release();
    if (this.child.pid && this.child.exitCode === null && this.child.signalCode === null) {
      this.child.kill('SIGKILL');
      await once(this.child, 'exit');
    }
    rmSync(this.folder, { recursive: true, force: true });
  }
}
