import { mapZone, type Zone } from '../airspace/zone.js';
import { badInput } from '../errors.js';
import { distance } from '../geometry/pose.js';
import type { Problem, Site } from '../solver/problem.js';
import type { Chart } from './chart.js';
import type { Heights, Level, Levels } from './heights.js';
import { capitalised, nameTarget } from './naming.js';
import type { HeightLimits } from './plan.js';
import { secondEnd } from './positions.js';
import type { PlanRequest } from './request.js';
import type { TourSettings } from './settings.js';

/** A site and the targets that it stands for: more than one where they are duplicates. */
export interface SceneSite extends Site {
  readonly targets: readonly number[];
  readonly levels?: Levels;
}

/** The solver's problem and all that its rules are made from, in the plane. Plain data, for the helpers. */
export interface Scene extends Problem {
  readonly sites: readonly SceneSite[];
  readonly zones: readonly Zone[];
  readonly fenceMargin: number;
  readonly limits: HeightLimits;
  readonly startLevel?: Level;
  readonly endLevel?: Level;
}

function siteOf(request: PlanRequest, index: number, chart: Chart): Site {
  const target = request.targets[index];
  const { course, radius, runIn, oneWay } = target;
  const second = secondEnd(target);
  const site = {
    ...(course === undefined ? chart.point(target) : chart.pose(target, course)),
    ...(radius && { radius }),
    ...(runIn && { runIn }),
  };
  if (!second) return site;
  const end = chart.point(second);
  if (distance(site, end) > 0) return { ...site, end, ...(oneWay && { oneWay }) };
  throw badInput(`${capitalised(nameTarget(request, index))} is a line whose two ends are the same point.`);
}

/** One pass serves all the points that are the same in every way, unless the order asked for keeps them apart. */
function sitesOf(request: PlanRequest, settings: TourSettings, chart: Chart, heights: Heights): SceneSite[] {
  const sites: SceneSite[] = [];
  const seen = new Map<string, number[]>();
  for (const index of request.targets.keys()) {
    const site = { ...siteOf(request, index, chart), levels: heights.levels(index) };
    const level = site.levels?.[0];
    const key = [site.x, site.y, site.radius, site.heading, site.runIn, level?.altitude, level?.altitudeFrame].join();
    const twins = seen.get(key);
    const alone = site.end || index === settings.firstTarget || index === settings.lastTarget;
    if (twins && !alone && (!settings.keepOrder || twins.at(-1) === index - 1)) twins.push(index);
    else {
      const targets = [index];
      sites.push({ ...site, targets });
      if (!site.end && index !== settings.lastTarget) seen.set(key, targets);
    }
  }
  return sites;
}

export function sceneOf(request: PlanRequest, settings: TourSettings, chart: Chart, heights: Heights): Scene {
  const { start, end, fence } = request;
  const { turnRadius, keepOrder, fenceMargin, climbAngle, descentAngle, ceiling, floor } = settings;
  const sites = sitesOf(request, settings, chart, heights);
  const siteWith = (target?: number): number | undefined =>
    target === undefined || keepOrder ? undefined : sites.findIndex(({ targets }) => targets[0] === target);
  return {
    sites,
    turnRadius,
    closed: !settings.open && !end,
    start: start && chart.pose(start, start.course),
    end: end && chart.pose(end, end.course),
    keepOrder,
    first: siteWith(settings.firstTarget),
    last: siteWith(settings.lastTarget),
    zones: fence?.zones.map((zone) => mapZone(zone, (position) => chart.point(position))) ?? [],
    fenceMargin,
    limits: {
      climbAngle,
      descentAngle,
      ...(ceiling !== undefined && { ceiling }),
      ...(floor !== undefined && { floor }),
    },
    startLevel: start && heights.level(start),
    endLevel: end && heights.level(end),
  };
}

/** The scene with only those sites, given by ascending index. */
export function withSites(scene: Scene, kept: readonly number[]): Scene {
  const moved = (site?: number): number | undefined =>
    site !== undefined && kept.includes(site) ? kept.indexOf(site) : undefined;
  return { ...scene, sites: kept.map((site) => scene.sites[site]), first: moved(scene.first), last: moved(scene.last) };
}

/** Whether a site flown with this heading is a line that is flown from its second end. */
export function isBackwards({ x, y, end }: Site, heading: number): boolean {
  return !!end && (end.x - x) * Math.cos(heading) + (end.y - y) * Math.sin(heading) < 0;
}
