// PX4's onboard log, a .ulg file: after a header, messages that each begin with their length and a letter for their kind.
// The library's `ULog` class is not used: it holds an index of every message, and cannot go on after damage.
import { parseFieldDefinition, parseMessageDefinition, type MessageDefinition } from '@foxglove/ulog';
import { CMD } from '../../../mavlink/commands.js';
import { commandAt, plainCommand } from '../../../mavlink/parameters.js';
import type { FlightLog } from '../../../model/flight-log.js';
import { compact } from '../contents.js';
import type { Source } from '../text/source.js';
import { Recorder } from './recorder.js';
import type { LogReader } from './scan.js';
import { topicOf, valueOf, type Fields, type Topic } from './ulog-layout.js';

const [FILE_HEADER, HEADER] = [16, 3];
/** From PX4's VehicleStatus.msg and PositionSetpoint.msg. */
const [AUTO_MISSION, ARMED, FIXED_WING, POSITION_SETPOINT] = [3, 2, 2, 0];
/** The logger's interval for setpoints, in milliseconds. A shorter dropout is taken to have lost none. */
const SETPOINT_INTERVAL = 200;

/** Ids count up from 0, and PX4 logs a few hundred topics at most. */
const MOST_TOPICS = 2048;
/** The kinds of message that the format defines. */
const KINDS = 'ABCDFILMOPQRS';
/** Random bytes seldom give a length under this, and PX4's own messages seldom have more. */
const SHORT = 4096;

const letterAt = (bytes: Buffer, at: number): string => String.fromCharCode(bytes[at + 2]);

export class UlogReader implements LogReader {
  readonly positions = 'the topic vehicle_global_position';
  private readonly recorder: Recorder;
  private readonly definitions = new Map<string, MessageDefinition>();
  /** By the id that their messages carry. */
  private readonly subscriptions = new Map<number, { topic?: Topic; take?: (fields: Fields) => void }>();
  private offset = 0;
  /** What is appended after this, such as a crash dump, is no part of the flight. */
  private end = Infinity;

  constructor(private readonly source: Source) {
    this.recorder = new Recorder(source, false);
  }

  read(bytes: Buffer, at: number): number {
    const length =
      this.offset === 0 ? FILE_HEADER : this.offset >= this.end ? bytes.length - at : this.message(bytes, at);
    this.offset += length;
    return length;
  }

  finish(): FlightLog {
    return this.recorder.finish('px4');
  }

  private message(bytes: Buffer, at: number): number {
    const limit = Math.min(bytes.length, at + this.end - this.offset);
    if (at + HEADER + 2 > limit || !this.mayStart(bytes, at, this.recorder.isLost)) return this.recorder.skip();
    // With no checksum, the sign of a whole message is that another follows it.
    const end = at + HEADER + bytes.readUInt16LE(at);
    if (end > limit || (end + HEADER + 2 <= limit && !this.mayStart(bytes, end, false))) return this.recorder.skip();
    this.recorder.found();
    const letter = letterAt(bytes, at);
    if (letter === 'D') {
      const { topic, take } = this.subscriptions.get(bytes.readUInt16LE(at + HEADER)) ?? {};
      if (topic && take) take(topic.decode(bytes.subarray(at + HEADER + 2, end)));
    } else this.describe(letter, bytes.subarray(at + HEADER, end));
    return end - at;
  }

  /** A kind or an id that is not known is stepped over, but is too weak a sign to go on from after damage. */
  private mayStart(bytes: Buffer, at: number, afterDamage: boolean): boolean {
    const letter = letterAt(bytes, at);
    if (letter < 'A' || letter > 'Z') return false;
    const length = bytes.readUInt16LE(at);
    if (length < 2) return false;
    if (letter !== 'D')
      return afterDamage ? 'AFP'.includes(letter) && length < SHORT : KINDS.includes(letter) || length < SHORT;
    const id = bytes.readUInt16LE(at + HEADER);
    const topic = this.subscriptions.get(id)?.topic;
    return topic ? length - 2 >= topic.shortest && length - 2 <= topic.longest : !afterDamage && id < MOST_TOPICS;
  }

