import { CMD, isLoiter } from '../../mavlink/commands.js';
import { param } from '../../mavlink/parameters.js';
import { startsPictures, subjectOf, undoOf } from '../../mavlink/state.js';
import { textOf } from '../../mavlink/switches.js';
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

/** The same for two commands of which the later overrides the earlier. */
const kindOf = (command: Command): string => subjectOf(command) ?? String(command.command);

/** A camera that runs during a loiter starts there, and not on the way to it. */
const stateOnWayTo = ({ hold, state = [] }: Target): readonly Command[] =>
  hold && isLoiter(hold) ? state.filter((command) => !startsPictures(command)) : state;

/** The state that the takeoff leaves in force, and the state that the ending is to be flown with. */
interface OuterState {
  readonly before?: readonly Command[];
  readonly after?: readonly Command[];
}

/**
 * The commands for targets in the order flown, and those that must come before the first. Each target's state is put
 * in force on leaving the target before it, and a state that it does not share is undone.
 */
export function payloadsOf(
  targets: readonly Target[],
  { before = [], after = [] }: OuterState = {},
): { opening: Command[]; payloads: Payload[] } {
  const stateful = new Set(targets.flatMap(({ state = [] }) => state.map(kindOf)));
  const inForce = new Map(before.map((command) => [kindOf(command), command]));
  const run = (commands: Command[]): Command[] => {
    for (const command of commands) inForce.set(kindOf(command), command);
    return commands;
  };
  const isInForce = (command: Command): boolean => {
    const set = inForce.get(kindOf(command));
    return set?.frame === command.frame && textOf(set) === textOf(command);
  };
  const changeTo = (state: readonly Command[]): Command[] => {
    const stale = [...inForce].filter(([kind]) => stateful.has(kind) && !state.some((c) => kindOf(c) === kind));
    return run([
      ...stale.flatMap(([, command]) => undoOf(command) ?? []),
      ...state.filter((command) => !isInForce(command)),
    ]);
  };
  return {
    opening: changeTo(targets[0] ? stateOnWayTo(targets[0]) : []),
    payloads: targets.map(({ hold, state = [], actions = [], endActions = [] }, i) => ({
      wait: hold?.command === CMD.waypoint ? param(hold, 1) : 0,
      first: run([
        ...(hold && isLoiter(hold) ? state.filter(startsPictures) : []),
        ...(hold && hold.command !== CMD.waypoint ? [hold] : []),
        ...actions,
      ]),
      last: run([...endActions]),
      onward: changeTo(targets[i + 1] ? stateOnWayTo(targets[i + 1]) : after),
    })),
  };
}
