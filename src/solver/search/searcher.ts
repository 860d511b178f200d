// One thread's side of a round: from a job to a circuit, through annealing, and back to a report.
import type { SearchJob, SearchReport } from '../job.js';
import { Kernel } from '../kernel/kernel.js';
import { measureTour } from '../legs.js';
import type { LegRules, Problem, Way } from '../problem.js';
import { Random } from '../random.js';
import { refine, ROUGH_STEPS } from '../refine.js';
import { gapBetween } from '../ways.js';
import { anneal } from './anneal.js';
import { Circuit } from './circuit.js';
import { subproblemOf } from './subproblem.js';
import { secondsToRefine } from './tuning.js';

export type Searcher = (job: SearchJob) => SearchReport;

/** The index of the way that is most like a given one. */
function nearestWay(ways: readonly Way[], given: Way, turnRadius: number): number {
  const gaps = ways.map((way) => gapBetween(way, given, turnRadius));
  return gaps.indexOf(Math.min(...gaps));
}

/** Does one thread's jobs. It keeps its cost blocks for as long as the jobs keep to the same sites and grid. */
export function createSearcher(problem: Problem, rules?: LegRules, stopped: () => boolean = () => false): Searcher {
  const task = { ...problem, rules };
  let kernel: Kernel | undefined;
  let circuit: Circuit | undefined;
  /** The number of the grid that `circuit` has, if it is of the whole tour. */
  let keptGrid: number | undefined;

  function circuitFor(job: SearchJob): Circuit {
    const isWhole = job.order.length === problem.sites.length;
    if (circuit && isWhole && keptGrid === job.grid.number) return circuit;
    keptGrid = isWhole ? job.grid.number : undefined;
    kernel ??= new Kernel(job.memory);
    kernel.reset();
    return (circuit = new Circuit(kernel, task, subproblemOf(task, job)));
  }

  return (job) => {
    if (stopped()) return { cost: Infinity, moves: 0, filling: 0, order: job.order, ways: job.ways };
    const deadline = performance.now() + 1000 * job.seconds;
    const circuit = circuitFor(job);
    const filled = circuit.blocks.work;
    const { sites, ways, depot } = circuit.subproblem;
    const nodeOf = new Map(sites.map((site, node) => [site, node]));
    const nodes = job.order.map((site) => nodeOf.get(site) ?? 0);
    const exits = Int32Array.from(depot === undefined ? nodes : [depot, ...nodes], (node) => 2 * node + 1);
    circuit.load(exits, depot === undefined ? nearestWay(ways[nodes[0]], job.ways[0], problem.turnRadius) : 0);

    const random = new Random(job.seed, job.stream);
    const left = (deadline - performance.now()) / 1000;
    const seconds = left - (job.refines ? secondsToRefine(nodes.length, left) : 0);
    const best = anneal(circuit, { ...job, seconds }, random, stopped);
    const chosen = circuit.chosenWays(best.exits, best.pinned);
    const flown = [...best.exits]
      .map((exit, i) => ({ node: exit >> 1, way: chosen[i] }))
      .filter(({ node }) => node !== depot);
    const order = flown.map(({ node }) => sites[node]);
    const onGrid = flown.map(({ node, way }) => ways[node][way]);
    const report = {
      cost: circuit.length,
      moves: best.moves,
      filling: circuit.blocks.work - filled,
      order,
      ways: onGrid,
    };
    if (!job.refines) return report;
    const isOver = (): boolean => stopped() || performance.now() > deadline;
    return { ...report, ways: refine(task, measureTour(task, order, onGrid), random, isOver, ROUGH_STEPS).ways };
  };
}
