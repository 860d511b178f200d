import { distance, type Point, type Pose } from '../../geometry/pose.js';
import type { Plan } from '../../model/plan.js';
import { isGeographic } from '../../model/positions.js';
import { Projection } from '../../model/projection.js';
import type { Position } from '../../model/request.js';
import type { SolverOptions } from '../../solver/control.js';
import type { Site, Way } from '../../solver/problem.js';
import { offsetOf, pointWay, waysOf } from '../../solver/ways.js';
import { isBackwards } from './tour-problem.js';

/** What a new search needs of an earlier plan: for each visit, the pose flown and the target as it was given. */
export interface Earlier {
  readonly origin: Plan['origin'];
  readonly visits: readonly (Pose & { readonly target: Position })[];
}

export function earlierOf({ origin, visits, request }: Pick<Plan, 'origin' | 'visits' | 'request'>): Earlier {
  return {
    origin,
    visits: visits.map(({ index, x, y, heading }) => ({ target: request.targets[index], x, y, heading })),
  };
}

/** Positions that agree to this many metres are the same target, as after a trip through a file. */
const SAME = 0.05;

/** Finds sites by position, each only once. */
function siteFinder(sites: readonly Site[]): (point: Point) => number | undefined {
  const cellOf = (x: number, y: number): string => `${Math.round(x)},${Math.round(y)}`;
  const cells = new Map<string, number[]>();
  sites.forEach(({ x, y }, site) => {
    const near = [-SAME, SAME].flatMap((dx) => [cellOf(x + dx, y - SAME), cellOf(x + dx, y + SAME)]);
    for (const cell of new Set(near)) {
      if (!cells.get(cell)?.push(site)) cells.set(cell, [site]);
    }
  });
  const taken = new Set<number>();
  return (point) => {
    let nearest: number | undefined;
    let least = SAME;
    for (const site of cells.get(cellOf(point.x, point.y)) ?? []) {
      const apart = distance(sites[site], point);
      if (apart < least && !taken.has(site)) [nearest, least] = [site, apart];
    }
    if (nearest !== undefined) taken.add(nearest);
    return nearest;
  };
}

function wayLike(site: Site, heading: number, offset: number): Way {
  if (site.end) {
    const [forwards, backwards = forwards] = waysOf(site, []);
    return isBackwards(site, heading) ? backwards : forwards;
  }
  const { radius = 0 } = site;
  return pointWay(site, site.heading ?? heading, Math.max(-radius, Math.min(radius, offset)));
}

/** The earlier tour over those of its targets that are still there, in these sites' indices and plane. */
export function warmStart(earlier: Earlier, sites: readonly Site[], projection: Projection): SolverOptions['previous'] {
  const before = new Projection(earlier.origin);
  const find = siteFinder(sites);
  const order: number[] = [];
  const ways: Way[] = [];
  for (const { target, ...pose } of earlier.visits) {
    const site = isGeographic(target) && !projection.isOnEarth ? undefined : find(projection.point(target));
    if (site === undefined) continue;
    const { heading } =
      before.isOnEarth && projection.isOnEarth
        ? projection.pose(before.latLon(pose), before.plane.courseAt(pose))
        : pose;
    const offset = offsetOf(before.point(target), { entry: pose, exit: pose, length: 0 });
    order.push(site);
    ways.push(wayLike(sites[site], heading, offset));
  }
  return order.length > 0 ? { order, ways } : undefined;
}
