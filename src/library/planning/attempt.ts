// From a prepared request to a checked mission: airfield, tour, mission, check; and again, where that can mend it.
import { ErrorCode, orRefusal, PlannerError } from '../../errors.js';
import { layOut } from '../../mission/airfield/airfield.js';
import type { Built } from '../../mission/build.js';
import { endOfSearch, now, type Deadline } from '../../model/deadline.js';
import { isError } from '../../model/finding.js';
import type { MissionLimits } from '../../model/mission.js';
import type { Plan, PlanControl } from '../../model/plan.js';
import type { PlanRequest } from '../../model/request.js';
import { planTour } from '../../planner/plan-tour.js';
import type { TourSettings } from '../../planner/settings.js';
import { casesToFit } from '../../vehicle/range.js';
import { itemBudget, vehicleOf } from '../../vehicle/vehicle.js';
import { badness, MARGIN_STEPS, mended, type AttemptSettings } from './mend.js';
import { MissionThread } from './mission-thread.js';
import { limitsOf } from '../vehicle-settings.js';

/** The least and most moves of a further attempt. Discs that have shrunk can need a new order here and there. */
const SETTLING_MOVES = [60, 12_000];

/** A further attempt starts from the last tour, and needs only to settle it. */
function settling({ iterations = Infinity }: AttemptSettings): Partial<AttemptSettings> {
  const [least, most] = SETTLING_MOVES;
  return { iterations: Math.max(least, Math.min(most, iterations)), threads: 1, graphFile: undefined };
}

export interface Run {
  readonly deadline: Deadline;
  readonly control: PlanControl;
}

export interface Attempt {
  readonly tour: Plan;
  /** Or why no mission could be made of the tour. */
  readonly built: Built | PlannerError;
}

export function tourOf(
  request: PlanRequest,
  settings: TourSettings,
  { deadline, control }: Run,
  casesFitted = 0,
): Promise<Plan> {
  return planTour(request, settings, control, endOfSearch(deadline, request.targets.length, casesFitted));
}

/** `settings` are what the path keeps to, and `limits` what the mission is held to. */
async function attempt(
  request: PlanRequest,
  settings: AttemptSettings,
  limits: MissionLimits,
  run: Run,
): Promise<Attempt> {
  const laidOut = orRefusal(() => layOut(request, settings));
  if (laidOut instanceof PlannerError) return { tour: await tourOf(request, settings, run), built: laidOut };

  const { airfield } = laidOut;
  const { leastHeight, endsAtTarget } = airfield.landing;
  const ends = { leastEndHeight: leastHeight, open: settings.open || !!endsAtTarget };
  const thread = new MissionThread();
  try {
    const tour = await tourOf(
      laidOut.request,
      { ...settings, ...ends },
      run,
      request.targets.length <= itemBudget(settings) ? casesToFit(vehicleOf(settings)).length : 0,
    );
    const job = { plan: tour, airfield, settings, limits, deadline: run.deadline };
    return { tour, built: await thread.build(job, run.control.signal) };
  } finally {
    thread.release();
  }
}

/** A plan says which limits it keeps: those that were set, and not the stricter ones of a further attempt. */
function underLimits(tour: Plan, { fenceMargin, climbAngle, descentAngle }: MissionLimits): Plan {
  return {
    ...tour,
    ...(tour.fenceMargin !== undefined && { fenceMargin }),
    ...(tour.heightLimits && { heightLimits: { ...tour.heightLimits, climbAngle, descentAngle } }),
  };
}

/** The first attempt, or a later one that the check has less against. */
export async function bestAttempt(request: PlanRequest, given: AttemptSettings, run: Run): Promise<Attempt> {
  const limits = limitsOf(given);
  const first = await attempt(request, given, limits, run);
  if (first.built instanceof PlannerError) return first;

  let best = { tour: first.tour, built: first.built };
  let [last, settings] = [best, given];
  for (const step of MARGIN_STEPS.keys()) {
    const isUrgent = best.built.mission.findings?.some(isError);
    const next = (isUrgent || now() < run.deadline.at) && mended(settings, last.built, step);
    if (!next) break;
    settings = next;
    const control = { signal: run.control.signal, previous: last.tour };
    const again = await attempt(request, { ...next, ...settling(given) }, limits, { ...run, control }).catch(
      (error: unknown) => {
        if (error instanceof PlannerError && (error.code === ErrorCode.NoPlan || error.code === ErrorCode.BadInput))
          return undefined;
        throw error;
      },
    );
    // With too much in hand there may be no plan, or one that leaves out more targets.
    if (!again || again.built instanceof PlannerError || again.tour.visits.length < first.tour.visits.length) break;
    last = { tour: again.tour, built: again.built };
    if (badness(last.built) < badness(best.built)) best = last;
  }
  return { ...best, tour: underLimits(best.tour, limits) };
}
