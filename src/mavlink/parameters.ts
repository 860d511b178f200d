// What a command's seven parameters say, and commands made from what they should say.
import type { Command, Height, LatLon } from '../model/request.js';
import { DEFAULT_SPEED } from './command-table.js';
import { CMD, factsOf } from './commands.js';
import { ALTITUDE_FRAMES, FRAME } from './frames.js';

/** Parameter 1 to 7, with 0 for one that is unset. */
export const param = ({ params }: Command, n: number): number => params[n - 1] ?? 0;

/** As a loiter gives it: negative to the left, and 0 where it is left to the autopilot. */
export const askedRadius = (command: Command): number =>
  param(command, command.command === CMD.loiterToAltitude ? 2 : 3);

/** One that the command leaves open is 80 m: NAV_LOITER_RAD, and WP_LOITER_RAD in ArduPlane's simulator. */
export function loiterRadius(command: Command): number {
  return Math.abs(askedRadius(command)) || 80;
}

/** How long a hold lasts; 0 for any other command. */
export function holdSeconds(command: Command, airspeed: number): number {
  if (command.command === CMD.loiterTime) return param(command, 1);
  const turns = command.command === CMD.loiterTurns ? Math.abs(param(command, 1)) : 0;
  return (turns * 2 * Math.PI * loiterRadius(command)) / airspeed;
}

/** Undefined where the command has no position, which means "where the aircraft is". */
export function positionOf(command: Command): LatLon | undefined {
  const [lat, lon] = [param(command, 5), param(command, 6)];
  const located = factsOf(command)?.located && command.frame in ALTITUDE_FRAMES;
  return located && (lat !== 0 || lon !== 0) ? { lat, lon } : undefined;
}

export function heightOf(command: Command): Required<Height> {
  return { altitude: param(command, 7), altitudeFrame: ALTITUDE_FRAMES[command.frame] ?? 'home' };
}

/** The airspeed that a command sets, if it sets one. */
export function airspeedOf(command: Command, cruise: number): number | undefined {
  if (command.command !== CMD.changeSpeed) return undefined;
  const speed = param(command, 2);
  if (speed === DEFAULT_SPEED) return cruise;
  return speed > 0 && param(command, 1) === 0 ? speed : undefined;
}

/** A command with a place, and up to four parameters. */
export function commandAt(command: number, place: LatLon & Height, ...params: (number | null)[]): Command {
  const { lon, altitude = 0, altitudeFrame = 'home' } = place;
  // To an autopilot, 0, 0 means where the aircraft is.
  const lat = Math.hypot(place.lat, lon) < 1e-7 ? 1e-7 : place.lat;
  if (altitudeFrame === 'ellipsoid') throw new RangeError('MAVLink has no frame for heights above the ellipsoid.');
  return { command, frame: FRAME[altitudeFrame], params: [...[...params, 0, 0, 0, 0].slice(0, 4), lat, lon, altitude] };
}

/** A command with no place, and up to four parameters. */
export function plainCommand(command: number, ...params: number[]): Command {
  return { command, frame: FRAME.mission, params: Array.from({ length: 7 }, (_, i) => params[i] ?? 0) };
}
