import { chooseWays } from '../choose-ways.js';
import { isCycle, shorter, type Task } from '../legs.js';
import { naturalWays } from '../natural-headings.js';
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

/** The best of all the orders that the task allows. */
export function enumerate(task: Task, random: Random, stopped: () => boolean): Tour {
  const sites = [...task.sites.keys()];
  const first = task.first ?? (isCycle(task) && task.last === undefined ? 0 : undefined);
  const allowed = (order: number[]): boolean =>
    (first === undefined || order[0] === first) &&
    (task.last === undefined || task.last === first || order.at(-1) === task.last);
  const headings = evenHeadings(task.sites.some((site) => site.radius) ? 12 : 32);
  return (task.keepOrder ? [sites] : permutations(sites).filter(allowed))
    .map((order) => refine(task, chooseWays(task, order, naturalWays(task, order, headings)), random, stopped))
    .reduce(shorter);
}
