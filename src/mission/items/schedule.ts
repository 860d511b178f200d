// Sorts all of a mission's commands into those before the route, along it and after it.
import { ErrorCode, PlannerError } from '../../errors.js';
import { CMD, isFlown, isTakeoff, roleOf } from '../../mavlink/commands.js';
import { clearsState } from '../../mavlink/state.js';
import { textOf } from '../../mavlink/switches.js';
import { storable } from '../../mavlink/translate.js';
import type { Airfield } from '../../model/airfield.js';
import type { Plan } from '../../model/plan.js';
import type { Command } from '../../model/request.js';
import type { Vehicle } from '../../vehicle/aircraft.js';
import { commandedAirspeed } from '../../vehicle/airspeed.js';
import { AUTOPILOTS } from '../../vehicle/vehicle.js';
import { windSpeed } from '../../vehicle/wind.js';
import { consequencesOf } from './consequences.js';
import { payloadsOf } from './payload.js';
import type { Schedule } from './placements.js';

export interface Commands {
  /** The takeoff, and the state for the first target, as the autopilot stores them. */
  readonly opening: readonly Command[];
  /** The landing, or the return to launch. */
  readonly ending: readonly Command[];
  readonly schedule: Schedule;
  /** It grows as the schedule is used. */
  readonly warnings: ReadonlySet<string>;
}

/**
 * The commands after the takeoff, if they cannot run there. The waypoint that follows is where the climb should end, so
 * the leg to it may take no time, which leaves ArduPilot room for one command.
 */
function crowdedAfter(takeoff: readonly Command[], { autopilot }: Vehicle): Command[] {
  const from = takeoff.findIndex(isTakeoff);
  const after = from < 0 ? [] : takeoff.slice(from).filter((command) => !isFlown(command));
  const isCrowded =
    autopilot === 'ardupilot' ? after.length > 1 : after.some(({ command }) => command === CMD.conditionDelay);
  return isCrowded ? after.filter(({ command }) => command !== CMD.transition) : [];
}

const setsState = (command: Command): boolean => roleOf(command) === 'state' && !clearsState(command);

/** Takes out of an ending the state that the request's own begins with, which is set on leaving the last target. */
function splitEnding(
  ending: readonly Command[],
  given: readonly Command[] = [],
): { after: Command[]; rest: Command[] } {
  const [after, rest]: Command[][] = [[], [...ending]];
  for (const command of given) {
    const at = rest.findIndex((other) => textOf(other) === textOf(command));
    if (!setsState(command) || at < 0) break;
    after.push(...rest.splice(at, 1));
  }
  return { after, rest };
}

export function scheduleOf(plan: Plan, { takeoff, landing }: Airfield, vehicle: Vehicle): Commands {
  const { targets } = plan.request;
  const order = plan.visits.map(({ index }) => index);
  if (landing.endsAtTarget && !order.includes(targets.length - 1)) {
    throw new PlannerError(
      ErrorCode.NoPlan,
      `The flight ends at target ${targets.length - 1}, as by parachute, and that target is left out. Move it, or set another ending.`,
    );
  }
  const warnings = new Set(consequencesOf(targets, order));
  const warn = (message: string): void => void warnings.add(message);
  const { after, rest: ending } = splitEnding(landing.commands, plan.request.landing);
  const flown = order.map((index) => targets[index]);
  const { opening, payloads } = payloadsOf(flown, { before: takeoff.commands.filter(setsState), after });
  const putOff = crowdedAfter(takeoff.commands, vehicle);
  if (putOff.length > 0) warn('The commands after the takeoff are run a little later, once the climb out is over.');
  // The leg to the route's start may take no time either. Along the route, each command is given the time that it needs.
  const leading = [...takeoff.commands.filter((command) => !putOff.includes(command)), ...opening];
  const last = leading.slice(leading.findLastIndex(isFlown) + 1).filter(({ command }) => command !== CMD.transition);
  const starting = vehicle.autopilot === 'ardupilot' && last.length > 1 ? [...putOff, ...last] : putOff;

  const all = [
    ...takeoff.commands,
    ...opening,
    ...payloads.flatMap(({ first, last, onward }) => [...first, ...last, ...onward]),
  ];
  const { autopilot, airspeed } = vehicle;
  const fastest = all.reduce((most, command) => Math.max(most, commandedAirspeed(command, vehicle) ?? 0), airspeed);
  const { early } = AUTOPILOTS[autopilot].acceptance(vehicle);
  const pace = { autopilot, airspeed, fastest: fastest + windSpeed(vehicle.wind) + vehicle.doubt.wind, early };

  const isReturn = (command: Command): boolean => roleOf(command) === 'return';
  const closing = ending.some(isFlown) ? undefined : ending.filter((command) => !isReturn(command));
  return {
    opening: storable(
      leading.filter((command) => !starting.includes(command)),
      vehicle,
      warn,
    ),
    ending: storable(closing ? ending.filter(isReturn) : ending, vehicle, warn),
    schedule: { payloads, starting, closing, pace, warn },
    warnings,
  };
}
