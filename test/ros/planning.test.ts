import { Subject } from 'rxjs';
import { describe, expect, it } from 'vitest';
import { badInput, ErrorCode } from '../../src/errors.js';
import { Planning } from '../../src/ros/planning.js';

/** A job whose runs end when the test says so. */
function job(id: string) {
  const runs = [];
  const run = (control) => new Promise<string>((resolve, reject) => runs.push({ ...control, resolve, reject }));
  return { id, run, runs };
}

describe('planning', () => {
  it('abandons a job for a newer one, and ignores its late answer', async () => {
    const planning = new Planning(new Subject());
    const [old, newer] = [job('old'), job('new')];
    const outcomes = Promise.all([planning.submit(old), planning.submit(newer)]);
    expect([old.runs[0].signal.aborted, newer.runs[0].signal.aborted]).toEqual([true, false]);
    newer.runs[0].resolve('fresh');
    old.runs[0].resolve('stale');
    expect(await outcomes).toMatchObject([{ error: { code: ErrorCode.Cancelled } }, { result: 'fresh' }]);
    expect(planning.state.value).toMatchObject({ kind: 'planned', result: 'fresh' });
  });

  it('answers a job with its rerun, if that comes first', async () => {
    const reruns = new Subject<void>();
    const planning = new Planning(reruns);
    reruns.next();
    expect(planning.state.value.kind).toBe('idle');

    const only = job('only');
    const lengths: number[] = [];
    const outcome = planning.submit(only, ({ length }) => lengths.push(length));
    only.runs[0].onProgress({ length: 9 });
    reruns.next();
    only.runs[0].onProgress({ length: 8 });
    only.runs[1].onProgress({ length: 12 });
    only.runs[1].resolve('second');
    expect(await outcome).toMatchObject({ result: 'second' });
    expect(lengths).toEqual([9, 12]);
  });

  it('cancels only the job that is named', async () => {
    const planning = new Planning(new Subject());
    const running = job('running');
    const outcome = planning.submit(running);
    planning.cancel(job('other'));
    expect(running.runs[0].signal.aborted).toBe(false);
    planning.cancel(running);
    expect(running.runs[0].signal.aborted).toBe(true);
    expect(await outcome).toMatchObject({ error: { code: ErrorCode.Cancelled } });
  });

  it.each([
    [badInput('Set --allow-armed or turnRadius, not someThing.'), 2, 'Set allow_armed or turn_radius, not someThing.'],
    [new TypeError('oops'), 1, 'Internal error: oops'],
  ])("reports %s with a code and in the node's words", async (thrown, code, message) => {
    const outcome = await new Planning(new Subject()).submit({ id: 'bad', run: () => Promise.reject(thrown) });
    expect(outcome).toMatchObject({ kind: 'failed', error: { code, message } });
  });
});
