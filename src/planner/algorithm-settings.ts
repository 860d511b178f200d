import { z } from 'zod';

/** Apart from algorithms.ts, because the workers load that and should not wait for zod. */
export const algorithmSettings = z.object({
  algorithm: z
    .enum(['search'])
    .default('search')
    .describe('How the order and headings are chosen')
    .meta({ value: 'NAME' }),
});

export type AlgorithmSettings = z.output<typeof algorithmSettings>;

/** Whether the algorithm has work for more than one thread. */
export function usesHelpers({ algorithm }: AlgorithmSettings): boolean {
  return algorithm === 'search';
}
