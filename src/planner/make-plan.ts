import type { LocalPlane } from '../earth/local-plane.js';
import type { Plan, Visit } from '../model/plan.js';
import { Projection } from '../model/projection.js';
import type { PlanRequest } from '../model/request.js';
import { describeFaults } from './path/faults.js';
import type { Threads } from './path/find-path.js';
import { reachablePath } from './path/reachable-path.js';
import { Heights } from './problem/heights.js';
import { isBackwards, problemOf, type TourProblem } from './problem/tour-problem.js';
import { chooseOrigin } from './request/origin.js';
import { validatePlan } from './validate/validate-plan.js';
import type { Assignment } from './workers/messages.js';

/** Gives each visit its position on the Earth, and its target's height in the target's own frame. */
function located(
  visits: readonly Visit[],
  request: PlanRequest,
  problem: TourProblem,
  heights: Heights,
  plane?: LocalPlane,
): Visit[] {
  const lines = new Map(problem.sites.filter(({ end }) => end).map((site) => [site.targets[0], site]));
  return visits.map((visit) => {
    const target = request.targets[visit.index];
    const line = lines.get(visit.index);
    const altitude = line && isBackwards(line, visit.heading) ? target.altitude2 : target.altitude;
    // Several times faster than a spread, which counts at 20,000 visits.
    return Object.assign({}, visit, plane?.toGeographic(visit), heights.own(target, altitude));
  });
}

/** From a checked request to a validated plan. This runs on the lead worker. */
export async function makePlan(assignment: Assignment, threads: Threads): Promise<Omit<Plan, 'request'>> {
  const { request, settings } = assignment;
  const origin = chooseOrigin(request);
  const projection = new Projection(origin ?? request.home);
  const heights = new Heights(request);
  const problem = problemOf(request, settings, projection, heights);
  const { path, left } = await reachablePath(problem, projection, heights, assignment, threads);

  const { start, segments, length, profile, guarantee } = path;
  const skipped = problem.sites.flatMap(({ targets }, site) => (left.has(site) ? targets : [])).sort((a, b) => a - b);
  const plan = {
    version: 1 as const,
    turnRadius: problem.turnRadius,
    closed: problem.closed,
    length,
    start,
    segments,
    visits: located(path.visits, request, problem, heights, origin && projection.plane),
    warnings: [
      ...(request.warnings ?? []),
      ...(path.warnings ?? []),
      ...describeFaults(request, problem, left).map((sentence) => `Left out: ${sentence}`),
      ...heights.warnings(new Set(profile.map(({ altitudeFrame }) => altitudeFrame))),
    ],
    ...(origin && { origin }),
    ...(profile.length > 0 && { profile, heightLimits: problem.limits }),
    ...(skipped.length > 0 && { skipped }),
    ...(problem.zones.length > 0 && { fenceMargin: problem.fenceMargin }),
    algorithm: settings.algorithm,
    ...(guarantee && { guarantee }),
  };
  validatePlan({ ...plan, request }, settings);
  return plan;
}
