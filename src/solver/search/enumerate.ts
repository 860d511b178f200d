import { chooseWays } from '../choose-ways.js';
import { isCycle, shorter, type Task } from '../legs.js';
import { naturalWays } from '../natural-headings.js';
import { beginningsOf } from '../precedence.js';
import type { Tour } from '../problem.js';
import type { Random } from '../random.js';
import { refine } from '../refine.js';
import { evenHeadings } from '../ways.js';

/** With no more sites than this there is no room for a move, and few enough orders to try them all. */
export const ENUMERABLE = 3;

function permutations(items: readonly number[]): number[][] {
  if (items.length < 2) return [[...items]];
  return items.flatMap((item) => permutations(items.filter((other) => other !== item)).map((rest) => [item, ...rest]));
}

/** Every order that the task allows. A cycle's rotations count as one. */
export function allowedOrders(task: Task): number[][] {
  const sites = [...task.sites.keys()];
  if (task.keepOrder) return [sites];
  const first = task.first ?? (isCycle(task) && task.last === undefined ? 0 : undefined);
  const last = task.last === first ? undefined : task.last;
  const beginsAnywhere = isCycle(task) && task.first === undefined && task.last === undefined;
  return permutations(sites)
    .filter((order) => (first ?? order[0]) === order[0] && (last ?? order.at(-1)) === order.at(-1))
    .filter((order) => beginningsOf(task, order).some((at) => at === 0 || beginsAnywhere));
}

/** The best of those orders. */
export function enumerate(task: Task, random: Random, stopped: () => boolean): Tour {
  const headings = evenHeadings(task.sites.some((site) => site.radius) ? 12 : 32);
  return allowedOrders(task)
    .map((order) => refine(task, chooseWays(task, order, naturalWays(task, order, headings)), random, stopped))
    .reduce(shorter);
}
