// A mission file's parachute is read as its ending. A request that a program made may have it among a target's commands.
import { badInput } from '../errors.js';
import { secondEnd } from '../model/positions.js';
import type { Command, PlanRequest, Target } from '../model/request.js';
import { commandName, endsFlight } from './commands.js';
import { commandsOf } from './switches.js';

/** The last target without the command that ends the flight; undefined if that is not the last thing done there. */
function without(end: Command, target: Target): Target | undefined {
  const field = secondEnd(target) || target.endActions?.length ? 'endActions' : 'actions';
  const commands = target[field] ?? [];
  return commands.indexOf(end) === commands.length - 1 && commands.length > 0
    ? { ...target, [field]: commands.slice(0, -1) }
    : undefined;
}

/**
 * The request, with a target's command that ends the flight as its ending.
 *
 * @throws PlannerError with `BadInput` if a target or another of its commands would be left undone.
 */
export function withEndingOfCommands(request: PlanRequest): PlanRequest {
  const { end: lastPose, ...rest } = request;
  const { targets, landing = [], warnings = [] } = rest;
  const endOf = (target: Target): Command | undefined =>
    [...(target.state ?? []), ...commandsOf(target)].find(endsFlight);
  const index = targets.findIndex(endOf);
  const end = index < 0 ? undefined : endOf(targets[index]);
  if (!end) return request;
  const name = commandName(end.command);
  const last = index === targets.length - 1 ? without(end, targets[index]) : undefined;
  if (!last) {
    throw badInput(
      `Target ${index} has a ${name}, which ends the flight with more still to do. Make it the last action of the last target.`,
    );
  }
  const lost =
    landing.length > 0 || lastPose ? [`The request's ending is left out: ${name} ends the flight before it.`] : [];
  return { ...rest, targets: targets.with(index, last), landing: [end], warnings: [...warnings, ...lost] };
}
