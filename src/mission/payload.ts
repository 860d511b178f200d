import type { Command, Target } from '../planner/request.js';
import { CMD, param, plainCommand } from './commands.js';

/** What is run at a target. */
export interface Payload {
  /** On reaching it, or the start of a line. */
  readonly first: readonly Command[];
  /** At the end of a line. */
  readonly last: readonly Command[];
  /** Then, to be ready for the next target. */
  readonly onward: readonly Command[];
}

/** Commands whose effect lasts, in groups that override each other, and the command that undoes them. */
const LASTING = [
  { commands: [CMD.changeSpeed], undo: plainCommand(CMD.changeSpeed, 0, -2, -1) },
  { commands: [CMD.triggerDistance], undo: plainCommand(CMD.triggerDistance) },
  { commands: [CMD.triggerInterval], undo: plainCommand(CMD.triggerInterval) },
  { commands: [CMD.startImages, CMD.stopImages], undo: plainCommand(CMD.stopImages) },
  { commands: [CMD.startVideo, CMD.stopVideo], undo: plainCommand(CMD.stopVideo) },
  { commands: [CMD.roi, CMD.roiLocation, CMD.roiNextWaypoint, CMD.roiNone], undo: plainCommand(CMD.roiNone) },
];

const groupOf = ({ command }: Command): (typeof LASTING)[number] | undefined =>
  LASTING.find(({ commands }) => commands.includes(command));

/** The same for two commands of which the later overrides the earlier. */
const kindOf = (command: Command): number => groupOf(command)?.commands[0] ?? command.command;

function isUndone(command: Command): boolean {
  if (command.command === CMD.changeSpeed) return param(command, 2) === -2;
  if (command.command === CMD.triggerDistance || command.command === CMD.triggerInterval) return param(command, 1) <= 0;
  return command.command === groupOf(command)?.undo.command;
}

/**
 * The commands for targets in the order flown, and those that must come before the first. Each target's state is put
 * in force on leaving the target before it, and a state that it does not share is undone.
 */
export function payloadsOf(targets: readonly Target[]): { opening: Command[]; payloads: Payload[] } {
  const stateful = new Set(targets.flatMap(({ state = [] }) => state.map(kindOf)));
  const inForce = new Map<number, Command>();
  const run = (commands: Command[]): Command[] => {
    for (const command of commands) inForce.set(kindOf(command), command);
    return commands;
  };
  const changeTo = (state: readonly Command[] = []): Command[] => {
    const stale = [...inForce].filter(([kind]) => stateful.has(kind) && !state.some((c) => kindOf(c) === kind));
    return run([
      ...stale.flatMap(([, command]) => (isUndone(command) ? [] : (groupOf(command)?.undo ?? []))),
      ...state.filter((command) => JSON.stringify(command) !== JSON.stringify(inForce.get(kindOf(command)))),
    ]);
  };
  return {
    opening: changeTo(targets[0]?.state),
    payloads: targets.map(({ hold, actions = [], endActions = [] }, i) => ({
      first: run([...(hold ? [hold] : []), ...actions]),
      last: run([...endActions]),
      onward: changeTo(targets[i + 1]?.state),
    })),
  };
}
