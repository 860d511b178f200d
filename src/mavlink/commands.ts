// Questions about what a command is, answered from the table.
import { createRequire } from 'node:module';
import type { Command } from '../model/request.js';
import { COMMAND_TABLE, type CommandFacts, type Parameters, type Role } from './command-table.js';

/** MAV_CMD, by the table's names. */
export const CMD = Object.fromEntries(Object.entries(COMMAND_TABLE).map(([name, { id }]) => [name, id])) as Readonly<
  Record<keyof typeof COMMAND_TABLE, number>
>;

const FACTS = new Map<number, CommandFacts>(Object.values(COMMAND_TABLE).map((facts) => [facts.id, facts]));

/** Enough for the questions that do not depend on parameters, so that an item will do as well as a command. */
type Numbered = Pick<Command, 'command'>;

/** Undefined for a command that the table does not have. */
export const factsOf = ({ command }: Numbered): CommandFacts | undefined => FACTS.get(command);

export const isKnown = (command: Numbered): boolean => factsOf(command) !== undefined;

export function parametersOf({ params }: Command): Parameters {
  const [p1, p2, p3, p4, p5, p6, p7] = Array.from({ length: 7 }, (_, i) => params[i] ?? 0);
  return { p1, p2, p3, p4, p5, p6, p7 };
}

/** A command that the table does not have is `fixed`, as nothing says that it is safe to move. */
export function roleOf(command: Command): Role {
  const role = factsOf(command)?.role ?? 'fixed';
  return typeof role === 'function' ? role(parametersOf(command)) : role;
}

/** Names by number, and numbers by name. They are loaded only when one is needed. */
const namesIn = (dialect: string): Record<number, string | undefined> =>
  createRequire(import.meta.url)(`mavlink-mappings/dist/lib/${dialect}.js`).MavCmd;

/** As in MAVLink, without `MAV_CMD_`. */
export function commandName(command: number): string {
  return namesIn('common')[command] ?? namesIn('ardupilotmega')[command] ?? `command ${command}`;
}

let numbers: Map<string, number> | undefined;

/** The command of a MAVLink name, in any letter case, with or without `MAV_CMD_`, `NAV_` and its underscores. */
export function commandNamed(name: string): number | undefined {
  const plain = (text: string): string =>
    text
      .toUpperCase()
      .replace(/[\s_-]/g, '')
      .replace(/^(MAVCMD)?(NAV)?/, '');
  numbers ??= new Map(
    ['ardupilotmega', 'common']
      .flatMap((dialect) => Object.entries(namesIn(dialect)))
      .flatMap(([id, known]) => (typeof known === 'string' ? [[plain(known), Number(id)] as const] : [])),
  );
  return numbers.get(plain(name));
}

/** Whether its number is one that MAVLink leaves to its users, or does not have: some firmware may take it all the same. */
export const isCustom = ({ command }: Numbered): boolean => /USER_\d|^command /.test(commandName(command));

export const isTakeoff = (command: Numbered): boolean => factsOf(command)?.role === 'takeoff';
export const isLanding = (command: Numbered): boolean => factsOf(command)?.role === 'landing';
export const isLoiter = (command: Numbered): boolean => factsOf(command)?.role === 'loiter';
/** Whether the aircraft flies somewhere for it, as against doing something on its way. */
export const isFlown = (command: Numbered): boolean =>
  factsOf(command)?.role === 'waypoint' || isLoiter(command) || isTakeoff(command) || isLanding(command);

/** Whether the aircraft cannot fly on after it, as after a parachute. A landing or a return is flown, and is not such. */
export const endsFlight = (command: Command): boolean => roleOf(command) === 'end';

/**
 * Whether ArduPilot runs it as a navigation command. It runs one of those at a time, and beside it, one by one, the
 * other commands that came before it in the list. Those that are still waiting when it is done are dropped.
 */
export const isNavigation = (command: Numbered): boolean =>
  command.command <= LAST_NAVIGATION || factsOf(command)?.role === 'manoeuvre';

/** MAV_CMD_NAV_LAST. */
const LAST_NAVIGATION = 95;