  /** Takes a message that is not data. */
  private describe(letter: string, body: Buffer): void {
    if (letter === 'B' && this.offset === FILE_HEADER && body.length >= 24) this.flags(body);
    else if (letter === 'F') this.define(body.toString('latin1'));
    else if (letter === 'A' && body.length > 3) this.subscribe(body);
    else if (letter === 'P') this.parameter(body);
    else if (letter === 'O' && body.readUInt16LE(0) >= SETPOINT_INTERVAL) this.recorder.change({ kind: 'gap' });
  }

  /** Of the flags that a reader must understand, the format defines one: that data is appended. */
  private flags(body: Buffer): void {
    const required = body.readBigUInt64LE(8);
    if (required > 1n) throw this.source.error('it is in a newer form of ULog than can be read.');
    if (required === 1n) this.end = Number(body.readBigUInt64LE(16)) || Infinity;
  }

  private define(text: string): void {
    const definition = parseMessageDefinition(text);
    if (definition) this.definitions.set(definition.name, definition);
    this.source.checkCount(this.definitions.size, 'topics');
  }

  private subscribe(body: Buffer): void {
    const [instance, id, name] = [body[0], body.readUInt16LE(1), body.toString('latin1', 3)];
    // An id is given out once, so a second message for it is damage.
    if (this.subscriptions.has(id)) return;
    const take = instance === 0 ? this.takers.get(name) : undefined;
    const topic = topicOf(name, this.definitions);
    if (take && !topic) throw this.source.error(`its definition of ${name} is damaged.`);
    this.subscriptions.set(id, { topic, take });
  }

  private parameter(body: Buffer): void {
    const valueAt = 1 + body[0];
    const field = parseFieldDefinition(body.toString('latin1', 1, valueAt));
    if (!field || body.length !== valueAt + 4 || field.arrayLength || !['float', 'int32_t'].includes(field.type))
      return;
    this.recorder.parameter(field.name, valueOf(field, body, valueAt));
  }

  private readonly takers = new Map(
    Object.entries<(fields: Fields) => void>({
      vehicle_global_position: (fields) => this.position(fields),
      vehicle_status: (fields) => this.status(fields),
      position_setpoint_triplet: (fields) => this.setpoint(fields),
      home_position: (fields) => (this.recorder.homeAltitude = fields('alt')),
    }),
  );

  private position(fields: Fields): void {
    if (fields('lat_lon_valid') === 0) return;
    const height = fields('alt') - this.recorder.homeAltitude;
    const [seconds, altitude] = [fields('timestamp') / 1e6, Number.isFinite(height) ? height : undefined];
    this.recorder.position(compact({ lat: fields('lat'), lon: fields('lon'), seconds, altitude }));
  }

  private status(fields: Fields): void {
    // Up to version 1.9 there is a switch in place of the type.
    const hasWing = fields('vehicle_type') === FIXED_WING || fields('is_rotary_wing') === 0;
    this.recorder.wing(hasWing && fields('in_transition_mode') !== 1);
    this.recorder.mode(fields('nav_state') === AUTO_MISSION);
    this.recorder.armed(fields('arming_state') === ARMED);
  }

  /** The navigator publishes the same setpoint many times. Any but a plain position stands here as a loiter. */
  private setpoint(fields: Fields): void {
    const [valid, type, lat, lon, altitude, speed] = ['valid', 'type', 'lat', 'lon', 'alt', 'cruising_speed'].map(
      (name) => fields(`current.${name}`),
    );
    this.recorder.speed(speed > 0 ? speed : undefined);
    if (!this.recorder.isNew('setpoint', [valid, type, lat, lon].join())) return;
    const command =
      valid === 1 && type === POSITION_SETPOINT && Number.isFinite(lat + lon)
        ? commandAt(CMD.waypoint, { lat, lon, altitude, altitudeFrame: 'sea' })
        : plainCommand(CMD.loiterUnlimited);
    this.recorder.change({ kind: 'command', command });
  }
}
