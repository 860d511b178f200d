import type { z } from 'zod';
import { deadlineIn } from '../../src/model/deadline.js';
import type { PlanControl } from '../../src/model/plan.js';
import type { PlanRequest } from '../../src/model/request.js';
import { makePlan } from '../../src/planner/make-plan.js';
import { planTour } from '../../src/planner/plan-tour.js';
import { applySettings } from '../../src/planner/request/apply-settings.js';
import { plannerSettings } from '../../src/planner/settings.js';

type Options = z.input<typeof plannerSettings>;

const settingsOf = (options: Options) => ({
  turnRadius: 50,
  ...plannerSettings.parse({ threads: 1, iterations: 200, ...options }),
});

export const planOnWorkers = (request: PlanRequest, options: Options = {}, control?: PlanControl) =>
  planTour(request, settingsOf(options), control);

/** What the lead worker does, on this thread: the same plan, without the wait for a worker to start. */
export async function plan(given: PlanRequest, options: Options = {}) {
  const settings = settingsOf(options);
  const request = applySettings(given, settings);
  const threads = { stopped: () => false, onLength: () => {}, helpersFor: () => [] };
  const endsAt = deadlineIn(settings.timeLimit).at;
  return { ...(await makePlan({ request, settings, endsAt }, threads)), request };
}

export const points = (...pairs: [number, number][]) => pairs.map(([x, y]) => ({ x, y }));

export const box = (x0: number, y0: number, x1: number, y1: number) => points([x0, y0], [x1, y0], [x1, y1], [x0, y1]);

/** Evenly spread without a pattern, by the plastic number's sequence. */
export const scattered = (count: number, side: number) =>
  Array.from({ length: count }, (_, i) => ({ x: ((i * 0.7548776662) % 1) * side, y: ((i * 0.569840291) % 1) * side }));
