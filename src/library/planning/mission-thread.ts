import { once } from 'node:events';
import { ErrorCode, PlannerError } from '../../errors.js';
import type { Built } from '../../mission/build.js';
import { missionWorkers } from '../../worker-pool.js';
import type { Answer, Job } from './mission-worker.js';

/** A thread for one mission. It is taken early, so that a new one loads while the tour is planned. */
export class MissionThread {
  private readonly worker = missionWorkers.take();
  private readonly released = new AbortController();
  /** Until it fails or is cancelled. */
  private reusable = true;
  private readonly answer = this.listen();

  /** The mission, or why there can be none. A fault of ours, or cancellation, rejects. */
  async build(job: Job, signal?: AbortSignal): Promise<Built | PlannerError> {
    const stop = (): void => void this.worker.terminate();
    if (signal?.aborted) stop();
    signal?.addEventListener('abort', stop);
    this.worker.postMessage(job);
    const answer = await this.answer;
    signal?.removeEventListener('abort', stop);
    if (signal?.aborted) {
      this.reusable = false;
      throw new PlannerError(ErrorCode.Cancelled, 'Planning was cancelled.');
    }
    if ('built' in answer) return answer.built;
    const error = new PlannerError(answer.code, answer.message);
    if (error.code === ErrorCode.Internal) throw error;
    return error;
  }

  /** Keeps the worker for the next mission, though it keeps no process alive. */
  release(): void {
    this.released.abort();
    if (this.reusable) missionWorkers.giveBack(this.worker);
    else void this.worker.terminate();
  }

  private async listen(): Promise<Answer> {
    const { signal } = this.released;
    const ended = once(this.worker, 'exit', { signal }).then(() => Promise.reject(new Error('It ended.')));
    try {
      const [answer] = await Promise.race([once(this.worker, 'message', { signal }), ended]);
      return answer;
    } catch (error) {
      this.reusable = false;
      return { code: ErrorCode.Internal, message: `The mission's worker gave no answer: ${(error as Error).stack}` };
    }
  }
}
