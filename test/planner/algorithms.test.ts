import { describe, expect, it } from 'vitest';
import { ErrorCode } from '../../src/errors.js';
import { box, plan, planOnWorkers, points, scattered } from './planning.js';

const ALGORITHMS = [
  { algorithm: 'alternating' },
  { algorithm: 'nearest-neighbor' },
  { algorithm: 'angular' },
  { algorithm: 'discretized', headings: 4 },
  { algorithm: 'discretized', headings: 4, graphSolver: 'lin-kernighan' },
  { algorithm: 'discretized', headings: 4, graphSolver: 'approximation' },
];
const targets = scattered(8, 500);
const orderOf = ({ visits }) => visits.map(({ index }) => index);
const refusal = (pattern) => ({ code: ErrorCode.BadInput, message: expect.stringMatching(pattern) });

// Every plan here has passed the validator, which walks its segments.
describe.each(ALGORITHMS)('$algorithm $graphSolver', (chosen) => {
  const approximate = chosen.graphSolver === 'approximation';

  it('plans closed tours and open paths of any few targets', async () => {
    for (const count of [1, 2, 3, 8]) {
      for (const shape of [{}, { open: true }, { start: '-90,0,45' }, { start: '-90,0,45', open: true }]) {
        const made = await plan({ targets: targets.slice(0, count) }, { ...chosen, ...shape });
        expect(made).toMatchObject({ algorithm: chosen.algorithm, closed: !shape.open, visits: { length: count } });
      }
    }
  });

  it('keeps to a first or a last target', async () => {
    for (const open of [false, true]) {
      expect(orderOf(await plan({ targets }, { ...chosen, open, firstTarget: 5 }))[0]).toBe(5);
      expect(orderOf(await plan({ targets }, { ...chosen, open, lastTarget: 2 }))[7]).toBe(2);
    }
  });

  it(`${approximate ? 'refuses' : 'keeps to'} both, and the order given`, async () => {
    for (const open of [false, true]) {
      const both = () => plan({ targets }, { ...chosen, open, firstTarget: 5, lastTarget: 2 });
      const kept = () => plan({ targets }, { ...chosen, open, keepOrder: true });
      if (approximate) {
        await expect(both()).rejects.toMatchObject(refusal(/firstTarget and lastTarget.*lin-kernighan/));
        await expect(kept()).rejects.toMatchObject(refusal(/keepOrder.*lin-kernighan/));
      } else {
        expect(orderOf(await both()).join('')).toMatch(/^5\d{6}2$/);
        expect(orderOf(await kept()).join('')).toBe('01234567');
      }
    }
  });

  it('flies round a no-fly zone, and then claims no ratio', async () => {
    const zones = [{ inclusion: false, polygon: box(400, -300, 600, 600) }];
    const request = { targets: points([0, 0], [0, 300], [1000, 300], [1000, 0]) };
    const [free, fenced] = [await plan(request, chosen), await plan({ ...request, fence: { zones } }, chosen)];
    expect(fenced.length).toBeGreaterThan(free.length + 200);
    expect(fenced.guarantee ?? '').not.toMatch(/At most/);
  });

  it('keeps a required course, and says that it makes no use of a radius', async () => {
    const made = await plan({ targets: [{ x: -99, y: 0, course: 0 }, ...targets] }, { ...chosen, visitRadius: 10 });
    expect(Math.sin(made.visits.find(({ index }) => index === 0).heading)).toBeCloseTo(1, 9);
    expect(made.warnings).toEqual([expect.stringMatching(/through the centre/)]);
  });

  it('flies lines, or refuses them', async () => {
    const planning = plan({ targets: [{ x: 0, y: -99, x2: 300, y2: -99 }, ...targets] }, chosen);
    if (chosen.algorithm === 'discretized') expect((await planning).visits).toHaveLength(9);
    else await expect(planning).rejects.toMatchObject(refusal(/lines.*search or discretized/));
  });
});

it('runs on workers, with its guarantee in the plan and its headings unrefined', async () => {
  const options = { algorithm: 'discretized', headings: 4, baseHeadings: 'zero', nearestNeighborHeadings: false };
  const searched = await planOnWorkers({ targets }, { ...options, threads: 2 });
  const approximated = await planOnWorkers({ targets }, { ...options, graphSolver: 'approximation' });
  for (const { heading } of [...searched.visits, ...approximated.visits]) {
    expect(Math.sin(2 * heading)).toBeCloseTo(0, 7);
  }
  expect(approximated.guarantee).toMatch(/^At most [\d.]+ times the shortest possible length: min\(r·log₂ n/);
});

it('warns of a setting that the algorithm makes no use of', async () => {
  expect((await plan({ targets }, { headings: 5 })).warnings).toEqual([expect.stringMatching(/headings.*discretized/)]);
});

describe('too large a graph is refused, with what would fit', () => {
  const request = { targets: scattered(1000, 9000) };
  it.each([
    [
      { graphSolver: 'lin-kernighan' },
      /make 10,000\. What would fit: headings 4, or 400 targets, or graphSolver search/,
    ],
    [{ graphSolver: 'approximation', nearestNeighborHeadings: true }, /fit: headings 1, or 181 targets/],
    [{ headings: 200 }, /at most 128 headings, not 200\. What would fit: headings 128, or algorithm search/],
    [{ graphFile: 'unwritten.atsp' }, /^A graph file .* headings 4, or 400 targets\.$/],
    [{ graphSolver: 'lin-kernighan', headings: 4, timeLimit: 1 }, /time limit: .* or a time limit of \d+ s/],
  ])('%j', async (options, message) => {
    await expect(plan(request, { algorithm: 'discretized', ...options })).rejects.toMatchObject(refusal(message));
  });
});
