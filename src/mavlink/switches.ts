// Which targets move which servo, relay or gripper.
import type { Command, Target } from '../model/request.js';
import { roleOf } from './commands.js';
import { subjectOf } from './state.js';

/** All that is run at a target, in order. */
export const commandsOf = ({ actions = [], endActions = [] }: Target): Command[] => [...actions, ...endActions];

/** The same for two commands that do the same. */
export const textOf = ({ command, params }: Command): string => `${command}:${params.join()}`;

/** The moves of one switch, by the index of the target that makes them, in the order given. */
export type Moves = ReadonlyMap<number, readonly Command[]>;

/** By switch, like "servo 9". The stop of a burst of pictures counts as a move of the camera that the burst started. */
export function movesBySwitch(targets: readonly Target[]): Map<string, Moves> {
  const subjects = new Map<string, Map<number, Command[]>>();
  const switches = new Map<string, Moves>();
  targets.forEach((target, index) => {
    for (const command of commandsOf(target)) {
      const subject = subjectOf(command);
      if (subject === undefined) continue;
      const moves = subjects.get(subject) ?? new Map<number, Command[]>();
      subjects.set(subject, moves.set(index, [...(moves.get(index) ?? []), command]));
      if (roleOf(command) === 'switch') switches.set(subject, moves);
    }
  });
  return switches;
}

/** Whether the targets do not all do the same to it, so that their order matters. */
export const differ = (moves: Moves): boolean =>
  new Set([...moves.values()].map((own) => own.map(textOf).join(' '))).size > 1;
