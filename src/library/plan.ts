import { ErrorCode, PlannerError } from '../errors.js';
import { hasPlace, layOut } from '../mission/airfield.js';
import type { Mission } from '../mission/mission.js';
import { parseHome } from '../mission/settings.js';
import { profileOf, RULES } from '../mission/vehicle.js';
import { applySettings } from '../planner/apply-settings.js';
import { planTour } from '../planner/plan-tour.js';
import type { Plan, PlanControl } from '../planner/plan.js';
import type { PlanRequest } from '../planner/request.js';
import { parseSettings, type Options, type Settings } from '../settings.js';
import { MissionThread } from './mission-thread.js';
import { chooseRadius, withParameterFile } from './vehicle-settings.js';

export interface PlanResult {
  readonly plan: Plan;
  /** Where the targets are geographic, or there is a home. */
  readonly mission?: Mission;
  /** Why there is a tour but no mission. The plan's warnings say so too. */
  readonly missionError?: PlannerError;
}

/** About how long a mission takes for each target, in seconds, and how far past the time limit it may run. */
const FITTING_SECONDS = 0.003;
const GRACE_SECONDS = 0.3;
/** Both autopilots follow a change of height about 5 s late, and leave a waypoint early. */
const SETTLING_SECONDS = 6;

/** The request with the home that is set, and, if it is to be flown, a height for every target. */
function completed(given: PlanRequest, settings: Settings): PlanRequest {
  const home = parseHome(settings.home ?? '');
  const request = applySettings(home ? { ...given, home } : given, settings);
  if (!hasPlace(request)) return request;
  const height = { altitude: settings.altitude, altitudeFrame: 'home' as const };
  return { ...request, targets: request.targets.map((t) => (t.altitude === undefined ? { ...t, ...height } : t)) };
}

function warned(plan: Plan, warnings: readonly string[]): Plan {
  return { ...plan, warnings: [...plan.warnings, ...warnings] };
}

/** Plans the shortest flyable tour through a request's targets, and the mission that flies it, on worker threads. */
export async function plan(given: PlanRequest, options: Options = {}, control: PlanControl = {}): Promise<PlanResult> {
  const begun = Date.now();
  const chosen = await withParameterFile(parseSettings(options));
  const request = completed(given, chosen);
  const { turnRadius, warnings } = chooseRadius(request, chosen, hasPlace(request));
  if (!hasPlace(request))
    return { plan: warned(await planTour(request, { ...chosen, turnRadius }, control), warnings) };

  const settings = {
    ...chosen,
    turnRadius,
    levelOff: chosen.levelOff ?? SETTLING_SECONDS * profileOf(chosen).airspeed,
  };
  const without = (tour: Plan, missionError: PlannerError): PlanResult => ({
    plan: warned(tour, [...warnings, `There is no mission. ${missionError.message}`]),
    missionError,
  });
  let laidOut;
  try {
    laidOut = layOut(request, settings);
  } catch (error) {
    if (!(error instanceof PlannerError)) throw error;
    return without(await planTour(request, settings, control), error);
  }

  // A mission of many targets takes its time out of the search's. One of few is always fitted to the end.
  const { timeLimit, keepOrder, autopilot = 'ardupilot', maxItems = RULES[autopilot].stock.maxItems } = settings;
  const count = request.targets.length;
  const reserve = count > maxItems ? 0 : Math.max(0, count * FITTING_SECONDS - GRACE_SECONDS);
  const searchLimit = timeLimit && Math.max(timeLimit - reserve, timeLimit / 3);
  const thread = new MissionThread();
  try {
    const tour = await planTour(laidOut.request, { ...settings, timeLimit: searchLimit }, control);
    const deadline =
      timeLimit && reserve > 0 ? Math.max(begun + 1000 * timeLimit, Date.now()) + 1000 * GRACE_SECONDS : undefined;
    const job = { plan: tour, airfield: laidOut.airfield, settings, keepOrder, deadline };
    const answer = await thread.build(job, control.signal);
    if ('mission' in answer) return { plan: warned(tour, [...warnings, ...answer.mission.warnings]), ...answer };
    const error = new PlannerError(answer.code, answer.message);
    if (settings.maxItems !== undefined && error.code === ErrorCode.NoPlan) throw error;
    return without(tour, error);
  } finally {
    thread.release();
  }
}
