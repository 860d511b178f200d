import type { Pose } from '../geometry/pose.js';
import { isCycle, lastPose, legLength, measureTour, rotated, type Task } from './legs.js';
import { TERMINAL, type PathEnd, type Tour, type Way } from './problem.js';

/** Counts for a leg that the rules forbid, so that the choice with the fewest such legs still wins. */
const FORBIDDEN = 1e12;

/** A position in the order, and the ways to choose from there. */
interface Layer {
  readonly site: number;
  readonly ways: readonly Way[];
}

/**
 * The shortest path through one way of each layer (Viterbi's algorithm). Going forwards, `costs` holds the least length
 * up to each way of the layer, and `trail` the way before it. Going back along the trail gives the choice.
 */
function shortestThrough(task: Task, from: PathEnd, layers: readonly Layer[], to: PathEnd): Way[] {
  let site = from.site;
  let exits = [from.pose];
  let costs = [0];
  const stepTo = (next: number, entry: Pose | undefined, parents: number[]): number => {
    let least = Infinity;
    let parent = 0;
    for (let u = 0; u < costs.length; u++) {
      if (costs[u] >= least) continue;
      const cost = costs[u] + Math.min(FORBIDDEN, legLength(task, site, exits[u], next, entry));
      if (cost < least) {
        least = cost;
        parent = u;
      }
    }
    parents.push(parent);
    return least;
  };
  const trail = layers.map((layer) => {
    const parents: number[] = [];
    costs = layer.ways.map((way) => stepTo(layer.site, way.entry, parents) + way.length);
    exits = layer.ways.map((way) => way.exit);
    site = layer.site;
    return parents;
  });
  const last: number[] = [];
  stepTo(to.site, to.pose, last);

  const chosen: Way[] = new Array(layers.length);
  for (let i = layers.length - 1, w = last[0]; i >= 0; w = trail[i--][w]) chosen[i] = layers[i].ways[w];
  return chosen;
}

/** Those of a site's ways that the rules allow, or all of them if they allow none. */
export function allowedWays({ rules }: Task, site: number, ways: readonly Way[]): readonly Way[] {
  const allowed = rules ? ways.filter((way) => rules.allows(site, way)) : ways;
  return allowed.length > 0 ? allowed : ways;
}

/**
 * The shortest tour in a given order that flies one of `candidates[i]` at site `order[i]`, by dynamic programming.
 * A cycle is cut open at position `anchor` and solved once for each way there, so give that position few.
 */
export function chooseWays(
  task: Task,
  order: readonly number[],
  candidates: readonly (readonly Way[])[],
  anchor = 0,
): Tour {
  const layers = order.map((site, i) => ({ site, ways: allowedWays(task, site, candidates[i]) }));
  if (!isCycle(task)) {
    const ways = shortestThrough(task, { site: TERMINAL, pose: task.start }, layers, {
      site: TERMINAL,
      pose: lastPose(task),
    });
    return measureTour(task, order, ways);
  }
  const [{ site, ways }, ...rest] = rotated(layers, anchor);
  return ways
    .map((way) => {
      const others = shortestThrough(task, { site, pose: way.exit }, rest, { site, pose: way.entry });
      return measureTour(task, order, rotated([way, ...others], order.length - anchor));
    })
    .reduce((best, tour) => (tour.length < best.length ? tour : best));
}
