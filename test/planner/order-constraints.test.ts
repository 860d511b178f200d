import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { ErrorCode, plan as planMission, readTargets, write } from '../../src/index.js';
import { validatePlan } from '../../src/planner/validate/validate-plan.js';
import { Random } from '../../src/solver/random.js';
import { keepsConstraints, randomlyConstrained } from '../solver/ordered-targets.js';
import { box, plan, planOnWorkers, points, scattered } from './planning.js';

const orderOf = ({ visits }) => visits.map(({ index }) => index);
const refusal = (pattern) => ({ code: ErrorCode.BadInput, message: expect.stringMatching(pattern) });
const withFields = (targets, fields) => targets.map((target, i) => ({ ...target, ...fields[i] }));
const HOLDS = { holdsPlace: true };
const SERVO = { sequences: ['servo 9'] };
const constrained = withFields(scattered(12, 900), { 1: SERVO, 2: SERVO, 4: SERVO, 6: HOLDS, 8: SERVO, 11: SERVO });
const SHAPES = [{}, { open: true }, { start: '-90,0,45' }, { firstTarget: 3 }, { lastTarget: 9, open: true }];

describe('targets that hold their place or are in a sequence', () => {
  it.each(['search', 'discretized', 'alternating', 'nearest-neighbor', 'angular'])(
    'keep their order with algorithm %s',
    async (algorithm) => {
      for (const shape of SHAPES) {
        const made = await plan({ targets: constrained }, { algorithm, ...shape });
        expect(keepsConstraints(constrained, orderOf(made))).toBe(true);
      }
    },
  );

  it.each([
    [{ graphSolver: 'lin-kernighan' }, /graphSolver lin-kernighan cannot keep to the order .* Use search/],
    [{ graphSolver: 'approximation' }, /graphSolver approximation cannot keep to the order/],
    [{ graphFile: join(tmpdir(), 'refused.gtsp') }, /graph file cannot express the order/],
  ])('are refused by %o', async (options, pattern) => {
    const made = plan({ targets: constrained }, { algorithm: 'discretized', ...options });
    await expect(made).rejects.toMatchObject(refusal(pattern));
  });

  it('keep their order among lines, climbs and a fence, on two threads', async () => {
    const targets = constrained.map((target, i) => ({
      ...target,
      altitude: 100 + 25 * (i % 3),
      ...(i % 4 === 0 && { x2: target.x + 60, y2: target.y }),
    }));
    const fence = { zones: [{ inclusion: false, polygon: box(380, 560, 440, 620) }] };
    const made = await planOnWorkers({ targets, fence }, { threads: 2, iterations: 500 });
    expect(keepsConstraints(targets, orderOf(made))).toBe(true);
  });

  it('leave the others free to come between them', async () => {
    const targets = withFields(points([0, 0], [900, 0], [600, 0], [300, 0]), [SERVO, SERVO]);
    expect(orderOf(await plan({ targets }, { open: true }))).toEqual([0, 3, 2, 1]);
  });

  it('are flown as with keepOrder when all hold their place', async () => {
    const targets = scattered(9, 400);
    const held = await plan({ targets: targets.map((target) => ({ ...target, ...HOLDS })) });
    expect(held.segments).toEqual((await plan({ targets }, { keepOrder: true })).segments);
  });

  it('change nothing where they ask nothing', async () => {
    const targets = scattered(9, 400);
    const idle = withFields(targets, [SERVO, { holdsPlace: false, sequences: [] }]);
    expect((await plan({ targets: idle })).segments).toEqual((await plan({ targets })).segments);
  });

  it('still divide the others when they are skipped', async () => {
    const targets = withFields(points([0, 0], [900, 0], [0, 2000], [300, 0], [600, 0]), { 2: HOLDS });
    const fence = { zones: [{ inclusion: false, center: { x: 0, y: 2000 }, radius: 100 }] };
    const made = await plan({ targets, fence }, { open: true, skipUnreachable: true });
    expect(made.skipped).toEqual([2]);
    expect(orderOf(made)).toEqual([0, 1, 4, 3]);
  });

  it('come back from a saved plan', async () => {
    const folder = await mkdtemp(join(tmpdir(), 'order-'));
    onTestFinished(() => rm(folder, { recursive: true }));
    await write(join(folder, 'plan.json'), { plan: await plan({ targets: constrained }) });
    expect((await readTargets(join(folder, 'plan.json'))).targets).toMatchObject(constrained);
  });

  it('keep their order in the plain waypoints that a mission is compared with', async () => {
    // In the order given, the row is crossed three times.
    const row = points([0, 1000], [3000, 1000], [100, 1000], [3100, 1000]);
    const secondsOf = async (targets) => {
      const options = { home: '47,8,430', open: true, iterations: 50, threads: 1, fit: false };
      return (await planMission({ targets }, options)).mission!.plain!.seconds;
    };
    // At the stock 22 m/s. The shortest order, with the way from home, is under 6,400 m.
    const crossings = (3000 + 2900 + 3000) / 22;
    expect(await secondsOf(row.map((point) => ({ ...point, ...SERVO })))).toBeGreaterThan(crossings);
    expect(await secondsOf(row)).toBeLessThan(crossings);
  });
});

