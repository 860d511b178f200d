import { dubinsLength } from '../../geometry/dubins.js';
import { endPose } from '../../geometry/path.js';
import type { Pose } from '../../geometry/pose.js';
import { lengthToPoint, pathToPoint } from '../../geometry/to-point.js';
import { Frontier } from '../frontier.js';
import { measureTour, type Task } from '../legs.js';
import { ranksOfSites } from '../precedence.js';
import type { Site, Tour, Way } from '../problem.js';
import { waysOf } from '../ways.js';

/** The way over a site that is soonest entered from a pose. */
function nearestWay(from: Pose, site: Site, turnRadius: number): Way {
  const { heading } = endPose({ start: from, turnRadius, segments: pathToPoint(from, site, turnRadius) });
  const reach = (way: Way): number => dubinsLength(from, way.entry, turnRadius);
  return waysOf(site, [heading], [0]).reduce((best, way) => (reach(way) < reach(best) ? way : best));
}

/** Where in `left` the site stands that is nearest in Dubins length, with a free arrival heading. */
function nearestAmong({ sites, turnRadius }: Task, from: Pose, left: readonly number[], xy: Float64Array): number {
  const squared = (site: number): number => (xy[2 * site] - from.x) ** 2 + (xy[2 * site + 1] - from.y) ** 2;
  let nearest = 0;
  let least = Infinity;
  // No path is shorter than the straight line, which rules out most sites cheaply.
  for (let i = 0; i < left.length; i++) {
    if (squared(left[i]) >= least * least) continue;
    const length = lengthToPoint(from, sites[left[i]], turnRadius);
    if (length < least) [least, nearest] = [length, i];
  }
  return nearest;
}

/** From the start pose, or else from the first site with `firstHeading`, always on to the nearest whose turn has come. */
export function nearestNeighborTour(task: Task, firstHeading = 0): Tour {
  const { sites, turnRadius, first, last } = task;
  const xy = Float64Array.from(sites.flatMap(({ x, y }) => [x, y]));
  const order: number[] = [];
  const ways: Way[] = [];
  const frontier = new Frontier(task.keepOrder ? sites.map(() => []) : ranksOfSites(sites));
  const left = [...sites.keys()].filter((site) => site !== first && site !== last && frontier.isReady(site));
  let pose = task.start;
  const visit = (site: number): void => {
    const way = pose ? nearestWay(pose, sites[site], turnRadius) : waysOf(sites[site], [firstHeading], [0])[0];
    order.push(site);
    ways.push(way);
    pose = way.exit;
    for (const next of frontier.take(site)) if (next !== last) left.push(next);
  };

  if (first !== undefined) visit(first);
  while (left.length > 0) visit(left.splice(pose && !task.keepOrder ? nearestAmong(task, pose, left, xy) : 0, 1)[0]);
  if (last !== undefined && last !== first) visit(last);
  return measureTour(task, order, ways);
}
