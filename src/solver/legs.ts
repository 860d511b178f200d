// Measuring legs and tours, and where a tour begins and ends.
import { dubinsLength } from '../geometry/dubins.js';
import type { Pose } from '../geometry/pose.js';
import { beginningsOf, hasRanks } from './precedence.js';
import { TERMINAL, type LegRules, type Problem, type Tour, type Way } from './problem.js';

/** A problem and the rules that its legs are flown by. */
export interface Task extends Problem {
  readonly rules?: LegRules;
}

/** The pose that the last leg leads to, if the problem fixes one. */
export function lastPose({ closed, start, end }: Problem): Pose | undefined {
  return closed ? start : end;
}

/** Whether the last site leads straight back to the first. */
export function isCycle({ closed, start }: Problem): boolean {
  return closed && !start;
}

/** A leg from or to nowhere, as at the free end of an open path, has no length. */
export function legLength(task: Task, a: number, from: Pose | undefined, b: number, to: Pose | undefined): number {
  if (!from || !to) return 0;
  const plain = dubinsLength(from, to, task.turnRadius);
  return !task.rules || task.rules.isPlain(a, b) ? plain : task.rules.length(a, from, b, to, plain);
}

export function measureTour(task: Task, order: readonly number[], ways: readonly Way[]): Tour {
  const cycle = isCycle(task);
  let site = cycle ? order[order.length - 1] : TERMINAL;
  let pose = cycle ? ways.at(-1)?.exit : task.start;
  let length = 0;
  order.forEach((next, i) => {
    if (task.rules && !task.rules.allows(next, ways[i])) length = Infinity;
    length += legLength(task, site, pose, next, ways[i].entry) + ways[i].length;
    site = next;
    pose = ways[i].exit;
  });
  if (!cycle) length += legLength(task, site, pose, TERMINAL, lastPose(task));
  return { order, ways, length };
}

export function shorter(a: Tour, b: Tour): Tour {
  return b.length < a.length ? b : a;
}

/** The same cycle, begun at position `at`. */
export function rotated<T>(cycle: readonly T[], at: number): T[] {
  return [...cycle.slice(at), ...cycle.slice(0, at)];
}

/** Where in a cycle's order to begin: at the problem's first site, after its last, or at the lowest that ranks allow. */
export function cycleStart(problem: Problem, order: readonly number[]): number {
  const { first, last } = problem;
  if (first !== undefined) return order.indexOf(first);
  if (last !== undefined) return (order.indexOf(last) + 1) % order.length;
  const allowed = hasRanks(problem) ? beginningsOf(problem, order) : [];
  return allowed.length > 0 ? allowed.reduce((best, at) => (order[at] < order[best] ? at : best)) : order.indexOf(0);
}

/** The order with the problem's first and last sites moved to its ends. */
export function withFixedEnds({ first, last }: Problem, order: readonly number[]): number[] {
  const free = order.filter((site) => site !== first && site !== last);
  return [first, ...free, last === first ? undefined : last].filter((site) => site !== undefined);
}
