import type { SolverContext, SolverOptions } from '../solver/control.js';
import type { Problem, Tour } from '../solver/problem.js';
import { solve } from '../solver/solve.js';
import type { AlgorithmSettings } from './algorithm-settings.js';

export interface Solution {
  readonly tour: Tour;
  /** What is proven of this tour. */
  readonly guarantee?: string;
}

type Algorithm = (
  problem: Problem,
  settings: AlgorithmSettings,
  options: SolverOptions,
  context: SolverContext,
) => Promise<Solution>;

export const ALGORITHMS: Record<AlgorithmSettings['algorithm'], Algorithm> = {
  search: async (problem, _settings, options, context) => ({ tour: await solve(problem, options, context) }),
};
