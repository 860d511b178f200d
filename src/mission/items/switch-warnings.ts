// The targets that move a switch keep their order, and all others are free. A free target may then be flown with a door
// shut that was open over it in the input. Only the pilot knows whether that matters, so the pilot is told.
import { clearsState, durationOf } from '../../mavlink/state.js';
import { commandsOf, differ, movesBySwitch, textOf, type Moves } from '../../mavlink/switches.js';
import type { Target } from '../../model/request.js';

/** So many targets are named in a warning. */
const NAMED = 5;

/** By target: the last move of a switch before it, in an order of the targets. */
function settingsIn(order: readonly number[], moves: Moves): string[] {
  const settings: string[] = [];
  let setting = '';
  for (const index of order) {
    settings[index] = setting;
    const last = moves.get(index)?.at(-1);
    // A repeat or a burst leaves it at rest, and so does its stop.
    if (last) setting = durationOf([last]) > 0 || clearsState(last) ? '' : textOf(last);
  }
  return settings;
}

/** For each switch that some targets find set otherwise, in the order flown, than in the order given. */
export function switchWarnings(targets: readonly Target[], order: readonly number[]): string[] {
  return [...movesBySwitch(targets)].flatMap(([name, moves]) => {
    // Where every target moves it there and back, all others find it at rest.
    if ([...moves.values()].every((own) => own.length > 1) && !differ(moves)) return [];
    const [given, flown] = [[...targets.keys()], order].map((indices) => settingsIn(indices, moves));
    // A switch that is only ever set one way is a release, or the power for what other targets do.
    const matters = (index: number): boolean => differ(moves) || commandsOf(targets[index]).length > 0;
    const changed = order.filter((index) => !moves.has(index) && given[index] !== flown[index] && matters(index));
    if (changed.length === 0) return [];
    const named = changed.toSorted((a, b) => a - b).slice(0, NAMED);
    const more = changed.length > NAMED ? ` and ${changed.length - NAMED} more` : '';
    return (
      `In the new order, ${name} is not set as it was in the input over target${changed.length > 1 ? 's' : ''} ` +
      `${named.join(', ')}${more}. If that matters, set --keep-order.`
    );
  });
}
