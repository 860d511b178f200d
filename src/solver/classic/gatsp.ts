import { dubinsLength } from '../../geometry/dubins.js';
import type { Pose } from '../../geometry/pose.js';
import { cycleStart, isCycle, lastPose, measureTour, rotated, type Task } from '../legs.js';
import { TERMINAL, type Tour, type Way } from '../problem.js';

/** `costs[u][w]` is the cost of the arc from node u to node w. */
export type Matrix = readonly Float64Array[];

/** A generalized asymmetric TSP: find the cheapest cycle through one node of each cluster. */
export interface Gatsp {
  /** The nodes of each cluster, which are numbered from 0 without a gap. */
  readonly clusters: readonly (readonly number[])[];
  /** Infinity where there is no arc, as within a cluster. */
  readonly costs: Matrix;
}

/**
 * Cluster i is site i, and an arc costs a way and the leg after it. A task that is no cycle has one more cluster, of
 * one node, which is left from the task's start and reached at its end.
 */
export interface DubinsGatsp extends Gatsp {
  /** By node, but for that last one. */
  readonly nodes: readonly { readonly site: number; readonly way: Way }[];
}

/** Whether the order that the task asks for lets one site, or `TERMINAL`, come straight after another. */
function mayFollow(task: Task, a: number, b: number): boolean {
  const { sites, first, last } = task;
  if (a === b) return false;
  if (task.keepOrder) return b === (a + 1 < sites.length ? a + 1 : isCycle(task) ? 0 : TERMINAL);
  if (isCycle(task)) return a !== last || b === (first ?? b);
  return (a !== TERMINAL || b === (first ?? b)) && (b !== TERMINAL || a === (last ?? a));
}

/** Works out every arc. Undefined if it was stopped first. */
export function gatspOf(
  task: Task,
  ways: readonly (readonly Way[])[],
  stopped: () => boolean = () => false,
): DubinsGatsp | undefined {
  const { rules, turnRadius } = task;
  const nodes = ways.flatMap((cluster, site) => cluster.map((way) => ({ site, way })));
  const stops = ways.map((cluster, site) => ({
    site,
    entries: cluster.map(({ entry }) => entry),
    exits: cluster.map(({ exit }) => exit),
  }));
  const listed = (pose?: Pose): Pose[] => (pose ? [pose] : []);
  if (!isCycle(task)) stops.push({ site: TERMINAL, entries: listed(lastPose(task)), exits: listed(task.start) });
  let count = 0;
  const clusters = stops.map(({ site }) => Array.from({ length: ways[site]?.length ?? 1 }, () => count++));

  const costs = Array.from({ length: count }, () => new Float64Array(count).fill(Infinity));
  const scratch = new Float64Array(Math.max(...clusters.map(({ length }) => length)) ** 2);
  for (const [i, { site: a, exits }] of stops.entries()) {
    if (stopped()) return undefined;
    for (const [j, { site: b, entries }] of stops.entries()) {
      if (!mayFollow(task, a, b)) continue;
      const free = exits.length === 0 || entries.length === 0;
      let at = 0;
      for (const exit of exits) for (const entry of entries) scratch[at++] = dubinsLength(exit, entry, turnRadius);
      if (rules && !free && !rules.isPlain(a, b)) rules.raise(a, exits, b, entries, scratch.subarray(0, at));
      at = 0;
      for (const u of clusters[i]) {
        for (const w of clusters[j]) costs[u][w] = (nodes[u]?.way.length ?? 0) + (free ? 0 : scratch[at++]);
      }
    }
  }
  return { clusters, costs, nodes };
}

/** The nodes of a tour that flies the graph's own ways. */
export function nodesOfTour({ clusters, nodes }: DubinsGatsp, { order, ways }: Tour): number[] {
  const flown = order.flatMap((site, i) => clusters[site].filter((node) => nodes[node].way === ways[i]));
  return [...flown, ...(clusters[order.length] ?? [])];
}

/** The tour that a cycle through one node of each cluster stands for. */
export function tourOfNodes(task: Task, { nodes }: DubinsGatsp, cycle: readonly number[]): Tour {
  const siteOf = (node: number): number => nodes[node].site;
  const flown = isCycle(task)
    ? rotated(cycle, cycleStart(task, cycle.map(siteOf)))
    : rotated(cycle, cycle.indexOf(nodes.length)).slice(1);
  return measureTour(
    task,
    flown.map(siteOf),
    flown.map((node) => nodes[node].way),
  );
}

export function cycleCost(costs: Matrix, cycle: readonly number[]): number {
  return cycle.reduce((sum, node, i) => sum + costs[node][cycle[(i + 1) % cycle.length]], 0);
}
