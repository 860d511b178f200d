import { ErrorCode, orRefusal, PlannerError } from '../errors.js';
import { layOut } from '../mission/airfield/airfield.js';
import { deadlineIn, endOfSearch, type Deadline } from '../model/deadline.js';
import type { Mission } from '../model/mission.js';
import type { Plan, PlanControl } from '../model/plan.js';
import { hasPlace } from '../model/positions.js';
import type { PlanRequest } from '../model/request.js';
import { planTour } from '../planner/plan-tour.js';
import { parseSettings, type Options, type Settings } from '../settings.js';
import { itemBudget } from '../vehicle/vehicle.js';
import { MissionThread } from './mission-thread.js';
import { prepare } from './prepare.js';

/** What `plan` gives, and `format` and `write` take. */
export interface PlanResult {
  /** The tour: the ideal path, and where it meets each target. */
  readonly plan: Plan;
  /** Where the targets are geographic, or there is a home. */
  readonly mission?: Mission;
  /** Why there is a tour but no mission. The plan's warnings say so too. */
  readonly missionError?: PlannerError;
}

/**
 * Plans the shortest flyable tour through a request's targets, and the mission that flies it, on worker threads.
 *
 * @param request The targets, and what else is known of the flight. `readTargets` makes one of a file.
 * @param options Any of the settings, under their camel-case names.
 * @param control Cancellation, progress, and an earlier plan to start from.
 * @throws PlannerError with `BadInput`, `NoPlan` or `Cancelled`.
 * @example
 * ```ts
 * import { plan } from 'dubins-planner';
 *
 * const targets = [
 *   { lat: 47.004, lon: 8.0 },
 *   { lat: 47.006, lon: 8.008 },
 *   { lat: 47.001, lon: 8.011 },
 * ];
 * const { mission, missionError } = await plan({ targets }, { home: '47,8,430', wind: '5@270' });
 * console.log(mission ? `${mission.items.length} items` : missionError?.message);
 * ```
 */
export async function plan(
  request: PlanRequest,
  options: Options = {},
  control: PlanControl = {},
): Promise<PlanResult> {
  const settings = parseSettings(options);
  return planBy(deadlineIn(settings.timeLimit), request, settings, control);
}

/** The stages, in order: request, airfield, tour, mission. */
export async function planBy(
  deadline: Deadline,
  given: PlanRequest,
  chosen: Settings,
  control: PlanControl,
): Promise<PlanResult> {
  const { request, settings, warnings } = await prepare(given, chosen);
  const tourOf = async (asked: PlanRequest, isFitted: boolean): Promise<Plan> =>
    warned(await planTour(asked, settings, control, endOfSearch(deadline, asked.targets.length, isFitted)), warnings);
  if (!hasPlace(request)) return { plan: await tourOf(request, false) };

  const laidOut = orRefusal(() => layOut(request, settings));
  if (laidOut instanceof PlannerError) return withoutMission(await tourOf(request, false), laidOut);

  const thread = new MissionThread();
  try {
    const tour = await tourOf(laidOut.request, request.targets.length <= itemBudget(settings));
    const mission = await thread.build({ plan: tour, airfield: laidOut.airfield, settings, deadline }, control.signal);
    if (!(mission instanceof PlannerError)) return { plan: warned(tour, mission.warnings), mission };
    // Whoever sets a budget wants a mission.
    if (settings.maxItems !== undefined && mission.code === ErrorCode.NoPlan) throw mission;
    return withoutMission(tour, mission);
  } finally {
    thread.release();
  }
}

function warned(plan: Plan, warnings: readonly string[]): Plan {
  return { ...plan, warnings: [...plan.warnings, ...warnings] };
}

function withoutMission(tour: Plan, missionError: PlannerError): PlanResult {
  return { plan: warned(tour, [`There is no mission. ${missionError.message}`]), missionError };
}
