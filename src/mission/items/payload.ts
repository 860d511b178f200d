import { CMD } from '../../mavlink/commands.js';
import { param, plainCommand } from '../../mavlink/parameters.js';
import type { Command, Target } from '../../model/request.js';

/** What is run at a target. */
export interface Payload {
  /** The seconds that its own waypoint asks to wait for. */
  readonly wait: number;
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
function kindOf(command: Command): string {
  const speedType = command.command === CMD.changeSpeed ? param(command, 1) : 0;
  return `${groupOf(command)?.commands[0] ?? command.command}/${speedType}`;
}

/** What ends a command's effect: nothing, if it has none that lasts. */
function undoing(command: Command): Command[] {
  const undo = groupOf(command)?.undo;
  if (!undo) return [];
  if (command.command === CMD.changeSpeed) {
    return param(command, 2) === -2 ? [] : [{ ...undo, params: undo.params.with(0, param(command, 1)) }];
  }
  const isTrigger = command.command === CMD.triggerDistance || command.command === CMD.triggerInterval;
  return (isTrigger ? param(command, 1) <= 0 : command.command === undo.command) ? [] : [undo];
}

/**
 * The commands for targets in the order flown, and those that must come before the first. Each target's state is put
 * in force on leaving the target before it, and a state that it does not share is undone.
 */
export function payloadsOf(targets: readonly Target[]): { opening: Command[]; payloads: Payload[] } {
  const stateful = new Set(targets.flatMap(({ state = [] }) => state.map(kindOf)));
  const inForce = new Map<string, Command>();
  const run = (commands: Command[]): Command[] => {
    for (const command of commands) inForce.set(kindOf(command), command);
    return commands;
  };
  const changeTo = (state: readonly Command[] = []): Command[] => {
    const stale = [...inForce].filter(([kind]) => stateful.has(kind) && !state.some((c) => kindOf(c) === kind));
    return run([
      ...stale.flatMap(([, command]) => undoing(command)),
      ...state.filter((command) => JSON.stringify(command) !== JSON.stringify(inForce.get(kindOf(command)))),
    ]);
  };
  return {
    opening: changeTo(targets[0]?.state),
    payloads: targets.map(({ hold, actions = [], endActions = [] }, i) => ({
      wait: hold?.command === CMD.waypoint ? param(hold, 1) : 0,
      first: run([...(hold && hold.command !== CMD.waypoint ? [hold] : []), ...actions]),
      last: run([...endActions]),
      onward: changeTo(targets[i + 1]?.state),
    })),
  };
}
