import { headingTo } from '../../geometry/pose.js';
import { madeLegal } from '../frontier.js';
import { cycleStart, isCycle, lastPose, legLength, measureTour, rotated, type Task } from '../legs.js';
import { TERMINAL, type Tour, type Way } from '../problem.js';
import { waysOf } from '../ways.js';
import { cutOpen } from './cut-open.js';

/** In radians: the step of the difference quotient, the longest step of the descent, and the shortest worth trying. */
const NUDGE = 1e-6;
const LONGEST_STEP = 0.5;
const SHORTEST_STEP = 1e-5;
const MOST_SWEEPS = 200;

/** The sites anticlockwise about their centroid, but for what the task fixes. Ranks may make that several laps. */
export function angularOrder(task: Task): number[] {
  const { sites } = task;
  if (task.keepOrder) return [...sites.keys()];
  const centroid = {
    x: sites.reduce((sum, { x }) => sum + x, 0) / sites.length,
    y: sites.reduce((sum, { y }) => sum + y, 0) / sites.length,
  };
  const angles = sites.map((site) => headingTo(centroid, site));
  const cycle = [...sites.keys()].sort((a, b) => angles[a] - angles[b]);
  return madeLegal(task, rotated(cycle, cycleStart(task, cycle)));
}

/**
 * Gradient descent on the headings of a tour. The length jumps in places, and a jump at one heading would block a step
 * of them all, so each heading in turn goes down its own partial derivative, by a step that is halved until it gains.
 */
export function descendHeadings(task: Task, tour: Tour, stopped: () => boolean = () => false): Tour {
  const { order } = tour;
  const ways = [...tour.ways];
  const n = order.length;
  const wrapped = (i: number): number => (isCycle(task) ? (i + n) % n : i);
  const wayAt = (i: number, heading: number): Way => waysOf(task.sites[order[i]], [heading], [0])[0];
  const lengthAround = (i: number, heading: number): number => {
    const way = wayAt(i, heading);
    if (task.rules && !task.rules.allows(order[i], way)) return Infinity;
    const [before, after] = [wrapped(i - 1), wrapped(i + 1)];
    return (
      legLength(task, order[before] ?? TERMINAL, ways[before]?.exit ?? task.start, order[i], way.entry) +
      legLength(task, order[i], way.exit, order[after] ?? TERMINAL, ways[after]?.entry ?? lastPose(task))
    );
  };

  /** Whether the heading at a position has moved. */
  const descend = (i: number): boolean => {
    const { heading } = ways[i].exit;
    const length = lengthAround(i, heading);
    const slope = (lengthAround(i, heading + NUDGE) - lengthAround(i, heading - NUDGE)) / (2 * NUDGE * task.turnRadius);
    for (let step = Math.min(LONGEST_STEP, Math.abs(slope)); step > SHORTEST_STEP; step /= 2) {
      const moved = heading - Math.sign(slope) * step;
      if (lengthAround(i, moved) >= length) continue;
      ways[i] = wayAt(i, moved);
      return true;
    }
    return false;
  };

  let restless = new Set(n > 1 || !isCycle(task) ? order.keys() : []);
  for (let sweep = 0; sweep < MOST_SWEEPS && restless.size > 0 && !stopped(); sweep++) {
    const moved = [...restless].filter((i) => !stopped() && descend(i));
    restless = new Set(moved.flatMap((i) => [wrapped(i - 1), i, wrapped(i + 1)]).filter((i) => i >= 0 && i < n));
  }
  return measureTour(task, order, ways);
}

/** The algorithm of Tang and Özgüner. Each heading sets out along the chord between its two neighbours. */
export function angularTour(task: Task, stopped?: () => boolean): Tour {
  const order = angularOrder(task);
  const siteAt = (i: number): Task['sites'][number] => task.sites[order[(i + order.length) % order.length]];
  const ways = order.map((_, i) => waysOf(siteAt(i), [headingTo(siteAt(i - 1), siteAt(i + 1))], [0])[0]);
  const cycle = measureTour(task, order, ways);
  return descendHeadings(task, isCycle(task) ? cycle : cutOpen(task, cycle), stopped);
}
