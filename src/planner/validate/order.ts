import { nameTarget } from '../../model/naming.js';
import type { PlanRequest } from '../../model/request.js';
import type { PlannerSettings } from '../settings.js';
import type { Walk } from './walk.js';

export type OrderAsked = Partial<Pick<PlannerSettings, 'keepOrder' | 'firstTarget' | 'lastTarget'>>;

/** No visit may go back in the given order to, from or past a target that holds its place, even a skipped one. */
function* checkHeldPlaces(request: PlanRequest, order: readonly number[]): Generator<string> {
  const { targets } = request;
  // By index: the first target from there on that holds its place.
  const nextHolder = new Array<number>(targets.length + 1).fill(Infinity);
  for (let i = targets.length - 1; i >= 0; i--) nextHolder[i] = targets[i].holdsPlace ? i : nextHolder[i + 1];
  let furthest = -1;
  for (const index of order) {
    if (index < furthest && nextHolder[index] <= furthest) {
      const holder = nameTarget(request, nextHolder[index]);
      yield `${holder} does not hold its place: target ${furthest} is flown before target ${index}`;
    }
    furthest = Math.max(furthest, index);
  }
}

function* checkSequences(request: PlanRequest, order: readonly number[]): Generator<string> {
  const latest = new Map<string, number>();
  for (const index of order) {
    for (const name of request.targets[index].sequences ?? []) {
      const before = latest.get(name) ?? index;
      if (before > index) {
        yield `the sequence ${JSON.stringify(name)} is not kept: target ${before} is flown before target ${index}`;
      }
      latest.set(name, index);
    }
  }
}

export function* checkOrder({ plan }: Walk, { keepOrder, firstTarget, lastTarget }: OrderAsked): Generator<string> {
  const order = plan.visits.map(({ index }) => index);
  if (keepOrder && order.some((index, i) => index < order[i - 1])) yield 'the given order is not kept';
  if (order.includes(firstTarget ?? -1) && order[0] !== firstTarget) yield 'firstTarget is not flown first';
  if (order.includes(lastTarget ?? -1) && order.at(-1) !== lastTarget) yield 'lastTarget is not flown last';
  yield* checkHeldPlaces(plan.request, order);
  yield* checkSequences(plan.request, order);
}
