// The two approximations of Frieze, Galbiati and Maffioli for the ATSP. Their bounds need the triangle inequality.
import { cycleCost, type Matrix } from './gatsp.js';
import { minimumAssignment, minimumPerfectMatching } from './matching.js';

/** Each node once, in the order of an Euler tour (Hierholzer). `takeArc` uses up an arc out of a node, if any is left. */
function shortcutEulerTour(takeArc: (node: number) => number | undefined): number[] {
  const trail = [0];
  const finished: number[] = [];
  while (trail.length > 0) {
    const next = takeArc(trail[trail.length - 1]);
    if (next === undefined) finished.push(trail.pop() as number);
    else trail.push(next);
  }
  return [...new Set(finished.reverse())];
}

/** Covers the nodes with cycles, then one node of each cycle, and so on: within log₂ n of the optimum. */
export function repeatedAssignment(costs: Matrix): number[] {
  const arcs = costs.map((): number[] => []);
  let nodes = [...costs.keys()];
  while (nodes.length > 1) {
    const successors = minimumAssignment(costs, nodes);
    const kept: number[] = [];
    for (const first of nodes) {
      if (successors.has(first)) kept.push(first);
      for (let node = first, next; (next = successors.get(node)) !== undefined; node = next) {
        arcs[node].push(next);
        successors.delete(node);
      }
    }
    nodes = kept;
  }
  return shortcutEulerTour((node) => arcs[node].pop());
}

/** Prim's algorithm. */
function minimumSpanningTree(weight: (a: number, b: number) => number, count: number): [number, number][] {
  const outside = Array.from({ length: count - 1 }, (_, i) => ({ node: i + 1, via: 0, reach: weight(0, i + 1) }));
  const edges: [number, number][] = [];
  while (outside.length > 0) {
    const nearest = outside.reduce((best, { reach }, i) => (reach < outside[best].reach ? i : best), 0);
    const [{ node, via }] = outside.splice(nearest, 1);
    edges.push([via, node]);
    for (const other of outside) {
      const reach = weight(node, other.node);
      if (reach < other.reach) [other.via, other.reach] = [node, reach];
    }
  }
  return edges;
}

/**
 * Christofides' tour for the costs there and back, in its cheaper direction: within 1.5 times the greatest ratio of an
 * arc to its reverse.
 */
export function christofides(costs: Matrix): number[] {
  const weight = (a: number, b: number): number => costs[a][b] + costs[b][a];
  const neighbours = costs.map((): number[] => []);
  const join = ([a, b]: [number, number]): void => {
    neighbours[a].push(b);
    neighbours[b].push(a);
  };
  minimumSpanningTree(weight, costs.length).forEach(join);
  const odd = [...costs.keys()].filter((node) => neighbours[node].length % 2 === 1);
  minimumPerfectMatching(weight, odd).forEach(join);

  const tour = shortcutEulerTour((node) => {
    const next = neighbours[node].pop();
    if (next !== undefined) neighbours[next].splice(neighbours[next].indexOf(node), 1);
    return next;
  });
  const reversed = tour.toReversed();
  return cycleCost(costs, reversed) < cycleCost(costs, tour) ? reversed : tour;
}
