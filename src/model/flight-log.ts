import type { Autopilot, TrackPoint } from './mission.js';
import type { Command } from './request.js';

/** A change in what the autopilot is doing, in terms that every kind of log can give. */
export type LogChange =
  | { readonly kind: 'parameter'; readonly name: string; readonly value: number }
  | { readonly kind: 'mode'; readonly inMission: boolean }
  /** Off the wing is a hover, a transition, or flight helped by lifting motors. */
  | { readonly kind: 'wing'; readonly onWing: boolean }
  /** It begins a command of the mission. A PX4 log has setpoints in place of items, so it gives no `item`. */
  | { readonly kind: 'command'; readonly command: Command; readonly item?: number }
  /** It is told to fly at an airspeed, or with none at its own cruising speed. */
  | { readonly kind: 'speed'; readonly airspeed?: number }
  /** A flight is over. */
  | { readonly kind: 'disarmed' }
  /** Records are missing, so the command in force is not known until the next begins. */
  | { readonly kind: 'gap' };

/** Its time is that of the last position before it. */
export type LogEvent = LogChange & { readonly seconds: number };

/** What a log holds of a flight. A table of positions has a track and no events. */
export interface FlightLog {
  readonly track: readonly TrackPoint[];
  readonly autopilot?: Autopilot;
  /** Above sea level. */
  readonly homeAltitude?: number;
  /** In the order of time. */
  readonly events: readonly LogEvent[];
  /** What was damaged. */
  readonly warnings: readonly string[];
}
