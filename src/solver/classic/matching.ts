import { createRequire } from 'node:module';
import { munkres } from 'munkres';
import type { Matrix } from './gatsp.js';

/** Edmonds' algorithm: each vertex's mate in the heaviest matching, or in the heaviest of the largest. It has no types. */
type Blossom = (edges: [from: number, to: number, weight: number][], largest: boolean) => number[];
const blossom: Blossom = createRequire(import.meta.url)('edmonds-blossom-fixed');

/** The blossom algorithm tests sums of weights for zero, so it gets whole numbers, of up to this size. */
const WEIGHT_RANGE = 2 ** 44;

/** The cheapest way to give each of two or more nodes another as its successor, and none twice. */
export function minimumAssignment(costs: Matrix, nodes: readonly number[]): Map<number, number> {
  const among = nodes.map((u) => Float64Array.from(nodes, (w) => (u === w ? Infinity : costs[u][w])));
  return new Map(munkres(among).map(([row, column]) => [nodes[row], nodes[column]]));
}

/** The lightest way to pair off an even number of nodes. */
export function minimumPerfectMatching(
  weight: (a: number, b: number) => number,
  nodes: readonly number[],
): [number, number][] {
  const edges = nodes.flatMap((a, i) =>
    nodes.slice(0, i).map((b, j): [number, number, number] => [i, j, weight(a, b)]),
  );
  const heaviest = edges.reduce((most, edge) => Math.max(most, edge[2]), Number.MIN_VALUE);
  for (const edge of edges) edge[2] = Math.round(WEIGHT_RANGE * (1 - edge[2] / heaviest));
  return blossom(edges, true).flatMap((mate, i): [number, number][] => (i < mate ? [[nodes[i], nodes[mate]]] : []));
}
