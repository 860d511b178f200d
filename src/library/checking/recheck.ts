// A plan's mission may have been edited since it was made, so it is checked again whenever it is let out or shown.
import type { CheckedMission } from '../../model/checked-mission.js';
import { findingText, isError, type Finding } from '../../model/finding.js';
import type { SavedPlan } from '../../model/mission.js';
import type { Fence } from '../../model/request.js';
import { storedMissionOf } from '../../model/stored-mission.js';
import type { Options } from '../../settings.js';
import { checkCandidate, withFenceOptions, type Candidate } from './checked-mission.js';

export function candidateOf(saved: Required<SavedPlan>): Candidate {
  return { mission: storedMissionOf(saved.plan, saved.mission), saved, warnings: [] };
}

/**
 * The check under the mission's own limits. An error is let through only if the mission records that very one as
 * accepted: whoever accepted 2 m too little room has not accepted 200 m outside the fence.
 */
export async function recheckAsRecorded(saved: Required<SavedPlan>): Promise<CheckedMission> {
  const check = await checkCandidate(candidateOf(saved), {});
  const keyOf = ({ rule, item, message }: Finding): string => `${rule} ${item} ${message}`;
  const accepted = new Map(saved.mission.findings?.filter((old) => old.accepted).map((old) => [keyOf(old), old]));
  const findings = check.findings.map((finding) => accepted.get(keyOf(finding)) ?? finding);
  return { ...check, findings: findings.toSorted((a, b) => Number(isError(b)) - Number(isError(a))) };
}

export interface Reopened extends Required<SavedPlan> {
  readonly check: CheckedMission;
  /** The mission's own, with what the options add. */
  readonly fence: Fence;
}

/** A saved plan with fresh findings in place of its old ones, under these options. Nothing counts as accepted already. */
export async function recheck(saved: Required<SavedPlan>, options: Options): Promise<Reopened> {
  const candidate = await withFenceOptions(candidateOf(saved), options);
  const check = await checkCandidate(candidate, options);
  const { findings, leastRoom } = check;
  const stale = new Set(saved.mission.findings?.map(findingText));
  const refreshed = (warnings: readonly string[]): string[] => [
    ...warnings.filter((warning) => !stale.has(warning)),
    ...findings.filter((finding) => !isError(finding)).map(findingText),
  ];
  return {
    plan: { ...saved.plan, warnings: refreshed(saved.plan.warnings) },
    mission: { ...saved.mission, findings, leastRoom, warnings: refreshed(saved.mission.warnings) },
    check,
    fence: candidate.mission.fence ?? { zones: [] },
  };
}
