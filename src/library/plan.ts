import { ErrorCode, PlannerError } from '../errors.js';
import type { Built } from '../mission/build.js';
import { deadlineIn, type Deadline } from '../model/deadline.js';
import type { Mission } from '../model/mission.js';
import type { Plan, PlanControl } from '../model/plan.js';
import { hasPlace } from '../model/positions.js';
import type { PlanRequest } from '../model/request.js';
import { parseSettings, type Options, type Settings } from '../settings.js';
import { bestAttempt, tourOf } from './planning/attempt.js';
import { prepare } from './planning/prepare.js';
import { refusalOf } from './checking/refusal.js';

/** What `plan` gives, and `format` and `write` take. */
export interface PlanResult {
  /** The tour: the ideal path, and where it meets each target. */
  readonly plan: Plan;
  /** Where the targets are geographic, or there is a home. */
  readonly mission?: Mission;
  /** Why there is a tour but no mission. The plan's warnings say so too. */
  readonly missionError?: PlannerError;
  /** The mission that the check stopped, with its findings. It is for looking at, and no file is made of its items. */
  readonly refused?: Mission;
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

/** The stages, in order: request, airfield, tour, mission, check. */
export async function planBy(
  deadline: Deadline,
  given: PlanRequest,
  chosen: Settings,
  control: PlanControl,
): Promise<PlanResult> {
  const { request, settings, notes, warnings } = await prepare(given, chosen);
  try {
    if (!hasPlace(request)) return { plan: warned(await tourOf(request, settings, { deadline, control }), warnings) };
    const { tour, built } = await bestAttempt(request, settings, { deadline, control });
    return resultOf(warned(tour, warnings), built, settings);
  } catch (error) {
    if (!(error instanceof PlannerError) || error.code !== ErrorCode.NoPlan || notes.length === 0) throw error;
    throw new PlannerError(error.code, [error.message, ...notes].join(' '));
  }
}

function resultOf(tour: Plan, built: Built | PlannerError, { maxItems }: Settings): PlanResult {
  if (built instanceof PlannerError) {
    // Whoever sets a budget wants a mission.
    if (maxItems !== undefined && built.code === ErrorCode.NoPlan) throw built;
    return withoutMission(tour, built);
  }
  const { mission } = built;
  const refusal = refusalOf(mission.findings ?? []);
  return refusal
    ? { ...withoutMission(tour, refusal), refused: mission }
    : { plan: warned(tour, mission.warnings), mission };
}

function warned(plan: Plan, warnings: readonly string[]): Plan {
  return { ...plan, warnings: [...plan.warnings, ...warnings] };
}

function withoutMission(tour: Plan, missionError: PlannerError): PlanResult {
  return { plan: warned(tour, [`There is no mission. ${missionError.message}`]), missionError };
}
