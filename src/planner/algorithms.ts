import { alternatingTour } from '../solver/classic/alternating.js';
import { angularTour } from '../solver/classic/angular.js';
import { alternatingGuarantee } from '../solver/classic/guarantees.js';
import { headingGraph } from '../solver/classic/heading-graph.js';
import { nearestNeighborTour } from '../solver/classic/nearest-neighbor.js';
import type { SolverContext, SolverOptions } from '../solver/control.js';
import { euclideanOrder } from '../solver/euclidean/order.js';
import type { Task } from '../solver/legs.js';
import type { Tour } from '../solver/problem.js';
import { solve } from '../solver/solve.js';
import { requirePoints, requireSolvableGraph } from './algorithm-limits.js';
import type { AlgorithmSettings } from './algorithm-settings.js';
import { unusedGraphSettings } from './graph-settings.js';
import type { Scene } from './scene.js';

export interface Solution {
  readonly tour: Tour;
  /** What is proven of this tour. */
  readonly guarantee?: string;
  readonly warnings?: readonly string[];
}

type Algorithm = (
  scene: Scene,
  settings: AlgorithmSettings,
  options: SolverOptions,
  context: SolverContext,
) => Promise<Solution>;

function unusedRadii({ sites }: Scene, { algorithm }: AlgorithmSettings): string[] {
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
  return async (scene, settings, options, context) => {
    requirePoints(scene, settings);
    const solution = run({ ...scene, rules: context.rules }, isOver(options, context));
    return { ...solution, warnings: [...unusedGraphSettings(settings), ...unusedRadii(scene, settings)] };
  };
}

const discretized: Algorithm = async (scene, settings, options, context) => {
  const began = performance.now();
  requireSolvableGraph(scene, settings, options.timeLimit);
  const task = { ...scene, rules: context.rules };
  const graph = headingGraph(task, settings, options.seed, isOver(options, context));
  context.onTour?.(graph.known);
  if (settings.graphFile) await (await import('./graph-file.js')).writeGraph(settings.graphFile, task, graph);
  const { GRAPH_SOLVERS } = await import('../solver/classic/discretized.js');
  const timeLimit = options.timeLimit && Math.max(0.001, options.timeLimit - (performance.now() - began) / 1000);
  const solution = await GRAPH_SOLVERS[settings.graphSolver](task, graph, { ...options, timeLimit }, context);
  return { ...solution, warnings: unusedRadii(scene, settings) };
};

export const ALGORITHMS: Record<AlgorithmSettings['algorithm'], Algorithm> = {
  search: async (scene, settings, options, context) => ({
    tour: await solve(scene, options, context),
    warnings: unusedGraphSettings(settings),
  }),
  discretized,
  alternating: heuristic((task, over) => {
    const tour = alternatingTour(task, euclideanOrder(task, undefined, over));
    return { tour, guarantee: alternatingGuarantee(task, tour) };
  }),
  'nearest-neighbor': heuristic((task) => ({ tour: nearestNeighborTour(task) })),
  angular: heuristic((task, over) => ({ tour: angularTour(task, over) })),
};
