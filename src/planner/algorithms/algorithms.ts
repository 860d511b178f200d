import { angularTour } from '../../solver/classic/angular.js';
import { alternatingGuarantee } from '../../solver/classic/guarantees.js';
import { headingGraph } from '../../solver/classic/heading-graph.js';
import type { Shortfall, SolverContext, SolverOptions } from '../../solver/control.js';
import { euclideanOrder } from '../../solver/euclidean/order.js';
import { alternatingTour } from '../../solver/first-tours/alternating.js';
import { nearestNeighborTour } from '../../solver/first-tours/nearest-neighbor.js';
import type { Task } from '../../solver/legs.js';
import type { Tour } from '../../solver/problem.js';
import { solve } from '../../solver/search/solve.js';
import type { TourProblem } from '../problem/tour-problem.js';
import { unusedGraphSettings } from './graph-settings.js';
import { requirePoints, requireSolvableGraph } from './limits.js';
import type { AlgorithmSettings } from './settings.js';

export interface Solution {
  readonly tour: Tour;
  /** What is proven of this tour. */
  readonly guarantee?: string;
  readonly warnings?: readonly string[];
}

type Algorithm = (
  problem: TourProblem,
  settings: AlgorithmSettings,
  options: SolverOptions,
  context: SolverContext,
) => Promise<Solution>;

function unusedRadii({ sites }: TourProblem, { algorithm }: AlgorithmSettings): string[] {
  const warning = `The ${algorithm} algorithm flies through the centre of each target, whatever its radius.`;
  return sites.some((site) => site.radius) ? [warning] : [];
}

/** Whether to return the best tour so far. */
function isOver({ timeLimit = Infinity }: SolverOptions, { stopped }: SolverContext): () => boolean {
  const deadline = performance.now() + 1000 * timeLimit;
  return () => performance.now() > deadline || !!stopped?.();
}

/** One of the algorithms that the paper compares its own with. */
function heuristic(run: (task: Task, over: () => boolean) => Solution): Algorithm {
  return async (problem, settings, options, context) => {
    requirePoints(problem, settings);
    const solution = run({ ...problem, rules: context.rules }, isOver(options, context));
    return { ...solution, warnings: [...unusedGraphSettings(settings), ...unusedRadii(problem, settings)] };
  };
}

function describeShortfall({ done, likelyGain }: Shortfall): string {
  const effort = done < 0.01 ? 'under 1%' : `${Math.round(100 * done)}%`;
  return (
    `Time ran out after ${effort} of the search's usual effort. ` +
    `A longer time limit is likely to shorten the tour by about ${Math.round(100 * likelyGain)}%.`
  );
}

const search: Algorithm = async (problem, settings, options, context) => {
  const warnings = [...unusedGraphSettings(settings)];
  const onShortfall = (shortfall: Shortfall): void => void warnings.push(describeShortfall(shortfall));
  return { tour: await solve(problem, options, { ...context, onShortfall }), warnings };
};

const discretized: Algorithm = async (problem, settings, options, context) => {
  const began = performance.now();
  requireSolvableGraph(problem, settings, options.timeLimit);
  const task = { ...problem, rules: context.rules };
  const graph = headingGraph(task, settings, options.seed, isOver(options, context));
  context.onTour?.(graph.known);
  if (settings.graphFile) await (await import('./graph-file.js')).writeGraph(settings.graphFile, task, graph);
  const { GRAPH_SOLVERS } = await import('../../solver/classic/discretized.js');
  const timeLimit = options.timeLimit && Math.max(0.001, options.timeLimit - (performance.now() - began) / 1000);
  const solution = await GRAPH_SOLVERS[settings.graphSolver](task, graph, { ...options, timeLimit }, context);
  return { ...solution, warnings: unusedRadii(problem, settings) };
};

export const ALGORITHMS: Record<AlgorithmSettings['algorithm'], Algorithm> = {
  search,
  discretized,
  alternating: heuristic((task, over) => {
    const tour = alternatingTour(task, euclideanOrder(task, undefined, over));
    return { tour, guarantee: alternatingGuarantee(task, tour) };
  }),
  'nearest-neighbor': heuristic((task) => ({ tour: nearestNeighborTour(task) })),
  angular: heuristic((task, over) => ({ tour: angularTour(task, over) })),
};
