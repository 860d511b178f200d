import { createRequire } from 'node:module';
import { Worker } from 'node:worker_threads';
import { ErrorCode, PlannerError } from '../errors.js';
import type { Answer, Job } from './mission-worker.js';

/** A thread that builds one mission. It is started early, so that it loads while the tour is planned. */
export class MissionThread {
  private readonly worker = new Worker(createRequire(import.meta.url).resolve('#dist/library/mission-worker.js'), {
    // Flags such as --input-type or --eval, which the host was run with, would stop a worker from starting.
    execArgv: [],
  });
  private readonly answer = new Promise<Answer>((resolve) => {
    const fail = (why: string): void => resolve({ code: ErrorCode.Internal, message: `The mission's worker ${why}` });
    this.worker.once('message', resolve);
    this.worker.once('error', (error: Error) => fail(`failed: ${error.stack ?? error.message}`));
    this.worker.once('exit', () => fail('ended without an answer.'));
  });

  /** The mission, or why there can be none. A fault of ours, or cancellation, rejects. */
  async build(job: Job, signal?: AbortSignal): Promise<Answer> {
    const stop = (): void => void this.stop();
    if (signal?.aborted) stop();
    signal?.addEventListener('abort', stop);
    this.worker.postMessage(job);
    const answer = await this.answer;
    signal?.removeEventListener('abort', stop);
    if (signal?.aborted) throw new PlannerError(ErrorCode.Cancelled, 'Planning was cancelled.');
    if ('code' in answer && answer.code === ErrorCode.Internal) throw new PlannerError(answer.code, answer.message);
    return answer;
  }

  async stop(): Promise<void> {
    await this.worker.terminate();
  }
}
