import type { SolverContext, SolverOptions } from '../control.js';
import type { Problem, Tour } from '../problem.js';
import { Search } from './search.js';

/** The shortest tour that the default search finds. */
export function solve(problem: Problem, options: SolverOptions, context: SolverContext = {}): Promise<Tour> {
  return new Search({ ...problem, rules: context.rules }, options, context).run();
}
