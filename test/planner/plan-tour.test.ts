import type { Worker } from 'node:worker_threads';
import { afterEach, beforeEach, describe, expect, it } from 'vitest';
import { ErrorCode } from '../../src/errors.js';
import { validatePlan } from '../../src/planner/validate/validate-plan.js';
import { planningWorkers } from '../../src/worker-pool.js';
import { planOnWorkers, scattered } from './planning.js';

const targets = scattered(40, 600);
const endless = { iterations: undefined, timeLimit: 3600 };

describe('planning on workers', () => {
  let workers: Worker[];
  const note = (worker: Worker) => workers.push(worker);
  beforeEach(() => {
    workers = [];
    process.on('worker', note);
  });
  afterEach(async () => {
    process.off('worker', note);
    // Each worker has ended, or is idle in the pool, which is emptied here.
    for (const worker of [...planningWorkers['idle']]) await worker.terminate();
    await expect.poll(() => workers.filter(({ threadId }) => threadId !== -1)).toEqual([]);
  });

  it.each([1, 2])('gives the same bytes for the same input on %i threads', async (threads) => {
    const [first, second] = await Promise.all([0, 1].map(() => planOnWorkers({ targets }, { threads })));
    expect(JSON.stringify(first)).toBe(JSON.stringify(second));
    expect(workers).toHaveLength(2 * threads);
    validatePlan(JSON.parse(JSON.stringify(first)));
  });

  it('keeps its workers for the next plan, which comes out the same', async () => {
    const first = await planOnWorkers({ targets }, { threads: 1 });
    await planOnWorkers({ targets: scattered(9, 300) }, { threads: 1 }, { finish: AbortSignal.abort() });
    expect(await planOnWorkers({ targets }, { threads: 1 })).toEqual(first);
    expect(workers).toHaveLength(1);
  });

  it('starts one thread for a handful of targets', async () => {
    await planOnWorkers({ targets: targets.slice(0, 4) }, { threads: 8 });
    expect(workers).toHaveLength(1);
  });

  it('rejects as cancelled, before it starts or in the search', async () => {
    const cancelled = { code: ErrorCode.Cancelled };
    await expect(planOnWorkers({ targets }, {}, { signal: AbortSignal.abort() })).rejects.toMatchObject(cancelled);
    expect(workers).toEqual([]);
    const abort = new AbortController();
    const control = { signal: abort.signal, onProgress: () => abort.abort() };
    await expect(planOnWorkers({ targets }, endless, control)).rejects.toMatchObject(cancelled);
  });

  it('delivers the best tour so far when told to finish', async () => {
    const finish = new AbortController();
    const lengths: number[] = [];
    const onProgress = ({ length }: { length: number }) => (lengths.push(length), finish.abort());
    const plan = await planOnWorkers({ targets }, { ...endless, threads: 2 }, { finish: finish.signal, onProgress });
    expect(plan.visits).toHaveLength(40);
    expect(plan.length).toBeLessThanOrEqual(Math.min(...lengths) + 1e-6);
  });

  it('still gives a tour when told to finish before it has begun, or with no time to speak of', async () => {
    expect((await planOnWorkers({ targets }, endless, { finish: AbortSignal.abort() })).visits).toHaveLength(40);
    expect((await planOnWorkers({ targets }, { ...endless, timeLimit: 0.001 })).visits).toHaveLength(40);
  });

  it.each([0, 1])('turns the death of worker %i into a typed error', async (victim) => {
    const planning = planOnWorkers({ targets: scattered(2000, 5000) }, { ...endless, threads: 2 });
    await expect.poll(() => workers).toHaveLength(2);
    await Promise.all([
      expect(planning).rejects.toMatchObject({ code: ErrorCode.Internal, message: expect.stringMatching(/crashed/) }),
      workers[victim].terminate(),
    ]);
  });

  it("carries an error's code across from the worker", async () => {
    const wide = [
      { lat: 47, lon: 8 },
      { lat: 0, lon: 0 },
    ];
    await expect(planOnWorkers({ targets: wide })).rejects.toMatchObject({
      name: 'PlannerError',
      code: ErrorCode.BadInput,
      message: expect.stringMatching(/too wide for one plane/),
    });
  });

  it('refuses over 20,000 targets without starting a worker', async () => {
    await expect(planOnWorkers({ targets: scattered(20_001, 1e5) })).rejects.toThrow(/20001 targets.*at most 20000/);
    expect(workers).toEqual([]);
  });
});
