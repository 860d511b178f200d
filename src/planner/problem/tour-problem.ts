import type { Zone } from '../../airspace/zone.js';
import { badInput } from '../../errors.js';
import { capitalised, nameTarget } from '../../model/naming.js';
import type { HeightLimits } from '../../model/plan.js';
import { aboveHome, secondEnd } from '../../model/positions.js';
import type { Projection } from '../../model/projection.js';
import type { PlanRequest } from '../../model/request.js';
import type { Problem, Site } from '../../solver/problem.js';
import type { TourSettings } from '../settings.js';
import type { Heights, Level, Levels } from './heights.js';
import { ranksOf } from './ranks.js';
import { withLowPasses, type Dip } from './low-pass.js';

/** A site and the targets that it stands for: more than one where they are duplicates. */
export interface TourSite extends Site {
  readonly targets: readonly number[];
  readonly levels?: Levels;
  /** Of a low pass: how it dips to its target. */
  readonly dip?: Dip;
}

/** The solver's problem and all that its rules are made from, in the plane. Plain data, for the helpers. */
export interface TourProblem extends Problem {
  readonly sites: readonly TourSite[];
  readonly zones: readonly Zone[];
  readonly fenceMargin: number;
  readonly limits: HeightLimits;
  readonly startLevel?: Level;
  readonly endLevel?: Level;
  /** Where the end has no level: the last leg climbs towards this, if it starts lower. */
  readonly leastEndLevel?: Level;
}

/** Every site has every field, set or not, so that the solver's loops meet one shape of object. */
function siteOf(
  request: PlanRequest,
  index: number,
  projection: Projection,
  heights: Heights,
  missRoom = 0,
): TourSite & { targets: number[] } {
  const target = request.targets[index];
  const { course, radius = 0, runIn, oneWay } = target;
  const { x, y } = projection.point(target);
  const second = secondEnd(target);
  const end = second && projection.point(second);
  if (end?.x === x && end.y === y) {
    throw badInput(`${capitalised(nameTarget(request, index))} is a line whose two ends are the same point.`);
  }
  return {
    x,
    y,
    end,
    oneWay,
    radius: radius > missRoom ? radius - missRoom : undefined,
    runIn: runIn || undefined,
    heading: course === undefined ? undefined : projection.pose(target, course).heading,
    ranks: undefined,
    levels: heights.levels(index),
    dip: undefined,
    targets: [index],
  };
}

function areTwins(a: TourSite, b: TourSite): boolean {
  const isAlike = (['x', 'y', 'radius', 'runIn', 'heading'] as const).every((field) => a[field] === b[field]);
  const [p, q] = [a.levels?.[0], b.levels?.[0]];
  return isAlike && !a.end && !b.end && p?.altitude === q?.altitude && p?.altitudeFrame === q?.altitudeFrame;
}

/** One pass serves all the points that are the same in every way, unless the order asked for keeps them apart. */
function sitesOf(request: PlanRequest, settings: TourSettings, projection: Projection, heights: Heights): TourSite[] {
  const { keepOrder, firstTarget, lastTarget } = settings;
  const isPinned = (index: number): boolean => index === firstTarget || index === lastTarget;
  const sites: ReturnType<typeof siteOf>[] = [];
  /** The sites that a later target may still be served with: none before one that holds its place. */
  const byPlace = new Map<number, typeof sites>();
  for (const [index, { holdsPlace, sequences = [] }] of request.targets.entries()) {
    const site = siteOf(request, index, projection, heights, settings.missRoom);
    // A cheap hash of the position: an irrational factor keeps the points of a grid from colliding.
    const place = site.x + Math.PI * site.y;
    // A target whose turn matters can only share the pass just before it, and not one that is fixed first or last.
    const latest = sites.slice(-1);
    const hasTurn = holdsPlace || sequences.length > 0;
    const near = hasTurn ? latest.filter(({ targets }) => !isPinned(targets[0])) : (byPlace.get(place) ?? []);
    const twin = isPinned(index) ? undefined : (keepOrder ? latest : near).find((other) => areTwins(site, other));
    if (twin) twin.targets.push(index);
    else sites.push(site);
    if (holdsPlace) byPlace.clear();
    const isNew = !twin || holdsPlace;
    if (isNew && index !== lastTarget && !byPlace.get(place)?.push(twin ?? site)) byPlace.set(place, [twin ?? site]);
  }
  return keepOrder ? sites : withRanks(sites, request);
}

/** A site keeps to what each of its targets asks of the order. */
function withRanks(sites: readonly TourSite[], { targets }: PlanRequest): TourSite[] {
  const ranks = ranksOf(
    sites.map((site) => ({
      holdsPlace: site.targets.some((index) => targets[index].holdsPlace),
      sequences: site.targets.flatMap((index) => targets[index].sequences ?? []),
    })),
  );
  return sites.map((site, i) => (ranks[i].length > 0 ? { ...site, ranks: ranks[i] } : site));
}

export function problemOf(
  request: PlanRequest,
  settings: TourSettings,
  projection: Projection,
  heights: Heights,
): TourProblem {
  const { start, end, fence } = request;
  const { turnRadius, keepOrder, fenceMargin, climbAngle, descentAngle, levelOff, ceiling, floor } = settings;
  const limits = {
    climbAngle,
    descentAngle,
    ...(levelOff && { levelOff }),
    ...(ceiling !== undefined && { ceiling }),
    ...(floor !== undefined && { floor }),
  };
  const given = sitesOf(request, settings, projection, heights);
  const safe = settings.lowPassesBelow;
  const heightOf = (level: Level): number | undefined => aboveHome(level, request.home);
  const sites = safe === undefined ? given : withLowPasses(given, heightOf, { safe, turnRadius, limits });
  const siteWith = (target?: number): number | undefined =>
    target === undefined || keepOrder ? undefined : sites.findIndex(({ targets }) => targets[0] === target);
  return {
    sites,
    turnRadius,
    closed: !settings.open && !end,
    start: start && projection.pose(start, start.course),
    end: end && projection.pose(end, end.course),
    keepOrder,
    first: siteWith(settings.firstTarget),
    last: siteWith(settings.lastTarget),
    zones: projection.zones(fence),
    fenceMargin,
    limits,
    startLevel: start && heights.level(start),
    endLevel: end && heights.level(end),
    leastEndLevel: end && settings.leastEndHeight && heights.level({ ...end, ...settings.leastEndHeight }),
  };
}

/** The problem with only those sites, given by ascending index. */
export function withSites(problem: TourProblem, kept: readonly number[]): TourProblem {
  const moved = (site?: number): number | undefined =>
    site !== undefined && kept.includes(site) ? kept.indexOf(site) : undefined;
  return {
    ...problem,
    sites: kept.map((site) => problem.sites[site]),
    first: moved(problem.first),
    last: moved(problem.last),
  };
}

/** Whether a site flown with this heading is a line that is flown from its second end. */
export function isBackwards({ x, y, end }: Site, heading: number): boolean {
  return !!end && (end.x - x) * Math.cos(heading) + (end.y - y) * Math.sin(heading) < 0;
}
