import { chooseWays } from './choose-ways.js';
import type { SolverContext, SolverOptions } from './control.js';
import { euclideanOrder } from './euclidean/order.js';
import { naturalWays } from './natural-headings.js';
import type { Problem, Tour } from './problem.js';
import { Random } from './random.js';
import { refine } from './refine.js';
import { evenHeadings } from './ways.js';

export async function solve(problem: Problem, options: SolverOptions, context: SolverContext = {}): Promise<Tour> {
  const task = { ...problem, rules: context.rules };
  const order = euclideanOrder(problem);
  const first = chooseWays(task, order, naturalWays(task, order, evenHeadings(8)));
  context.onTour?.(first);
  return refine(task, first, new Random(options.seed), context.stopped);
}
