// What the order flown, and the targets left out of it, change about the commands. A free target may be flown with a door
// shut that was open over it in the input. Only the pilot knows whether that matters, so the pilot is told.
import { commandName, isLoiter } from '../../mavlink/commands.js';
import { clearsState, durationOf, startsPictures } from '../../mavlink/state.js';
import { commandsOf, differ, movesBySwitch, textOf, type Moves } from '../../mavlink/switches.js';
import type { Target } from '../../model/request.js';

/** So many targets are named in a warning. */
const NAMED = 5;
const REMEDY = 'If that matters, set --keep-order.';

function named(indices: readonly number[]): string {
  const first = indices.toSorted((a, b) => a - b).slice(0, NAMED);
  const more = indices.length > NAMED ? ` and ${indices.length - NAMED} more` : '';
  return `target${indices.length > 1 ? 's' : ''} ${first.join(', ')}${more}`;
}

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
function switchWarnings(targets: readonly Target[], order: readonly number[]): string[] {
  return [...movesBySwitch(targets)].flatMap(([name, moves]) => {
    // Where every target moves it there and back, all others find it at rest.
    if ([...moves.values()].every((own) => own.length > 1) && !differ(moves)) return [];
    const [given, flown] = [[...targets.keys()], order].map((indices) => settingsIn(indices, moves));
    // A switch that is only ever set one way is a release, or the power for what other targets do.
    const matters = (index: number): boolean => differ(moves) || commandsOf(targets[index]).length > 0;
    const changed = order.filter((index) => !moves.has(index) && given[index] !== flown[index] && matters(index));
    if (changed.length === 0) return [];
    return `In the new order, ${name} is not set as it was in the input over ${named(changed)}. ${REMEDY}`;
  });
}

/** A request may have the camera run on the way to a point. A file's reader makes a line of such a leg. */
function cameraWarnings(targets: readonly Target[], order: readonly number[]): string[] {
  const moved = order.filter((index, i) => {
    const { state = [], hold } = targets[index];
    return index > 0 && order[i - 1] !== index - 1 && state.some(startsPictures) && !(hold && isLoiter(hold));
  });
  if (moved.length === 0) return [];
  return [`In the new order, the camera runs over other ground on the way to ${named(moved)}. ${REMEDY}`];
}

/** For each target with commands that is not flown. */
function skipWarnings(targets: readonly Target[], order: readonly number[]): string[] {
  const flown = new Set(order);
  return targets.flatMap((target, index) => {
    const names = flown.has(index) ? [] : commandsOf(target).map(({ command }) => commandName(command));
    return names.length > 0 ? `Target ${index} is left out, and so is its ${[...new Set(names)].join(', ')}.` : [];
  });
}

/** The warnings for a tour of the targets whose indices are in `order`. */
export const consequencesOf = (targets: readonly Target[], order: readonly number[]): string[] =>
  [skipWarnings, switchWarnings, cameraWarnings].flatMap((warningsOf) => warningsOf(targets, order));
