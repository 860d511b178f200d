// The reduction of Noon and Bean, from a generalized asymmetric TSP to an ATSP on the same nodes.
//
// The nodes of a cluster are joined in a ring of free arcs, and each arc out of a node is moved back to the node before
// it on the ring. A tour that enters a cluster at node u goes round the ring, and so leaves it at u's cost. Every arc
// between clusters bears a surcharge, so that no tour gains by entering a cluster twice.
import { rotated } from '../legs.js';
import type { Gatsp, Matrix } from './gatsp.js';

export interface Atsp {
  /** All finite. */
  readonly costs: Matrix;
  /** A good tour pays this once for each cluster. */
  readonly surcharge: number;
}

/** More than any cycle through one node of each cluster costs, if all its arcs exist. */
export function costCeiling({ clusters, costs }: Gatsp): number {
  const dearest = (most: number, cost: number): number => (cost > most && cost < Infinity ? cost : most);
  return clusters.reduce((sum, nodes) => sum + nodes.reduce((most, u) => costs[u].reduce(dearest, most), 0), 1);
}

export function noonBean(gatsp: Gatsp): Atsp {
  const { clusters } = gatsp;
  const ceiling = costCeiling(gatsp);
  const surcharge = clusters.length < gatsp.costs.length ? ceiling : 0;
  const costs = clusters.flatMap((nodes) =>
    rotated(nodes, 1).map((next) => {
      const row = gatsp.costs[next].map((cost) => Math.min(cost, ceiling) + surcharge);
      if (nodes.length > 1) row[next] = 0;
      return row;
    }),
  );
  return { costs, surcharge };
}

function clusterOfEach({ clusters }: Gatsp): number[] {
  return clusters.flatMap((nodes, cluster) => nodes.map(() => cluster));
}

/** From a cycle through one node of each cluster, to the ATSP's tour of all nodes. */
export function expand(gatsp: Gatsp, cycle: readonly number[]): number[] {
  const clusterOf = clusterOfEach(gatsp);
  return cycle.flatMap((node) => {
    const nodes = gatsp.clusters[clusterOf[node]];
    return rotated(nodes, nodes.indexOf(node));
  });
}

/** And back: the node by which each cluster is entered; first entered, if the tour is bad enough to come again. */
export function contract(gatsp: Gatsp, tour: readonly number[]): number[] {
  const clusterOf = clusterOfEach(gatsp);
  const entries = new Map<number, number>();
  tour.forEach((node, i) => {
    const cluster = clusterOf[node];
    if (cluster !== clusterOf[tour.at(i - 1) as number] && !entries.has(cluster)) entries.set(cluster, node);
  });
  return [...entries.values()];
}
