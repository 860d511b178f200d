import { chooseWays } from './choose-ways.js';
import { isCycle, shorter, type Task } from './legs.js';
import { naturalWays } from './natural-headings.js';
import type { Site, Tour, Way } from './problem.js';
import type { Random } from './random.js';
import { offsetOf, pointWay } from './ways.js';

/** In radians: how far apart the candidate headings are in the first pass, and at the least. */
export type Steps = readonly [first: number, last: number];
const ALL_STEPS: Steps = [0.1, 2e-6];
/** The first steps win all but some hundredths of a percent, which is enough to compare tours. */
export const ROUGH_STEPS: Steps = [0.1, 6e-3];
export const FINE_STEPS: Steps = [0.01, 2e-6];
/** Candidates that are closer than this are beyond the kernel's single precision. */
const LEAST_HASTY_STEP = 1e-4;
const MOST_PASSES = 80;
/** The step shrinks by `SHRINK` once a pass gains less than this share of a step's arc at each site. */
const LEAST_GAIN = 0.02;
const SHRINK = 0.6;

/** The way itself, and others turned by up to twice `step` (radians) and moved sideways to match. */
function waysNear(site: Site, way: Way, step: number, turnRadius: number, random: Random): Way[] {
  if (site.end) return [way];
  // Uneven steps, because the short side of a jump in length is often a thin wedge that a lattice would miss.
  const jitter = (count: number): number => (count - Math.sign(count) * random.next()) * step;
  const turns = site.heading === undefined ? [-2, -1, 1, 2].map(jitter) : [];
  const { heading } = way.exit;
  const { radius } = site;
  if (!radius) return [way, ...turns.map((turn) => pointWay(site, heading + turn))];

  const offset = offsetOf(site, way);
  const moved = (count: number): number =>
    Math.max(-radius, Math.min(radius, offset + jitter(count) * 3 * Math.max(radius, turnRadius)));
  const turned = [0, ...turns].flatMap((turn) =>
    [-1, 0, 1].map((count) => pointWay(site, heading + turn, moved(count))),
  );
  return [way, ...turned];
}

/** The best tour in the same order over new candidates, of which the first at each position is the way flown now. */
function rechoose(task: Task, tour: Tour, candidates: Way[][], random: Random, hasty = false): Tour {
  const anchor = random.below(tour.order.length);
  // A cycle is solved once for each way at its anchor, so a long one holds that way still until another pass.
  if (isCycle(task) && tour.order.length > 8) candidates[anchor] = [tour.ways[anchor]];
  return shorter(tour, chooseWays(task, tour.order, candidates, anchor, hasty));
}

/**
 * Frees a tour's headings from their grid. Each pass chooses exactly among ways near the present ones, at all sites
 * together, and the neighbourhood shrinks when a pass gains little.
 */
export function refine(
  task: Task,
  start: Tour,
  random: Random,
  stopped: () => boolean = () => false,
  [first, last] = ALL_STEPS,
): Tour {
  const { sites, turnRadius } = task;
  let tour = start;
  const natural = naturalWays(task, tour.order).map((ways, i) => [tour.ways[i], ...ways]);
  if (!stopped()) tour = rechoose(task, tour, natural, random);
  for (let step = first, passes = 0; step > last && passes < MOST_PASSES && !stopped(); passes++) {
    const near = tour.ways.map((way, i) => waysNear(sites[tour.order[i]], way, step, turnRadius, random));
    const before = tour.length;
    tour = rechoose(task, tour, near, random, step > LEAST_HASTY_STEP);
    if (!(before - tour.length > LEAST_GAIN * step * turnRadius * tour.order.length)) step *= SHRINK;
  }
  return tour;
}
