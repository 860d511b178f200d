// What is proven of each algorithm, as a sentence with this input's figures in it.
import Flatbush from 'flatbush';
import { distance, type Point } from '../../geometry/pose.js';
import { isCycle, lastPose, measureTour, type Task } from '../legs.js';
import type { Tour } from '../problem.js';

/** No Dubins path is more than κπρ longer than the straight line. This is κ rounded up. */
export const KAPPA = 2.658;

/** The theorems speak of points that may be passed in any direction. */
function isPapersProblem({ sites }: Task): boolean {
  return sites.every(({ end, radius, heading, runIn }) => !end && !radius && !runIn && heading === undefined);
}

/** The paper's ε: the least distance between two sites, or from a site to a pose that the task fixes. */
export function leastSpacing({ sites, start, end }: Task): number {
  const index = new Flatbush(sites.length);
  for (const { x, y } of sites) index.add(x, y);
  index.finish();
  const toNearest = (point: Point | undefined, skipped: number): number => {
    const nearest = point && sites[index.neighbors(point.x, point.y, skipped + 1)[skipped]];
    return nearest ? distance(point, nearest) : Infinity;
  };
  const toEnds = Math.min(toNearest(start, 0), toNearest(end, 0));
  return sites.reduce((least, site) => Math.min(least, toNearest(site, 1)), toEnds);
}

/**
 * Each of the t legs that are not straight adds at most κπρ to a Euclidean tour, whose m legs are each at least ε long:
 * 1 + κπρt/(mε). This needs that tour to be the shortest.
 */
export function alternatingFactor(task: Task): number {
  const n = task.sites.length;
  const legs = isCycle(task) ? n : n - 1 + (task.start ? 1 : 0) + (lastPose(task) ? 1 : 0);
  const turning = legs - Math.floor(n / 2);
  return 1 + (KAPPA * Math.PI * task.turnRadius * turning) / (legs * leastSpacing(task));
}

/**
 * The paper's min(r·log₂ n, 1.5·r²), which holds against the Euclidean tour. A path is cut from a closed tour, and the
 * Euclidean tour is at most twice the Euclidean path; the leg to a fixed end adds at most r times that path.
 */
export function approximationFactor(task: Task): number {
  const r = 1 + (KAPPA * Math.PI * task.turnRadius) / leastSpacing(task);
  const n = task.sites.length + (task.start ? 1 : 0);
  const closed = Math.min(r * Math.log2(n), 1.5 * r * r);
  return task.closed ? closed : 2 * closed + (task.end ? r : 0);
}

/** Rounded up, so that it stays true. */
function within(factor: number): string {
  return `At most ${Math.ceil(100 * factor) / 100} times the shortest possible length`;
}

/** Whether the theorems speak of this tour: two or more plain points apart, and no leg that the rules made longer. */
function isCovered(task: Task, { order, ways, length }: Tour): boolean {
  const plain = measureTour({ ...task, rules: undefined }, order, ways).length;
  return order.length > 1 && isPapersProblem(task) && length <= plain * (1 + 1e-12) && leastSpacing(task) > 0;
}

export function alternatingGuarantee(task: Task, tour: Tour): string | undefined {
  if (!isCovered(task, tour)) return undefined;
  const proviso = task.keepOrder ? 'in this order' : 'if the Euclidean order, which a heuristic found, is the shortest';
  return `${within(alternatingFactor(task))}, ${proviso}.`;
}

/** `tour` is the approximation's on one heading to a site, worked out on plain Dubins lengths. */
export function approximationGuarantee(task: Task, tour: Tour): string | undefined {
  if (!isCovered(task, tour)) return undefined;
  const formula = `${task.closed ? '' : '2·'}min(r·log₂ n, 1.5·r²)${task.end ? ' + r' : ''}`;
  return `${within(approximationFactor(task))}: ${formula}, with r = 1 + κπρ/ε.`;
}

/** What follows for a tour from being no longer than those that its graph holds. */
export function inheritedGuarantee(
  task: Task,
  tour: Tour,
  { alternating, nearestNeighbor }: { readonly alternating?: Tour; readonly nearestNeighbor?: Tour },
): string | undefined {
  const beats = (other?: Tour): other is Tour =>
    !!other && other.length < Infinity && tour.length <= other.length * (1 + 1e-12);
  const names = [beats(alternating) && 'Alternating', beats(nearestNeighbor) && 'nearest-neighbor'].filter(Boolean);
  if (names.length === 0) return undefined;
  const bound = beats(alternating) ? alternatingGuarantee(task, alternating) : undefined;
  return `No longer than the ${names.join(' or the ')} tour.${bound ? ` ${bound}` : ''}`;
}
