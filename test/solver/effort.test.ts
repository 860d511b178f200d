import { afterEach, describe, expect, it, vi } from 'vitest';
import { shareUsed } from '../../src/solver/budget.js';
import { solve } from '../../src/solver/search/solve.js';
import { scatter } from './instances.js';
import { helperFor, problemOf } from './solving.js';

/** Searches by a clock that moves on by `tick` milliseconds whenever it is read, as on a machine of that speed. */
async function searchAt(tick, problem, options = {}) {
  let time = 0;
  performance.now = () => (time += tick);
  const onShortfall = vi.fn();
  const tour = await solve(problem, { seed: 1, ...options }, { helpers: [helperFor(problem)], onShortfall });
  return { tour, seconds: time / 1000, shortfalls: onShortfall.mock.calls.flat() };
}

afterEach(() => void delete (performance as Partial<typeof performance>).now);

describe('the default effort', () => {
  it('gives the same tour on a machine that needs half of the 30 s as on one that needs no time', async () => {
    const problem = problemOf(scatter(5, 3, 1));
    const fast = await searchAt(0.001, problem);
    const slow = await searchAt((0.001 * 15) / fast.seconds, problem);
    expect(slow.seconds).toBeCloseTo(15);
    expect(slow.tour).toEqual(fast.tour);
    expect(slow.shortfalls).toEqual([]);
  });

  it('ends within 30 s on a machine that is far too slow, and says that it fell short', async () => {
    const { seconds, shortfalls } = await searchAt(40, problemOf(scatter(60, 8, 2)));
    expect(seconds).toBeLessThan(30);
    expect(shortfalls).toHaveLength(1);
  });
});

describe('a shortfall', () => {
  const dense = problemOf(scatter(60, 8, 2));

  it('is told where a time limit ends the search early, with the more to gain the earlier', async () => {
    const [brief] = (await searchAt(1, dense, { timeLimit: 0.1 })).shortfalls;
    const [longer] = (await searchAt(1, dense, { timeLimit: 0.6 })).shortfalls;
    expect(brief.done).toBeLessThan(longer.done);
    expect(brief.likelyGain).toBeGreaterThan(longer.likelyGain);
  });

  it('is not told of few iterations, which the user has counted', async () => {
    expect((await searchAt(0, dense, { iterations: 50 })).shortfalls).toEqual([]);
  });

  it('is not told where the targets are so far apart that turns hardly count', async () => {
    expect((await searchAt(1, problemOf(scatter(30, 5000, 2)), { timeLimit: 0.3 })).shortfalls).toEqual([]);
  });
});

describe('the share of an allotment that is used', () => {
  it('goes by the moves while they keep ahead of the clock, and by the clock once they do not', () => {
    expect(shareUsed({ moves: 100, seconds: 9 }, 10, 3)).toBe(0.1);
    expect(shareUsed({ moves: 100, seconds: 9 }, 10, 6)).toBeCloseTo(0.5);
    expect(shareUsed({ moves: Infinity, seconds: 8 }, 10, 2)).toBe(0.25);
  });
});
