import { z } from 'zod';
import { USUAL_GRAPH } from './graph-settings.js';

/** Apart from algorithms.ts, because the workers load that and should not wait for zod. */
export const algorithmSettings = z.object({
  algorithm: z
    .enum(['search', 'discretized', 'alternating', 'nearest-neighbor', 'angular'])
    .default('search')
    .describe('How the order and headings are chosen')
    .meta({ value: 'NAME' }),
  headings: z
    .int()
    .min(1)
    .default(USUAL_GRAPH.headings)
    .describe('For discretized: headings at each target')
    .meta({ value: 'K' }),
  baseHeadings: z
    .enum(['alternating', 'zero', 'random'])
    .default(USUAL_GRAPH.baseHeadings)
    .describe('For discretized: the heading that the others are evenly spaced from')
    .meta({ value: 'KIND' }),
  nearestNeighborHeadings: z
    .boolean()
    .default(USUAL_GRAPH.nearestNeighborHeadings)
    .describe('For discretized: add the heading of the nearest-neighbor tour at each target'),
  graphSolver: z
    .enum(['search', 'lin-kernighan', 'approximation'])
    .default(USUAL_GRAPH.graphSolver)
    .describe('For discretized: what solves the graph')
    .meta({ value: 'NAME' }),
  graphFile: z
    .string()
    .refine((path) => /.\.[ag]tsp$/i.test(path), 'a file that ends in .gtsp or .atsp')
    .optional()
    .describe('For discretized: also write the graph, as GTSPLIB (.gtsp) or as a TSPLIB ATSP (.atsp)')
    .meta({ value: 'FILE' }),
});

export type AlgorithmSettings = z.output<typeof algorithmSettings>;

/** Whether the algorithm has work for more than one thread. */
export function usesHelpers({ algorithm, graphSolver }: AlgorithmSettings): boolean {
  return algorithm === 'search' || (algorithm === 'discretized' && graphSolver === 'search');
}
