import { CMD } from '../../../mavlink/commands.js';
import { plainCommand } from '../../../mavlink/parameters.js';
import type { Command } from '../../../model/request.js';

/** Commands that set something until the next of their kind. */
const SETTERS = [
  CMD.configureCamera,
  CMD.configureMount,
  CMD.controlMount,
  CMD.cameraMode,
  CMD.cameraZoom,
  CMD.cameraFocus,
  CMD.pointGimbal,
  CMD.controlTrigger,
];
/** DO_CHANGE_SPEED's word for the vehicle's own speed. */
const DEFAULT_SPEED = -2;

/** What a command with a lasting effect acts on, and whether it sets that or puts it back. */
function effectOf({ command, params }: Command): { kind: string; on: boolean } | undefined {
  const [first, second, third, , lat, lon] = params.map((value) => value ?? 0);
  switch (command) {
    case CMD.changeSpeed:
      return {
        kind: second > 0 || second === DEFAULT_SPEED ? `speed ${first}` : 'throttle',
        on: second !== DEFAULT_SPEED,
      };
    case CMD.triggerDistance:
    case CMD.triggerInterval:
      return { kind: `trigger ${command}`, on: first > 0 };
    case CMD.startImages:
      // A given number of pictures belongs to its waypoint.
      return third === 0 ? { kind: 'images', on: true } : undefined;
    case CMD.stopImages:
      return { kind: 'images', on: false };
    case CMD.startVideo:
    case CMD.stopVideo:
      return { kind: 'video', on: command === CMD.startVideo };
    case CMD.navRoi:
    case CMD.roi:
      return { kind: 'roi', on: first !== 0 || lat !== 0 || lon !== 0 };
    case CMD.roiLocation:
    case CMD.roiNextWaypoint:
    case CMD.roiNone:
      return { kind: 'roi', on: command !== CMD.roiNone };
    default:
      return SETTERS.includes(command) ? { kind: String(command), on: true } : undefined;
  }
}

export const isLasting = (command: Command): boolean => effectOf(command) !== undefined;

/** The commands in force, in the order given, once another has run. */
export function stateAfter(state: readonly Command[], command: Command): readonly Command[] {
  const effect = effectOf(command);
  if (!effect) return state;
  // There are four types of speed: a file with more must not make the state grow without end.
  const others = state.filter((other) => effectOf(other)?.kind !== effect.kind).slice(-30);
  return effect.on ? [...others, command] : others;
}

/** The command that ends a run of pictures, if this one starts such a run. */
export function cameraStopFor({ command, params }: Command): Command | undefined {
  if (command === CMD.triggerDistance) return plainCommand(command, 0, 0, params[2] ?? 0);
  if (command === CMD.triggerInterval) return plainCommand(command);
  return command === CMD.startImages ? plainCommand(CMD.stopImages, params[0] ?? 0) : undefined;
}
