// Makes the files of a plan. Those that an aircraft would fly are made only of a mission that has just passed the check.
import { ErrorCode, PlannerError } from '../errors.js';
import type { CheckedMission } from '../model/checked-mission.js';
import type { Plan } from '../model/plan.js';
import type { Fence } from '../model/request.js';
import type { PlanResult } from './plan.js';
import { refusalOf } from './checking/refusal.js';

export const MISSION_EXTENSIONS: readonly string[] = ['.plan', '.waypoints'];

/** A result, with the check of its mission if that has just been run. */
export interface Exportable extends PlanResult {
  readonly check?: CheckedMission;
  /** The fence that it was checked against, which goes with the mission. By default the plan's. */
  readonly fence?: Fence;
}

/** With the check of the mission, or of the one that was refused, run now if it has not been. */
async function checked(result: Exportable): Promise<Exportable> {
  const { plan, mission = result.refused, check } = result;
  if (check || !mission) return result;
  const { recheckAsRecorded } = await import('./checking/recheck.js');
  return { ...result, check: await recheckAsRecorded({ plan, mission }) };
}

/** Why the mission may go to no aircraft, if it may not. */
export function stopOf({ missionError, check }: Exportable): PlannerError | undefined {
  const refusal = check && refusalOf(check.findings);
  return missionError ?? (refusal && new PlannerError(ErrorCode.NoPlan, refusal.message));
}

/** The plan with the fence that goes to the aircraft. */
export function asFenced({ plan, fence }: Exportable): Plan {
  return fence ? { ...plan, request: { ...plan.request, fence } } : plan;
}

/** The text of a file, for an extension in lower case. */
export async function exportAs(extension: string, result: Exportable): Promise<string> {
  const { plan, mission, refused, missionError } = result;
  if (extension === '.svg') return (await import('../report/svg.js')).tourSvg(plan, mission);
  if (extension === '.html') {
    const { reportHtml } = await import('../report/html.js');
    // The report lists a refused mission's errors, and need not repeat them as a warning.
    const warnings = plan.warnings.filter(
      (warning) => !(refused && missionError && warning.endsWith(missionError.message)),
    );
    return reportHtml({
      plan: { ...plan, warnings },
      mission: mission ?? refused,
      check: (await checked(result)).check,
    });
  }
  const { formatOutput } = await import('../formats/index.js');
  if (MISSION_EXTENSIONS.includes(extension)) {
    const stop = missionError ?? stopOf(await checked(result));
    if (stop) throw stop;
    return formatOutput(extension, { plan: asFenced(result), mission });
  }
  // The items of a refused mission are in no file, but the JSON says what stopped it.
  const told = refused ? { ...plan, findings: refused.findings } : plan;
  return formatOutput(extension, { plan: told, mission });
}
