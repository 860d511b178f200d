import type { LocalPlane } from '../earth/local-plane.js';
import { Chart, chooseOrigin } from './chart.js';
import { cover } from './cover.js';
import { describeFaults } from './faults.js';
import type { Crew } from './find-path.js';
import { Heights } from './heights.js';
import type { Assignment } from './messages.js';
import type { Plan, Visit } from './plan.js';
import type { PlanRequest } from './request.js';
import { isBackwards, sceneOf, type Scene } from './scene.js';
import { validatePlan } from './validate-plan.js';

/** Gives each visit its position on the Earth, and its target's height in the target's own frame. */
function located(
  visits: readonly Visit[],
  request: PlanRequest,
  scene: Scene,
  heights: Heights,
  plane?: LocalPlane,
): Visit[] {
  const lines = new Map(scene.sites.filter(({ end }) => end).map((site) => [site.targets[0], site]));
  return visits.map((visit) => {
    const target = request.targets[visit.index];
    const line = lines.get(visit.index);
    const altitude = line && isBackwards(line, visit.heading) ? target.altitude2 : target.altitude;
    // Several times faster than a spread, which counts at 20,000 visits.
    return Object.assign({}, visit, plane?.toGeographic(visit), heights.own(target, altitude));
  });
}

/** From a checked request to a validated plan. This runs on the lead worker. */
export async function makePlan(assignment: Assignment, crew: Crew): Promise<Omit<Plan, 'request'>> {
  const { request, settings } = assignment;
  const origin = chooseOrigin(request);
  const chart = new Chart(origin ?? request.home);
  const heights = new Heights(request);
  const scene = sceneOf(request, settings, chart, heights);
  const { path, left } = await cover(scene, chart, heights, assignment, crew);

  const { start, segments, length, profile, guarantee } = path;
  const skipped = scene.sites.flatMap(({ targets }, site) => (left.has(site) ? targets : [])).sort((a, b) => a - b);
  const plan = {
    version: 1 as const,
    turnRadius: scene.turnRadius,
    closed: scene.closed,
    length,
    start,
    segments,
    visits: located(path.visits, request, scene, heights, origin && chart.plane),
    warnings: [
      ...(request.warnings ?? []),
      ...(path.warnings ?? []),
      ...describeFaults(request, scene, left).map((sentence) => `Left out: ${sentence}`),
      ...heights.warnings(new Set(profile.map(({ altitudeFrame }) => altitudeFrame))),
    ],
    ...(origin && { origin }),
    ...(profile.length > 0 && { profile, heightLimits: scene.limits }),
    ...(skipped.length > 0 && { skipped }),
    ...(scene.zones.length > 0 && { fenceMargin: scene.fenceMargin }),
    algorithm: settings.algorithm,
    ...(guarantee && { guarantee }),
  };
  validatePlan({ ...plan, request }, settings);
  return plan;
}
