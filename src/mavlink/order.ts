// What the commands of a list of targets say about the order in which the targets may be flown.
import type { Command, PlanRequest, Target } from '../model/request.js';
import { CMD, commandName, endsFlight, isKnown, isLanding, roleOf } from './commands.js';
import { subjectOf, undoOf } from './state.js';

const commandsOf = ({ actions = [], endActions = [] }: Target): Command[] => [...actions, ...endActions];

/** Why its target cannot be moved, if it cannot. */
function reasonToHold(command: Command): string | undefined {
  if (!isKnown(command)) return 'is not a command that the planner knows';
  if (roleOf(command) === 'manoeuvre') return 'steers the aircraft in a way that the planner cannot predict';
  return roleOf(command) === 'fixed' || endsFlight(command) ? 'changes the rest of the flight' : undefined;
}

/** For each switch, like "servo 9": the targets that move it, each with its moves as text. */
function movesBySwitch(targets: readonly Target[]): Map<string, Map<Target, string>> {
  const switches = new Map<string, Map<Target, string>>();
  for (const target of targets) {
    for (const command of commandsOf(target)) {
      const subject = subjectOf(command);
      if (subject === undefined || roleOf(command) !== 'switch') continue;
      const moves = switches.get(subject) ?? new Map<Target, string>();
      switches.set(
        subject,
        moves.set(target, `${moves.get(target) ?? ''} ${command.command}:${command.params.join()}`),
      );
    }
  }
  return switches;
}

/** The targets that are the first to have a state which nothing undoes, and that come after one with actions. */
function lastingChanges(targets: readonly Target[]): Set<Target> {
  const [changes, seen] = [new Set<Target>(), new Set<string | undefined>()];
  let acted = false;
  for (const target of targets) {
    for (const command of target.state ?? []) {
      if (acted && !undoOf(command) && !seen.has(subjectOf(command))) changes.add(target);
      if (!undoOf(command)) seen.add(subjectOf(command));
    }
    acted ||= commandsOf(target).length > 0;
  }
  return changes;
}

/**
 * The targets, with `holdsPlace` and `sequences` set where their commands call for it and they do not say themselves.
 *
 * - A target holds its place if it has a command that cannot be moved, and `warn` is told.
 * - Targets that move one switch keep their order, unless they all move it alike, as when each opens and shuts a door.
 * - The last target stays last if it belongs to the ending: if the flight ends there, if it circles down for the
 *   landing, or if it alone moves some switch, which may well be the undercarriage or a parachute.
 * - A gimbal's angle or a camera's mode cannot be undone. So the target that first has one holds its place, if pictures
 *   or the like are taken before it without.
 */
export function withOrderOfCommands(
  { targets, landing = [] }: Pick<PlanRequest, 'targets' | 'landing'>,
  warn: (message: string, target: Target, index: number) => void,
): Target[] {
  const switches = movesBySwitch(targets);
  const differing = new Set([...switches].flatMap(([name, moves]) => (new Set(moves.values()).size > 1 ? name : [])));
  const lands = landing.some(isLanding);
  const changes = lastingChanges(targets);

  return targets.map((target, index) => {
    const subjects = [...new Set(commandsOf(target).flatMap((command) => subjectOf(command) ?? []))];
    const sequences = target.sequences ? [] : subjects.filter((subject) => differing.has(subject));
    const ordered = sequences.length > 0 ? { ...target, sequences } : target;
    if (target.holdsPlace !== undefined) return ordered;

    const fixed = commandsOf(target).filter(reasonToHold);
    for (const command of fixed) {
      warn(
        `${commandName(command.command)} ${reasonToHold(command)}, so its target holds its place in the order.`,
        target,
        index,
      );
    }
    const closes =
      subjects.some((subject) => switches.get(subject)?.size === 1) ||
      (lands ? target.hold?.command === CMD.loiterToAltitude : landing.some(endsFlight));
    const holds = fixed.length > 0 || changes.has(target) || (closes && index === targets.length - 1);
    return holds ? { ...ordered, holdsPlace: true } : ordered;
  });
}
