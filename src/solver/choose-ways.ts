import type { Pose } from '../geometry/pose.js';
import { estimateLegs, MOST_POSES } from './kernel/leg-estimates.js';
import { isCycle, lastPose, legLength, measureTour, rotated, type Task } from './legs.js';
import { TERMINAL, type PathEnd, type Tour, type Way } from './problem.js';

/** Counts for a leg that the rules forbid, so that the choice with the fewest such legs still wins. */
const FORBIDDEN = 1e12;

/** With fewer legs than this between two layers, it is quicker to measure them all than to estimate them first. */
const WORTH_ESTIMATING = 50;
/** In turning radii: an estimate is taken to be no further than this over the length. */
const ESTIMATE_ERROR = 1e-4;

/** A position in the order, and the ways to choose from there. */
interface Layer {
  readonly site: number;
  readonly ways: readonly Way[];
}

/**
 * The shortest path through one way of each layer (Viterbi's algorithm). Going forwards, `costs` holds the least length
 * up to each way of the layer, and `trail` the way before it. Going back along the trail gives the choice.
 *
 * If `hasty`, estimates rule out most legs before they are measured. That can miss a leg at the very edge of a jump in
 * length, which single precision may put on the wrong side.
 */
function shortestThrough(task: Task, from: PathEnd, layers: readonly Layer[], to: PathEnd, hasty: boolean): Way[] {
  const { turnRadius } = task;
  let site = from.site;
  let exits = [from.pose];
  let costs = [0];
  let estimates: Float32Array | undefined;
  /** The least that it can cost to reach way v of the next layer by way u of this one. */
  const bound = (u: number, v: number): number =>
    estimates ? costs[u] + (estimates[u * MOST_POSES + v] - ESTIMATE_ERROR) * turnRadius : costs[u];
  const stepTo = (next: number, entry: Pose | undefined, v: number, parents: number[]): number => {
    let likeliest = 0;
    for (let u = 1; u < costs.length; u++) if (bound(u, v) < bound(likeliest, v)) likeliest = u;
    let least = costs[likeliest] + Math.min(FORBIDDEN, legLength(task, site, exits[likeliest], next, entry));
    let parent = likeliest;
    for (let u = 0; u < costs.length; u++) {
      if (u === likeliest || bound(u, v) >= least) continue;
      const cost = costs[u] + Math.min(FORBIDDEN, legLength(task, site, exits[u], next, entry));
      if (cost < least) {
        least = cost;
        parent = u;
      }
    }
    parents.push(parent);
    return least;
  };
  const trail = layers.map(({ site: next, ways }) => {
    const parents: number[] = [];
    const entries = ways.map((way) => way.entry);
    const pays = exits.length * ways.length >= WORTH_ESTIMATING && Math.max(exits.length, ways.length) <= MOST_POSES;
    estimates = hasty && pays ? estimateLegs(exits as Pose[], entries, turnRadius) : undefined;
    costs = ways.map((way, v) => stepTo(next, way.entry, v, parents) + way.length);
    exits = ways.map((way) => way.exit);
    site = next;
    return parents;
  });
  const last: number[] = [];
  estimates = undefined;
  stepTo(to.site, to.pose, 0, last);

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
  hasty = false,
): Tour {
  const layers = order.map((site, i) => ({ site, ways: allowedWays(task, site, candidates[i]) }));
  if (!isCycle(task)) {
    const [from, to] = [task.start, lastPose(task)].map((pose) => ({ site: TERMINAL, pose }));
    const ways = shortestThrough(task, from, layers, to, hasty);
    return measureTour(task, order, ways);
  }
  const [{ site, ways }, ...rest] = rotated(layers, anchor);
  return ways
    .map((way) => {
      const others = shortestThrough(task, { site, pose: way.exit }, rest, { site, pose: way.entry }, hasty);
      return measureTour(task, order, rotated([way, ...others], order.length - anchor));
    })
    .reduce((best, tour) => (tour.length < best.length ? tour : best));
}
