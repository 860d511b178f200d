import { describe, expect, it } from 'vitest';
import { chooseWays } from '../../src/solver/choose-ways.js';
import { measureTour } from '../../src/solver/legs.js';
import { Pool } from '../../src/solver/search/pool.js';
import { recombine } from '../../src/solver/search/recombine.js';
import { evenHeadings, pointWay, waysOf } from '../../src/solver/ways.js';
import { scatter } from './instances.js';
import { problemOf } from './solving.js';

// Sites on a wide circle, which is the shortest tour when each is flown along it. Each swap spoils one part of that.
const N = 18;
const angleOf = (site) => (2 * Math.PI * site) / N;
const ring = Array.from({ length: N }, (_, i) => ({ x: 20 * Math.cos(angleOf(i)), y: 20 * Math.sin(angleOf(i)) }));
const inTurn = [...ring.keys()];

function spoiled(task, swaps, turn = 0) {
  const order = inTurn.map((site) => site + (swaps.includes(site) ? 1 : swaps.includes(site - 1) ? -1 : 0));
  const ways = order.map((site) => pointWay(task.sites[site], angleOf(site) + Math.PI / 2 + turn));
  return measureTour(task, order, ways);
}

describe('recombining two tours', () => {
  it.each([
    ['a cycle', {}],
    ['an open path', { closed: false }],
    ['a tour from a start', { start: { x: 20, y: -4, heading: 1.5 } }],
    ['a cycle with a first and a last site', { first: 0, last: N - 1 }],
  ])('takes the better of each part of %s', (_, more) => {
    const task = problemOf(ring, more);
    const child = recombine(task, spoiled(task, [2, 10]), spoiled(task, [6, 14]));
    expect(child.order).toEqual(inTurn);
    expect(child.length).toBeCloseTo(spoiled(task, []).length, 9);
  });

  it('finds the parts where the headings differ a little everywhere', () => {
    const task = problemOf(ring);
    expect(recombine(task, spoiled(task, [2]), spoiled(task, [9], 0.01)).order).toEqual(inTurn);
  });

  it('takes parts from a tour that is flown the other way round', () => {
    const task = problemOf(ring);
    const { order, ways } = spoiled(task, [9, 13], Math.PI);
    const child = recombine(task, spoiled(task, [2]), measureTour(task, order.toReversed(), ways.toReversed()));
    expect(child.length).toBeCloseTo(spoiled(task, []).length, 9);
  });

  it('leaves a shorter part that would break a ranking', () => {
    // Either tour may begin somewhere so that 3 comes before 2 and 2 before 9, and the ring in turn may not.
    const ranks = { 3: 0, 2: 1, 9: 2 };
    const task = problemOf(
      ring.map((site, i) => (i in ranks ? { ...site, ranks: [{ ranking: 0, rank: ranks[i] }] } : site)),
    );
    const order = [0, 1, 2, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 3, 15, 16, 17];
    const far = measureTour(
      task,
      order,
      order.map((site) => spoiled(task, []).ways[site]),
    );
    const child = recombine(task, spoiled(task, [2, 6]), far);
    expect(child.order).toEqual(spoiled(task, [2]).order);
  });

  it('always gives one tour of all sites, with their required headings, and no longer than either', () => {
    for (let seed = 1; seed <= 20; seed++) {
      const sites = scatter(12, 8, seed).map((site, i) => (i % 5 === seed % 7 ? { ...site, heading: i } : site));
      const task = problemOf(sites, { closed: seed % 2 === 0 });
      const tourIn = (order) =>
        chooseWays(
          task,
          order,
          order.map((site) => waysOf(sites[site], evenHeadings(4))),
        );
      const a = tourIn([0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11]);
      const b = tourIn([0, 7, 8, 4, 5, 6, 3, 2, 1, 9, 11, 10]);
      const { order, ways, length } = recombine(task, a, b);
      expect(order.toSorted((p, q) => p - q)).toEqual(a.order);
      expect(length).toBeLessThanOrEqual(Math.min(a.length, b.length));
      order.forEach((site, i) => expect(sites[site].heading ?? ways[i].exit.heading).toBe(ways[i].exit.heading));
    }
  });
});

describe('the pool', () => {
  it('pieces together a tour that no two of its members hold, and keeps each order once', () => {
    const task = problemOf(ring);
    const pool = new Pool(task);
    for (const swaps of [
      [2, 6],
      [6, 10],
      [2, 10],
      [2, 10],
    ])
      pool.add(spoiled(task, swaps));
    expect(pool.tours[0].order).toEqual(inTurn);
    expect(new Set(pool.tours.map(({ order }) => order.join())).size).toBe(pool.tours.length);
  });
});
