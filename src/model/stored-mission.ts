import type { Mission, MissionLimits } from './mission.js';
import type { Plan } from './plan.js';
import type { PlanRequest } from './request.js';

/** Items, with whatever is known of where they are flown, of what they were made for, and of their limits. */
export type StoredMission = Pick<Mission, 'autopilot' | 'items'> &
  Partial<Omit<Mission, 'limits'>> &
  Pick<PlanRequest, 'fence' | 'rallyPoints' | 'aircraft'> & { readonly limits?: Partial<MissionLimits> };

/** A plan's mission with its surroundings. Where it records no limits, those that the plan keeps stand in. */
export function storedMissionOf(plan: Plan, mission: Mission): StoredMission {
  const { climbAngle, descentAngle, ceiling, floor } = plan.heightLimits ?? {};
  const kept = Object.entries({ fenceMargin: plan.fenceMargin, climbAngle, descentAngle, ceiling, floor });
  const limits = mission.limits ?? Object.fromEntries(kept.filter(([, value]) => value !== undefined));
  const { fence, rallyPoints } = plan.request;
  const warnings = [...new Set([...plan.warnings, ...mission.warnings])];
  return { ...mission, limits, fence, rallyPoints, warnings };
}
