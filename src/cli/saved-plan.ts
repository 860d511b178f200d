import { badInput, PlannerError } from '../errors.js';
import type { Plan } from '../model/plan.js';

/** A plan from a file may have been edited. It is validated like a new one, but a flaw is then not our bug. */
export async function checkSavedPlan(plan: Plan): Promise<void> {
  const { validatePlan } = await import('../planner/validate/validate-plan.js');
  try {
    validatePlan(plan);
  } catch (error) {
    throw error instanceof PlannerError ? badInput(`${error.message} Has the file been edited?`) : error;
  }
}
