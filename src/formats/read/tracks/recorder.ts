import { apart } from '../../../earth/local-plane.js';
import type { FlightLog, LogChange, LogEvent } from '../../../model/flight-log.js';
import type { Autopilot, TrackPoint } from '../../../model/mission.js';
import type { Source } from '../text/source.js';

export const MAX_POSITIONS = 1_000_000;
/** A clock that goes back further than this, in seconds, was restarted. Less is a record that came late. */
const RESTART = 5;
/** No aircraft is this fast, in m/s, and no estimate of its position jumps by this many metres and back. */
const [FASTEST, LONGEST_JUMP] = [150, 10];

function canFollow(before: TrackPoint, after: TrackPoint): boolean {
  const seconds = after.seconds - before.seconds;
  return seconds >= 0 && apart(before, after) <= LONGEST_JUMP + FASTEST * seconds;
}

/** Whether a position's place or time is out of line with those on both sides of it, which agree with each other. */
function isSpike(positions: readonly TrackPoint[], i: number): boolean {
  const [before, point, after] = [positions[i - 1], positions[i], positions[i + 1]];
  return before && after && !(canFollow(before, point) && canFollow(point, after)) && canFollow(before, after);
}

/**
 * Gathers one vehicle's positions and changes in the order of the log, and puts them on one clock that only goes
 * forwards. Changes are timed by the positions about them, as most of MAVLink's messages have no time of their own.
 */
export class Recorder {
  /** Above sea level, as last seen. */
  homeAltitude = NaN;
  private readonly positions: TrackPoint[] = [];
  /** By the number of positions that came before them. */
  private readonly changes = new Map<number, (() => readonly LogChange[])[]>();
  private changeCount = 0;
  private readonly values = new Map<string, unknown>();
  private damagedPlaces = 0;
  private damagedBytes = 0;
  private pendingBytes = 0;

  constructor(
    private readonly source: Source,
    /** Without checksums, a wrong byte may be in any record. */
    private readonly hasChecksums: boolean,
  ) {}

  get length(): number {
    return this.positions.length;
  }

  /** Whether the last byte belonged to no record. */
  get isLost(): boolean {
    return this.pendingBytes > 0;
  }

  position(point: TrackPoint): void {
    const { lat, lon, seconds } = point;
    // With no fix an autopilot logs zeros, or NaN.
    if ((lat === 0 && lon === 0) || !(Math.abs(lat) <= 90 && Math.abs(lon) <= 180 && seconds >= 0)) return;
    this.source.checkCount(this.positions.push(point), 'positions', MAX_POSITIONS);
  }

  change(change: LogChange): void {
    this.changeLater(() => [change]);
  }

  /** For changes that happen now, but whose details may come later in the log. */
  changeLater(changes: () => readonly LogChange[]): void {
    this.source.checkCount(++this.changeCount, 'commands, modes and parameters', MAX_POSITIONS);
    const here = this.changes.get(this.length) ?? [];
    this.changes.set(this.length, here);
    here.push(changes);
  }

  /** Whether something that a log repeats has a new value. */
  isNew(name: string, value: unknown): boolean {
    if (this.values.has(name) && Object.is(this.values.get(name), value)) return false;
    this.values.set(name, value);
    return true;
  }

  parameter(name: string, value: number): void {
    if (/^[A-Z][A-Z\d_]*$/.test(name) && this.isNew(name, value)) this.change({ kind: 'parameter', name, value });
  }

  /** Leaving the mission mode ends a speed that was commanded in it. */
  mode(inMission: boolean): void {
    if (!this.isNew('mode', inMission)) return;
    this.change({ kind: 'mode', inMission });
    if (!inMission) this.speed(undefined);
  }

  speed(airspeed: number | undefined): void {
    this.change({ kind: 'speed', airspeed });
  }

  wing(onWing: boolean): void {
    if (this.isNew('wing', onWing)) this.change({ kind: 'wing', onWing });
  }

  armed(isArmed: boolean): void {
    if (this.isNew('armed', isArmed) && !isArmed) this.change({ kind: 'disarmed' });
  }

  /** Counts a byte that belongs to no record, and returns its length. */
  skip(): number {
    this.pendingBytes++;
    return 1;
  }

  /** A record was found. Only now are the bytes skipped known to be damage: most logs end in part of a record. */
  found(): void {
    if (this.pendingBytes === 0) return;
    this.damagedPlaces++;
    this.damagedBytes += this.pendingBytes;
    this.pendingBytes = 0;
    this.change({ kind: 'gap' });
  }

  finish(autopilot: Autopilot | undefined): FlightLog {
    const track: TrackPoint[] = [];
    const events: LogEvent[] = [];
    let [offset, spikes] = [0, 0];
    const takeChanges = (index: number): void => {
      const seconds = track.at(-1)?.seconds ?? -Infinity;
      for (const changes of this.changes.get(index) ?? []) {
        for (const change of changes()) events.push({ ...change, seconds });
      }
    };
    this.positions.forEach((point, i) => {
      takeChanges(i);
      if (!this.hasChecksums && isSpike(this.positions, i)) return void spikes++;
      const before = track.at(-1)?.seconds ?? -Infinity;
      if (point.seconds + offset < before - RESTART) {
        offset = before;
        events.push({ kind: 'gap', seconds: before }, { kind: 'disarmed', seconds: before });
      }
      if (point.seconds + offset > before) track.push({ ...point, seconds: point.seconds + offset });
    });
    takeChanges(this.length);
    const timed = events.map((event) => ({ ...event, seconds: Math.max(event.seconds, track[0]?.seconds) }));
    const homeAltitude = Number.isFinite(this.homeAltitude) ? this.homeAltitude : undefined;
    return { track, autopilot, homeAltitude, events: timed, warnings: this.warnings(spikes) };
  }

  private warnings(spikes: number): string[] {
    const { damagedPlaces, damagedBytes, pendingBytes } = this;
    const places = damagedPlaces === 1 ? 'one place' : `${damagedPlaces} places`;
    return [
      damagedPlaces > 0 && `The log is damaged in ${places}, where ${damagedBytes} bytes were skipped.`,
      // More than the record that was being written when the power went.
      pendingBytes > 1024 && `The last ${pendingBytes} bytes of the log hold no records.`,
      spikes > 0 && `The log has positions that no aircraft could have reached: ${spikes} left out.`,
    ].filter((warning) => warning !== false);
  }
}
