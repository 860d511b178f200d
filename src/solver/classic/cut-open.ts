import { cycleStart, lastPose, legLength, measureTour, rotated, type Task } from '../legs.js';
import { beginningsOf } from '../precedence.js';
import { TERMINAL, type Tour } from '../problem.js';

/**
 * A cycle flown as the task's path: from the first site or to the last that it names, or else cut where it pays most,
 * of the places that the ranks allow.
 */
export function cutOpen(task: Task, { order, ways }: Tour): Tour {
  const n = order.length;
  const change = (i: number): number => {
    const before = (i + n - 1) % n;
    const [{ exit }, { entry }] = [ways[before], ways[i]];
    const added =
      legLength(task, TERMINAL, task.start, order[i], entry) +
      legLength(task, order[before], exit, TERMINAL, lastPose(task));
    return added < Infinity ? added - legLength(task, order[before], exit, order[i], entry) : Infinity;
  };
  let at = cycleStart(task, order);
  if (task.first === undefined && task.last === undefined && !task.keepOrder) {
    const changes = order.map((_, i) => change(i));
    at = beginningsOf(task, order).reduce((best, i) => (changes[i] < changes[best] ? i : best));
  }
  return measureTour(task, rotated(order, at), rotated(ways, at));
}
