// What the commands of a mission that is partly flown mean for a plan of the rest.
import { roleOf } from '../mavlink/commands.js';
import { withOrderOfCommands } from '../mavlink/order.js';
import { subjectOf, undoOf } from '../mavlink/state.js';
import { commandsOf, movesBySwitch, textOf } from '../mavlink/switches.js';
import type { Command, PlanRequest, Target } from '../model/request.js';

/**
 * What a new mission must begin with, since the old one is broken off at any point. Each state that it may have left in
 * force is undone, unless all that are `left` want it, and a switch that is moved there and back along the line
 * `underWay` is put back.
 */
export function resets(targets: readonly Target[], left: readonly Target[], underWay?: Target): Command[] {
  const isWanted = (set: Command): boolean =>
    left.every(({ state = [] }) => state.some((own) => subjectOf(own) === subjectOf(set)));
  const sets = targets.flatMap((target) => [...(target.state ?? []), ...commandsOf(target)]);
  const undone = sets.flatMap((set) => (roleOf(set) === 'state' && !isWanted(set) && undoOf(set)) || []);
  const putBack = [...movesBySwitch(underWay ? [underWay] : []).values()].flatMap(
    (moves) => moves.get(0)?.slice(1).slice(-1) ?? [],
  );
  return [...new Map([...putBack, ...undone].map((command) => [textOf(command), command])).values()];
}

/**
 * The indices of the targets that are not `met`, in the order to give them: those added to the request come before a
 * last target that holds its place, since the flight ends there. The warnings tell of targets that come too late.
 */
export function leftOf(
  request: PlanRequest,
  targets: readonly Target[],
  met: ReadonlySet<number>,
): { indices: number[]; warnings: string[] } {
  const ordered = withOrderOfCommands(request, () => undefined);
  const indices = [...targets.keys()].filter((index) => !met.has(index));
  const closing = ordered.at(-1)?.holdsPlace ? ordered.length - 1 : undefined;

  const done = [...met].filter((index) => index < ordered.length);
  const mustPrecede = (a: Target, b: Target): boolean =>
    !!a.holdsPlace || !!b.holdsPlace || !!a.sequences?.some((name) => b.sequences?.includes(name));
  const warnings = indices.flatMap((index) => {
    const later = done.find((other) => other > index && mustPrecede(ordered[index], ordered[other]));
    return later === undefined
      ? []
      : `Target ${index} was missed, and is flown again with its commands. It should have come before target ${later}, which is done.`;
  });
  return { indices: indices.toSorted((a, b) => Number(a === closing) - Number(b === closing)), warnings };
}
