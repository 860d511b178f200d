import { badInput } from '../../errors.js';
import { nameTarget } from '../../model/naming.js';
import type { PlanRequest } from '../../model/request.js';
import type { PlannerSettings } from '../settings.js';

/** Why one target must be flown before another that was given after it, if it must. */
function whyBefore(request: PlanRequest, earlier: number, later: number): string | undefined {
  const { targets } = request;
  const holder = [earlier, later].find((index) => targets[index].holdsPlace);
  if (holder !== undefined) return `target ${holder} holds its place in the order`;
  const shared = targets[earlier].sequences?.find((name) => targets[later].sequences?.includes(name));
  return shared === undefined ? undefined : `both are in the sequence ${JSON.stringify(shared)}`;
}

/** Refuses a first target that another must precede, or a last one that another must follow. */
function checkFree(request: PlanRequest, setting: 'firstTarget' | 'lastTarget', index: number): void {
  const step = setting === 'firstTarget' ? -1 : 1;
  for (let other = index + step; other in request.targets; other += step) {
    const reason = whyBefore(request, Math.min(index, other), Math.max(index, other));
    if (!reason) continue;
    const side = step < 0 ? 'before' : 'after';
    throw badInput(`${setting} is ${index}, but ${nameTarget(request, other)} must be flown ${side} it: ${reason}.`);
  }
}

/** Throws `BadInput` unless some order keeps the settings together with what the targets themselves ask. */
export function checkOrderSettings(
  request: PlanRequest,
  { firstTarget, lastTarget, keepOrder }: PlannerSettings,
): void {
  const count = request.targets.length;
  for (const [name, index, given] of [
    ['firstTarget', firstTarget, 0] as const,
    ['lastTarget', lastTarget, count - 1] as const,
  ]) {
    if (index === undefined) continue;
    if (index >= count) throw badInput(`${name} is ${index}, but the targets are counted from 0 to ${count - 1}.`);
    if (keepOrder && index !== given) throw badInput(`${name} is ${index}, but keepOrder makes it ${given}.`);
    checkFree(request, name, index);
  }
  if (firstTarget !== undefined && firstTarget === lastTarget && count > 1) {
    throw badInput(`firstTarget and lastTarget are both ${firstTarget}. A closed tour returns to its first anyway.`);
  }
}
