// What the commands of a list of targets say about the order in which the targets may be flown.
import { secondEnd } from '../model/positions.js';
import type { Command, PlanRequest, Target } from '../model/request.js';
import { CMD, commandName, endsFlight, isKnown, isLanding, roleOf } from './commands.js';
import { clearsState, isTrigger, subjectOf, undoOf } from './state.js';
import { commandsOf, differ, movesBySwitch } from './switches.js';

/** Why its target cannot be moved, if it cannot. */
function reasonToHold(command: Command): string | undefined {
  if (!isKnown(command)) return 'is not a command that the planner knows';
  const role = roleOf(command);
  if (role === 'manoeuvre') return 'steers the aircraft in a way that the planner cannot predict';
  return ['fixed', 'end', 'return', 'landing', 'takeoff'].includes(role) ? 'changes the rest of the flight' : undefined;
}

/** The state that a target's own commands set, like the gimbal's angle for its picture. */
const ownState = (target: Target): Command[] =>
  commandsOf(target).filter((command) => roleOf(command) === 'state' && !clearsState(command) && !isTrigger(command));

/**
 * The targets that are the first to have a state which nothing undoes, where that would show on the targets before: in
 * their pictures or video, or, if it is the throttle, in how they are flown.
 */
function lastingChanges(targets: readonly Target[]): Set<Target> {
  const [changes, seen] = [new Set<Target>(), new Set<string | undefined>()];
  let acted = false;
  targets.forEach((target, index) => {
    for (const command of [...(target.state ?? []), ...ownState(target)]) {
      if (undoOf(command) || seen.has(subjectOf(command))) continue;
      if (acted || (index > 0 && command.command === CMD.changeSpeed)) changes.add(target);
      seen.add(subjectOf(command));
    }
    acted ||= commandsOf(target).length > 0 || !!target.state?.some(({ command }) => command === CMD.startVideo);
  });
  return changes;
}

/** Whether a command waits, as the aircraft leaves the target, for its distance to the next. */
const countsToNext = (target: Target | undefined): boolean =>
  !!target &&
  (secondEnd(target) ? (target.endActions ?? []) : commandsOf(target)).some(
    ({ command }) => command === CMD.conditionDistance,
  );

/**
 * The targets, with `holdsPlace`, `sequences` and `oneWay` set where their commands call for it and they do not say
 * themselves.
 *
 * - A target holds its place if it has a command that cannot be moved, and `warn` is told.
 * - So do both ends of a leg along which a CONDITION_DISTANCE counts.
 * - Targets that move one switch keep their order, unless they all move it alike, as when each opens and shuts a door.
 * - The last target stays last if it belongs to the ending: if the flight ends there, if it circles down for the
 *   landing, if it alone moves some switch, which may well be the undercarriage or a parachute, or if it sets a state
 *   that no target was reached with.
 * - A gimbal's angle or a camera's mode cannot be undone. So the target that first has one holds its place, if pictures
 *   or the like are taken before it without.
 */
export function withOrderOfCommands(
  { targets, landing = [] }: Pick<PlanRequest, 'targets' | 'landing'>,
  warn: (message: string, target: Target, index: number) => void,
): Target[] {
  const switches = movesBySwitch(targets);
  const differing = new Set([...switches].flatMap(([name, moves]) => (differ(moves) ? name : [])));
  const lands = landing.some(isLanding);
  const changes = lastingChanges(targets);

  return targets.map((given, index) => {
    const subjects = [...new Set(commandsOf(given).flatMap((command) => subjectOf(command) ?? []))];
    const sequences = given.sequences ? [] : subjects.filter((subject) => differing.has(subject));
    const isLast = index === targets.length - 1;
    const endsHere = isLast && !lands && landing.some(endsFlight);
    const counts = !isLast && countsToNext(given);
    const isTied = endsHere || counts || countsToNext(targets[index - 1]);
    const target = {
      ...given,
      ...(sequences.length > 0 && { sequences }),
      ...(isTied && secondEnd(given) && { oneWay: given.oneWay ?? true }),
    };
    if (target.holdsPlace !== undefined) return target;

    const fixed = commandsOf(target).filter(reasonToHold);
    const reasons = fixed.map((command) => `${commandName(command.command)} ${reasonToHold(command)}`);
    for (const reason of reasons) warn(`${reason}, so its target holds its place in the order.`, target, index);
    if (counts) warn('CONDITION_DISTANCE counts to the next target, so both hold their places.', target, index);
    const closes =
      isLast &&
      (subjects.some((subject) => switches.get(subject)?.size === 1) ||
        ownState(target).some(
          (own) => !targets.some(({ state }) => state?.some((c) => subjectOf(c) === subjectOf(own))),
        ) ||
        (lands && target.hold?.command === CMD.loiterToAltitude));
    const holds = fixed.length > 0 || changes.has(given) || isTied || closes;
    return holds ? { ...target, holdsPlace: true } : target;
  });
}
