import type { LocalPlane } from '../earth/local-plane.js';
import { Chart, chooseOrigin } from './chart.js';
import { checkEnds, describeFaults, describeGaps, noPlan } from './faults.js';
import { findPath, type Attempt, type Crew } from './find-path.js';
import { Heights } from './heights.js';
import type { Assignment } from './messages.js';
import type { Plan, Visit } from './plan.js';
import { reachability } from './reachability.js';
import type { PlanRequest } from './request.js';
import { SceneRules } from './rules.js';
import { isBackwards, sceneOf, withSites, type Scene } from './scene.js';
import { validatePlan } from './validate-plan.js';
import { warmStart } from './warm-start.js';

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
    return { ...visit, ...plane?.toGeographic(visit), ...heights.own(target, altitude) };
  });
}

/** From a checked request to a validated plan. This runs on the lead worker. */
export async function makePlan(assignment: Assignment, crew: Crew): Promise<Omit<Plan, 'request'>> {
  const { request, settings, earlier } = assignment;
  const origin = chooseOrigin(request);
  const chart = new Chart(origin ?? request.home);
  const heights = new Heights(request);
  const whole = sceneOf(request, settings, chart, heights);
  const wholeRules = new SceneRules(whole);
  checkEnds(whole, wholeRules);

  const { faults, stranded, witnesses } = reachability(whole, wholeRules);
  whole.sites.forEach(({ targets }, site) => {
    const breach = heights.breach(targets[0], whole.limits);
    if (breach === undefined) return;
    faults.set(site, breach);
    stranded.delete(site);
  });

  const attemptWithout = (left: ReadonlyMap<number, string>): Attempt => {
    const kept = [...whole.sites.keys()].filter((site) => !left.has(site));
    const scene = left.size > 0 ? withSites(whole, kept) : whole;
    return {
      scene,
      rules: left.size > 0 ? new SceneRules(scene) : wholeRules,
      previous: earlier && warmStart(earlier, scene.sites, chart, !!origin),
      witness: (site) => witnesses.get(kept[site]),
    };
  };
  // An open path can run down a passage that has no room to turn back, so a glance is taken before giving up.
  if (!whole.closed && stranded.size > 0) {
    const glance = { ...assignment, settings: { ...settings, iterations: 0 } };
    const alone = { stopped: crew.stopped, onLength: () => {}, helpersFor: () => [] };
    if ((await findPath(attemptWithout(faults), glance, alone)).gaps.length === 0) stranded.clear();
  }
  const left = new Map([...stranded, ...faults]);
  if (left.size === whole.sites.length || (left.size > 0 && !settings.skipUnreachable)) {
    const hint = left.size < whole.sites.length ? ['Set skipUnreachable to plan the rest.'] : [];
    throw noPlan([...describeFaults(request, whole, left), ...hint].join(' '));
  }
  const attempt = attemptWithout(left);
  const { scene } = attempt;
  const path = await findPath(attempt, assignment, crew);
  if (path.gaps.length > 0) throw noPlan(describeGaps(request, scene, path));

  const { start, segments, length, profile, guarantee } = path;
  const skipped = whole.sites.flatMap(({ targets }, site) => (left.has(site) ? targets : [])).sort((a, b) => a - b);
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
      ...describeFaults(request, whole, left).map((sentence) => `Left out: ${sentence}`),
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
