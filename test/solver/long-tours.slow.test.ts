import { describe, expect, it } from 'vitest';
import { distance } from '../../src/geometry/pose.js';
import { nearestNeighborTour } from '../../src/solver/first-tours/nearest-neighbor.js';
import { scatter } from './instances.js';
import { helperFor, problemOf, solved } from './solving.js';

// Only a tour of over 2,000 sites is cut into stretches, so no small case can stand in for these.
describe('the search', () => {
  it.each([{}, { closed: false, first: 5, last: 9 }, { first: 5, last: 9 }])(
    'shares a long tour among threads in stretches: %o',
    async (more) => {
      const problem = problemOf(scatter(2100, 92, 4), more);
      const tour = await solved(problem, 35_000, { helpers: [helperFor(problem)] });
      expect(tour.length).toBeLessThan(0.9 * nearestNeighborTour(problem).length);
      if ('first' in more) expect([tour.order[0], tour.order.at(-1)]).toEqual([5, 9]);
      tour.order.forEach((site, i) => expect(distance(tour.ways[i].exit, problem.sites[site])).toBe(0));
    },
  );
});
