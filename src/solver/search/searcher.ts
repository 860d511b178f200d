// One thread's side of a round: from a job to a circuit, through annealing, and back to a report.
import { distance, wrapAngle } from '../../geometry/pose.js';
import type { SearchJob, SearchReport } from '../job.js';
import { Kernel } from '../kernel/kernel.js';
import type { LegRules, Problem, Way } from '../problem.js';
import { Random } from '../random.js';
import { anneal } from './anneal.js';
import { Circuit } from './circuit.js';
import { subproblemOf } from './subproblem.js';

export type Searcher = (job: SearchJob) => SearchReport;

/** The index of the way that is most like a given one. */
function nearestWay(ways: readonly Way[], { exit }: Way, turnRadius: number): number {
  const gaps = ways.map(
    (way) => distance(way.exit, exit) + turnRadius * Math.abs(wrapAngle(way.exit.heading - exit.heading)),
  );
  return gaps.indexOf(Math.min(...gaps));
}

/** Does one thread's jobs. It keeps its cost blocks for as long as the jobs keep to the same sites and grid. */
export function createSearcher(problem: Problem, rules?: LegRules, stopped: () => boolean = () => false): Searcher {
  const task = { ...problem, rules };
  let kernel: Kernel | undefined;
  let circuit: Circuit | undefined;

  function circuitFor(job: SearchJob): Circuit {
    const whole = (order: readonly number[]): boolean => order.length === problem.sites.length;
    if (circuit?.subproblem.k === job.wayCount && whole(circuit.subproblem.sites) && whole(job.order) && !job.keepsWays)
      return circuit;
    kernel ??= new Kernel(job.memory);
    kernel.reset();
    return (circuit = new Circuit(kernel, task, subproblemOf(task, job)));
  }

  return (job) => {
    if (stopped()) return { cost: Infinity, order: job.order, ways: job.ways };
    const deadline = performance.now() + 1000 * job.seconds;
    const circuit = circuitFor(job);
    const { sites, ways, depot } = circuit.subproblem;
    const nodeOf = new Map(sites.map((site, node) => [site, node]));
    const nodes = job.order.map((site) => nodeOf.get(site) ?? 0);
    const exits = Int32Array.from(depot === undefined ? nodes : [depot, ...nodes], (node) => 2 * node + 1);
    circuit.load(exits, depot === undefined ? nearestWay(ways[nodes[0]], job.ways[0], problem.turnRadius) : 0);

    const best = anneal(circuit, job, deadline, new Random(job.seed, job.stream), stopped);
    const chosen = circuit.chosenWays(best.exits, best.pinned);
    const flown = [...best.exits]
      .map((exit, i) => ({ node: exit >> 1, way: chosen[i] }))
      .filter(({ node }) => node !== depot);
    return {
      cost: circuit.length,
      order: flown.map(({ node }) => sites[node]),
      ways: flown.map(({ node, way }) => ways[node][way]),
    };
  };
}
