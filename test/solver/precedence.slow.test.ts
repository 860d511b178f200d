import { describe, expect, it } from 'vitest';
import { Random } from '../../src/solver/random.js';
import { createSearcher } from '../../src/solver/search/searcher.js';
import { scatter } from './instances.js';
import { problemOf, randomlyConstrained, solved } from './ordered-targets.js';

const start = { x: -1, y: 0, heading: 2 };

describe('long tours with constraints', () => {
  it.each([
    [40, 10_000],
    [200, 30_000],
  ])('of %d sites come within 3% of a free tour that happens to keep them', async (n, iterations) => {
    const points = scatter(n, 3 * Math.sqrt(n), 11);
    const free = await solved(points, { start }, iterations);
    const inFlownOrder = free.order.map((site) => points[site]);
    const targets = randomlyConstrained(inFlownOrder, new Random(n), 2 / n, 4 / n);
    const { length } = await solved(targets, { start }, iterations, {}, { seed: 2 });
    expect(length).toBeLessThan(1.03 * free.length);
  });

  it('keep them when a cycle is shared among threads in stretches', async () => {
    const targets = randomlyConstrained(scatter(2010, 130, 4), new Random(4), 0.001, 0.01);
    const searcher = createSearcher(problemOf(targets));
    await solved(targets, {}, 1500, { helpers: [async (job) => searcher(structuredClone(job))] });
  });
});
