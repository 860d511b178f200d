// Puts a command in the form that an autopilot takes.
import type { VehicleProfile } from '../model/mission.js';
import type { Command } from '../model/request.js';
import { CMD, factsOf, isKnown } from './commands.js';
import { FRAME } from './frames.js';
import { holdSeconds } from './parameters.js';
import { keepsPosition } from './storage.js';

/** Mission Planner writes every command in a global frame. Frame 2 says that parameters 5 and 6 are no position. */
const unplaced = (command: Command): Command => ({ ...command, frame: FRAME.mission });

export function forArdupilot(command: Command): Command {
  const filled = { ...command, params: command.params.map((value) => value ?? 0) };
  return isKnown(command) && !factsOf(command)?.located ? unplaced(filled) : filled;
}

export function forPx4(command: Command, { airspeed }: VehicleProfile, warn: (message: string) => void): Command {
  if (command.command === CMD.loiterTurns) {
    warn('PX4 has no LOITER_TURNS: each became a LOITER_TIME that lasts as long.');
    const seconds = Math.round(holdSeconds(command, airspeed));
    return { ...command, command: CMD.loiterTime, params: [seconds, ...command.params.slice(1)] };
  }
  if (keepsPosition('px4', command)) return command;
  return unplaced(command.command === CMD.landStart ? { ...command, params: [0, 0, 0, 0, 0, 0, 0] } : command);
}
