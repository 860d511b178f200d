// Sorts all of a mission's commands into those before the route, along it and after it.
import { CMD, isFlown, isTakeoff, roleOf } from '../../mavlink/commands.js';
import { airspeedOf } from '../../mavlink/parameters.js';
import { storable } from '../../mavlink/translate.js';
import type { Airfield } from '../../model/airfield.js';
import type { Plan } from '../../model/plan.js';
import type { Command } from '../../model/request.js';
import type { Vehicle } from '../../vehicle/aircraft.js';
import { AUTOPILOTS } from '../../vehicle/vehicle.js';
import { windSpeed } from '../../vehicle/wind.js';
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

export function scheduleOf(plan: Plan, { takeoff, landing }: Airfield, vehicle: Vehicle): Commands {
  const warnings = new Set<string>();
  const warn = (message: string): void => void warnings.add(message);
  const { opening, payloads } = payloadsOf(plan.visits.map(({ index }) => plan.request.targets[index]));
  const starting = crowdedAfter(takeoff.commands, vehicle);
  if (starting.length > 0) warn('The commands after the takeoff are run a little later, once the climb out is over.');

  const all = [
    ...takeoff.commands,
    ...opening,
    ...payloads.flatMap(({ first, last, onward }) => [...first, ...last, ...onward]),
  ];
  const { autopilot, airspeed } = vehicle;
  const fastest = all.reduce((most, command) => Math.max(most, airspeedOf(command, airspeed) ?? 0), airspeed);
  const { early } = AUTOPILOTS[autopilot].acceptance(vehicle);
  const pace = { autopilot, airspeed, fastest: fastest + windSpeed(vehicle.wind), early };

  const isReturn = (command: Command): boolean => roleOf(command) === 'return';
  const closing = landing.commands.some(isFlown) ? undefined : landing.commands.filter((command) => !isReturn(command));
  return {
    opening: storable(
      [...takeoff.commands.filter((command) => !starting.includes(command)), ...opening],
      vehicle,
      warn,
    ),
    ending: storable(closing ? landing.commands.filter(isReturn) : landing.commands, vehicle, warn),
    schedule: { payloads, starting, closing, pace, warn },
    warnings,
  };
}
