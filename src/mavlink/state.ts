// Commands whose effect lasts: what each sets, what is in force after several, and how it is undone.
import type { Command } from '../model/request.js';
import { CMD, factsOf, parametersOf, roleOf } from './commands.js';
import { param, plainCommand } from './parameters.js';

/** More kinds of state than the table has: a file with endless types of speed must not make a state grow for ever. */
const MOST_IN_FORCE = 30;

/** The thing that a state or a switch sets, like "servo 9". Of two commands with one subject the later wins. */
export function subjectOf(command: Command): string | undefined {
  if (roleOf(command) !== 'state' && roleOf(command) !== 'switch') return undefined;
  const sets = factsOf(command)?.sets;
  return typeof sets === 'function' ? sets(parametersOf(command)) : sets;
}

/** Whether it puts its subject back as it was at the start. */
export const clearsState = (command: Command): boolean => factsOf(command)?.clears?.(parametersOf(command)) ?? false;

/** The command that ends this one's effect, where there is one. */
export function undoOf(command: Command): Command | undefined {
  if (roleOf(command) !== 'state' || clearsState(command)) return undefined;
  const undo = factsOf(command)?.undo?.(parametersOf(command));
  return undo && plainCommand(undo[0], ...undo.slice(1));
}

/** Whether it sets the camera taking picture after picture. */
export const startsPictures = (command: Command): boolean =>
  factsOf(command)?.shoots === true && undoOf(command) !== undefined;

/** Whether it starts or stops such a run of pictures. */
export const isTrigger = (command: Command): boolean =>
  roleOf(command) === 'state' && (factsOf(command)?.shoots === true || command.command === CMD.stopImages);

/** How long a command holds up those after it. */
export const delayOf = (command: Command): number =>
  command.command === CMD.conditionDelay ? Math.max(0, param(command, 1)) : 0;

/** The seconds from the first of a waypoint's commands until all have run, and their repeats and bursts are over. */
export function durationOf(commands: readonly Command[]): number {
  let [waited, duration] = [0, 0];
  for (const command of commands) {
    if (command.command === CMD.conditionDelay) waited += delayOf(command);
    else duration = Math.max(duration, waited + (factsOf(command)?.lasts?.(parametersOf(command)) ?? 0));
  }
  return duration;
}

/** The commands in force, in the order given, once another has run. */
export function stateAfter(state: readonly Command[], command: Command): readonly Command[] {
  if (roleOf(command) !== 'state') return state;
  const subject = subjectOf(command);
  // The end of a region of interest leaves a gimbal alone that was pointed by angle.
  if (clearsState(command)) return state.filter((other) => subjectOf(other) !== subject || !undoOf(other));
  return [...state.filter((other) => subjectOf(other) !== subject).slice(-MOST_IN_FORCE), command];
}
