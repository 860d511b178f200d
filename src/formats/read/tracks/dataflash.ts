// ArduPilot's onboard log, a .bin file. Columns are taken by name, as their order differs between versions.
import { CMD } from '../../../mavlink/commands.js';
import { FRAME } from '../../../mavlink/frames.js';
import type { FlightLog } from '../../../model/flight-log.js';
import type { Command } from '../../../model/request.js';
import { compact } from '../contents.js';
import type { Source } from '../text/source.js';
import { HEADER, layoutOf, type Columns, type Layout } from './dataflash-layout.js';
import { Recorder } from './recorder.js';
import type { LogReader } from './scan.js';

const FMT = 128;
/** ArduPlane's number for the mission mode. */
export const AUTO = 10;
/** How the other vehicles' firmware names itself. A rover's mode 10 is AUTO too. */
const NOT_A_PLANE = /^(Ardu(Copter|Rover|Sub)|APM:(Copter|Rover)|Blimp|AntennaTracker) V/;
/** A quadplane writes QTUN at 25 Hz while its lifting motors run. After this many seconds with none they are off. */
const MOTORS_OFF = 0.5;

const isMarked = (bytes: Buffer, at: number): boolean => bytes[at] === 0xa3 && bytes[at + 1] === 0x95;
const secondsOf = ({ TimeUS }: Columns): number => Number(TimeUS) / 1e6;

function commandOf({ CId, Frame = FRAME.home, Prm1, Prm2, Prm3, Prm4, Lat, Lng, Alt }: Columns): Command {
  return { command: Number(CId), frame: Number(Frame), params: [Prm1, Prm2, Prm3, Prm4, Lat, Lng, Alt].map(Number) };
}

export class DataFlashReader implements LogReader {
  readonly positions = 'POS records';
  private readonly recorder: Recorder;
  private readonly layouts = new Map<number, Layout | undefined>([
    [FMT, layoutOf('FMT', 89, 'BBnNZ', 'Type,Length,Name,Format,Columns')],
  ]);
  /** From version 4.6 a command that begins is a MISE record. Before, it is a CMD, like those that list the mission. */
  private hasMise = false;
  /** The next item of a listing of the mission. */
  private listed = NaN;
  private isPlane = true;
  private liftedAt = -Infinity;

  constructor(private readonly source: Source) {
    this.recorder = new Recorder(source, false);
  }

  read(bytes: Buffer, at: number): number {
    const layout = isMarked(bytes, at) ? this.layouts.get(bytes[at + 2]) : undefined;
    if (!layout) return this.recorder.skip();
    // With no checksum, the sign of a whole record is that another follows it.
    const end = at + layout.length;
    if (end > bytes.length || (end + HEADER <= bytes.length && !isMarked(bytes, end))) return this.recorder.skip();
    this.recorder.found();
    const take = this.takers.get(layout.name);
    if (take && layout.decode) take(layout.decode(bytes, at));
    return layout.length;
  }

  finish(): FlightLog {
    if (this.layouts.size === 1) throw this.source.error('it is no ArduPilot log: it has no FMT records.');
    return this.recorder.finish('ardupilot');
  }

  private readonly takers = new Map(
    Object.entries<(columns: Columns) => void>({
      FMT: (columns) => this.define(columns),
      POS: (columns) => this.position(columns),
      CMD: (columns) => this.listOrBegin(columns),
      MISE: (columns) => this.begin(columns),
      PARM: ({ Name, Value }) => this.recorder.parameter(String(Name), Number(Value)),
      MODE: ({ Mode }) => this.recorder.mode(Mode === AUTO),
      ARM: ({ ArmState }) => this.recorder.armed(ArmState !== 0),
      QTUN: (columns) => (this.liftedAt = secondsOf(columns)),
      MSG: ({ Message }) => (this.isPlane &&= !NOT_A_PLANE.test(String(Message))),
      // A command from a ground station, whose result 0 is "accepted".
      MAVC: ({ Cmd, P1, P2, Res }) => {
        if (Cmd !== CMD.changeSpeed || Res !== 0) return;
        this.recorder.change({ kind: 'command', command: commandOf({ CId: Cmd, Prm1: P1, Prm2: P2 }) });
      },
    }),
  );

  private define({ Type, Length, Name, Format, Columns }: Columns): void {
    const layout = layoutOf(String(Name), Number(Length), String(Format), String(Columns));
    if (!layout || Type === FMT) return;
    if (!layout.decode && this.takers.has(layout.name)) {
      throw this.source.error(
        `its definition of ${layout.name} is damaged, or has a type of column that is not known.`,
      );
    }
    this.layouts.set(Number(Type), layout);
    this.hasMise ||= layout.name === 'MISE';
  }

  private position(columns: Columns): void {
    const [seconds, height] = [secondsOf(columns), Number(columns.RelHomeAlt)];
    const altitude = Number.isFinite(height) ? height : undefined;
    this.recorder.homeAltitude = Number(columns.Alt) - height;
    this.recorder.wing(this.isPlane && Math.abs(seconds - this.liftedAt) > MOTORS_OFF);
    this.recorder.position(compact({ lat: Number(columns.Lat), lon: Number(columns.Lng), seconds, altitude }));
  }

  /** The mission is listed when the log opens and after an upload, in order from item 0: home, which is never flown. */
  private listOrBegin(columns: Columns): void {
    const { CNum, CTot } = columns;
    if (CNum === 0 || CNum === this.listed) this.listed = CNum + 1 < Number(CTot) ? CNum + 1 : NaN;
    else if (!this.hasMise) this.begin(columns);
  }

  private begin(columns: Columns): void {
    this.recorder.change({ kind: 'command', command: commandOf(columns), item: Number(columns.CNum) });
  }
}
