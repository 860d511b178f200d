// The paper's algorithm: with a few headings at each site (a `HeadingGraph`), the tour is a generalized asymmetric TSP.
// These are the three ways to solve that.
import type { SolverContext, SolverOptions } from '../control.js';
import { isCycle, measureTour, shorter, type Task } from '../legs.js';
import type { Tour } from '../problem.js';
import { Random } from '../random.js';
import { searchGraph } from '../search/graph-search.js';
import { cutOpen } from './cut-open.js';
import { christofides, repeatedAssignment } from './frieze.js';
import { gatspOf, nodesOfTour, tourOfNodes } from './gatsp.js';
import { approximationGuarantee, inheritedGuarantee } from './guarantees.js';
import type { HeadingGraph } from './heading-graph.js';
import { linKernighan } from './lin-kernighan.js';
import { contract, expand, noonBean } from './noon-bean.js';

type GraphSolver = (
  task: Task,
  graph: HeadingGraph,
  options: SolverOptions,
  context: SolverContext,
) => Promise<{ tour: Tour; guarantee?: string }>;

/** Without a limit from the user: kicks for each site, and the most seconds for them. */
const USUAL_KICKS = 200;
const MOST_SECONDS = 25;

const bySearch: GraphSolver = async (task, graph, options, context) => {
  const tour = await searchGraph(task, graph.ways, { ...options, previous: graph.known }, context);
  return { tour, guarantee: inheritedGuarantee(task, tour, graph) };
};

const byLinKernighan: GraphSolver = async (task, graph, { seed, iterations, timeLimit }, { stopped, onTour }) => {
  const began = performance.now();
  const gatsp = task.sites.length > 1 || !isCycle(task) ? gatspOf(task, graph.ways, stopped) : undefined;
  let tour = graph.known;
  if (gatsp) {
    const { costs } = noonBean(gatsp);
    const decode = (atspTour: readonly number[]): Tour => tourOfNodes(task, gatsp, contract(gatsp, atspTour));
    const limited = iterations !== undefined || timeLimit !== undefined;
    const found = linKernighan(costs, expand(gatsp, nodesOfTour(gatsp, graph.known)), {
      moves: limited ? (iterations ?? Infinity) : USUAL_KICKS * task.sites.length,
      seconds: (limited ? (timeLimit ?? Infinity) : MOST_SECONDS) - (performance.now() - began) / 1000,
      // With fewer headings to a site the legs differ more, so it is hotter: from 0.4 to 1.2 turning radii.
      temperature: (0.4 + 0.8 * (task.sites.length / costs.length)) * task.turnRadius,
      random: new Random(seed),
      stopped,
      onTour: onTour && ((atspTour) => onTour(decode(atspTour))),
    });
    tour = shorter(decode(found), tour);
  }
  return { tour, guarantee: inheritedGuarantee(task, tour, graph) };
};

/**
 * The better of the two approximations on the reduction. They need the triangle inequality, so they are given a closed
 * tour and plain Dubins lengths; a path is cut from their tour, and the rules are applied to it afterwards.
 */
function approximate(task: Task, ways: HeadingGraph['ways'], stopped?: () => boolean): Tour | undefined {
  const plain = { ...task, rules: undefined };
  const closed = { ...plain, closed: true, end: undefined };
  const gatsp = task.sites.length > 1 ? gatspOf(closed, ways, stopped) : undefined;
  if (!gatsp) return undefined;
  const { costs } = noonBean(gatsp);
  const best = [repeatedAssignment(costs), christofides(costs)]
    .map((atspTour) => tourOfNodes(closed, gatsp, contract(gatsp, atspTour)))
    .map((tour) => (task.closed || task.start ? measureTour(plain, tour.order, tour.ways) : cutOpen(plain, tour)))
    .reduce(shorter);
  return measureTour(task, best.order, best.ways);
}

/** The reduction of more than one heading breaks the triangle inequality, so the base headings are solved too. */
const byApproximation: GraphSolver = async (task, graph, _options, { stopped }) => {
  const bases = graph.ways.map((ways) => ways.slice(0, 1));
  const proven = approximate(task, bases, stopped);
  const whole = graph.ways.some((ways) => ways.length > 1) ? approximate(task, graph.ways, stopped) : undefined;
  const known = graph.alternating || graph.nearestNeighbor || !proven ? graph.known : undefined;
  const tour = [proven, whole, known].filter((found) => found !== undefined).reduce(shorter);
  const guarantee = (proven && approximationGuarantee(task, proven)) ?? inheritedGuarantee(task, tour, graph);
  return { tour, guarantee };
};

/** The ways to solve the paper's graph. Each returns a tour on it, unrefined. */
export const GRAPH_SOLVERS = { search: bySearch, 'lin-kernighan': byLinKernighan, approximation: byApproximation };
