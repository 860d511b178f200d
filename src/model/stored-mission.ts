import type { Mission, MissionLimits } from './mission.js';
import type { Plan } from './plan.js';
import type { PlanRequest } from './request.js';

/** Items, with whatever is known of where they are flown, of what they were made for, and of their limits. */
export type StoredMission = Pick<Mission, 'autopilot' | 'items'> &
  Partial<Omit<Mission, 'limits'>> &
  Pick<PlanRequest, 'fence' | 'rallyPoints' | 'aircraft'> & {
    readonly limits?: Partial<MissionLimits>;
    /** Legs that are too steep are only warned of while they leave the aircraft within this of its height. */
    readonly heightAllowance?: number;
  };

/** Where a mission records no limits, its slopes were kept on the path, and the short legs of its turns may be steeper. */
const ALLOWANCE_WITHOUT_LIMITS = 10;

/** A plan's mission with its surroundings. Where it records no limits, those that the plan keeps stand in. */
export function storedMissionOf(plan: Plan, mission: Mission): StoredMission {
  const { climbAngle, descentAngle, ceiling, floor } = plan.heightLimits ?? {};
  const kept = Object.entries({ fenceMargin: plan.fenceMargin, climbAngle, descentAngle, ceiling, floor });
  const limits = mission.limits ?? Object.fromEntries(kept.filter(([, value]) => value !== undefined));
  const { fence, rallyPoints } = plan.request;
  const warnings = [...new Set([...plan.warnings, ...mission.warnings])];
  return {
    ...mission,
    limits,
    fence,
    rallyPoints,
    warnings,
    ...(!mission.limits && { heightAllowance: ALLOWANCE_WITHOUT_LIMITS }),
  };
}
