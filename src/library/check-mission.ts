import { badInput } from '../errors.js';
import type { CheckResult } from '../model/checked-mission.js';
import { parseSettings, type Options } from '../settings.js';
import type { PlanResult } from './plan.js';

/** Only what is promised to callers. */
export function resultOfCheck({ findings, leastRoom, seconds, assumed, limits, warnings }: CheckResult): CheckResult {
  return { findings, leastRoom, seconds, assumed, limits, warnings };
}

/**
 * Flies anyone's mission in the model, from the ground to the end, and holds it to the rules of the check.
 *
 * @param mission The path of a .plan, a .waypoints or a saved plan; or what `plan` gave.
 * @param options The aircraft, the wind, a fence and the limits. They override what the mission records of itself.
 * @throws PlannerError with `BadInput`. An unsafe mission throws nothing: it has findings of severity `error`.
 * @example
 * ```ts
 * import { check } from 'dubins-planner';
 *
 * const { findings } = await check('mission.waypoints', { fence: 'field.geojson', ceiling: 120, wind: '7@270' });
 * for (const { severity, rule, message } of findings) console.log(`${severity} (${rule}): ${message}`);
 * ```
 */
export async function check(mission: string | PlanResult, options: Options = {}): Promise<CheckResult> {
  parseSettings(options);
  if (typeof mission === 'string') {
    const { readCandidate } = await import('./checking/read-candidate.js');
    const { checkCandidate } = await import('./checking/checked-mission.js');
    return resultOfCheck(await checkCandidate(await readCandidate(mission, options), options));
  }
  const made = mission?.mission ?? mission?.refused;
  if (!made) throw badInput('There is no mission to check. Give the path of one, or a result of plan that has one.');
  const { recheck } = await import('./checking/recheck.js');
  return resultOfCheck((await recheck({ plan: mission.plan, mission: made }, options)).check);
}
