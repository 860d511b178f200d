import { expect } from 'vitest';
import { createSearcher } from '../../src/solver/search/searcher.js';
import { solve } from '../../src/solver/search/solve.js';

export const problemOf = (sites, more = {}) => ({ sites, turnRadius: 1, closed: true, ...more });

/** The search's tour, checked to visit each site once. */
export async function solved(problem, iterations = 6000, context = {}, options = {}) {
  const tour = await solve(problem, { seed: 1, iterations, ...options }, context);
  expect([...tour.order].sort((a, b) => a - b)).toEqual([...problem.sites.keys()]);
  return tour;
}

/** Does a helper thread's work on this thread. */
export const helperFor = (problem) => {
  const searcher = createSearcher(problem);
  return async (job) => searcher(structuredClone(job));
};