describe('duplicate targets', () => {
  const distancesOf = ({ visits }) => visits.toSorted((a, b) => a.index - b.index).map(({ distance }) => distance);
  const thereAndBack = points([0, 0], [600, 0], [0, 0]);

  it.each([
    ['a target that holds its place', { 1: HOLDS }],
    ['a sequence', { 1: SERVO, 2: SERVO }],
  ])('get a pass each where %s keeps them apart', async (_, fields) => {
    const [, there, back] = distancesOf(await plan({ targets: withFields(thereAndBack, fields) }, { open: true }));
    expect(back).toBeGreaterThan(there + 599.999);
  });

  it('share a pass where they follow each other', async () => {
    const targets = withFields(points([0, 0], [600, 0], [600, 0], [600, 0]), [{}, SERVO, { ...SERVO, ...HOLDS }]);
    expect(new Set(distancesOf(await plan({ targets })).slice(1)).size).toBe(1);
  });

  it('keep every constraint, however they are mixed with a first or last target', async () => {
    const random = new Random(1);
    const spots = scattered(3, 500);
    for (let round = 0; round < 60; round++) {
      const places = Array.from({ length: 6 }, () => spots[random.below(3)]);
      const targets = randomlyConstrained(places, random);
      const [firstTarget, lastTarget] = [random.below(3), 3 + random.below(3)];
      const others = [...targets.keys()].filter((i) => i !== firstTarget && i !== lastTarget);
      const ends = keepsConstraints(targets, [firstTarget, ...others, lastTarget]) ? { firstTarget, lastTarget } : {};
      const made = await plan({ targets }, { algorithm: 'nearest-neighbor', ...ends });
      expect(keepsConstraints(targets, orderOf(made))).toBe(true);
    }
  });
});

describe('a request is refused', () => {
  it.each([
    [{ firstTarget: 7 }, /firstTarget is 7, but target 6 must be flown before it: target 6 holds its place/],
    [{ firstTarget: 6 }, /firstTarget is 6, but target 5 must be flown before it: target 6 holds its place/],
    [{ firstTarget: 2 }, /firstTarget is 2, but target 1 must be flown before it: both are in the sequence "servo 9"/],
    [{ lastTarget: 0 }, /lastTarget is 0, but target 6 must be flown after it/],
    [{ lastTarget: 8 }, /lastTarget is 8, but target 11 must be flown after it/],
  ])('with %o against its constraints', async (options, pattern) => {
    await expect(plan({ targets: constrained }, options)).rejects.toMatchObject(refusal(pattern));
  });

  it.each([
    [{ holdsPlace: 'yes' }, /Target 0 has holdsPlace "yes": it must be true or false/],
    [{ sequences: 'servo 9' }, /Target 0 has sequences "servo 9": it must be a list of names/],
    [{ actions: [{ command: 203, frame: 2 }] }, /Target 0 has a command with no params/],
    [{ sequences: [9] }, /Target 0 has sequences \[9\]/],
  ])('with a target that has %o', async (fields, pattern) => {
    await expect(plan({ targets: withFields(scattered(2, 500), [fields]) })).rejects.toMatchObject(refusal(pattern));
  });
});

it('the validator passes a plan exactly when it keeps the constraints', async () => {
  const made = await plan({ targets: points([0, 0], [600, 0], [300, 0], [900, 0], [1500, 0], [1200, 0]) });
  const random = new Random(2);
  const verdicts = new Set();
  for (let round = 0; round < 200; round++) {
    const targets = randomlyConstrained(made.request.targets, random, 0.1, 0.2);
    const validate = () => validatePlan({ ...made, request: { targets } });
    const legal = keepsConstraints(targets, orderOf(made));
    if (legal) validate();
    else expect(validate).toThrow(/does not hold its place|sequence ".*" is not kept/);
    verdicts.add(legal);
  }
  expect(verdicts.size).toBe(2);
});
