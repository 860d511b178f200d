import { setMaxListeners } from 'node:events';
import { availableParallelism } from 'node:os';
import { MessageChannel, type Worker, type MessagePort } from 'node:worker_threads';
import { ErrorCode, PlannerError } from '../errors.js';
import { deadlineIn, endOfSearch, now } from '../model/deadline.js';
import type { Plan, PlanControl } from '../model/plan.js';
import type { PlanRequest } from '../model/request.js';
import { planningWorkers } from '../worker-pool.js';
import { usesHelpers } from './algorithms/settings.js';
import { earlierOf } from './problem/warm-start.js';
import { applySettings } from './request/apply-settings.js';
import type { TourSettings } from './settings.js';
import type { Assignment, News, Role } from './workers/messages.js';

/** Up to this many targets, one thread is done before a second has started. */
const FEW_TARGETS = 6;
/** Workers that have searched more targets than this are not kept, so that their memory is freed. */
const MOST_TO_KEEP_FOR = 500;

function threadCount({ request, settings }: Assignment): number {
  const alone = request.targets.length <= FEW_TARGETS || settings.keepOrder || !usesHelpers(settings);
  return alone ? 1 : (settings.threads ?? availableParallelism());
}

function startWorker(role: Role, ports: MessagePort[]): Worker {
  const worker = planningWorkers.take();
  worker.postMessage(role, ports);
  return worker;
}

const cancelled = (): PlannerError => new PlannerError(ErrorCode.Cancelled, 'Planning was cancelled.');

function crashed(cause: Error): PlannerError {
  return new PlannerError(ErrorCode.Internal, `A planning worker crashed: ${cause.message}`, { cause });
}

/** Plans on worker threads, and resolves with a plan that the validator has passed. `endsAt` is from `endOfSearch`. */
export async function planTour(
  given: PlanRequest,
  settings: TourSettings,
  control: PlanControl = {},
  endsAt?: number,
): Promise<Plan> {
  const calledAt = now();
  const { signal, finish, onProgress, previous } = control;
  const request = applySettings(given, settings);
  if (signal?.aborted) throw cancelled();
  endsAt ??= endOfSearch(deadlineIn(settings.timeLimit), request.targets.length, 0);
  const assignment = { request, settings, endsAt, earlier: previous && earlierOf(previous) };

  const stop = new Int32Array(new SharedArrayBuffer(4));
  const workers: Worker[] = [];
  const ended = new AbortController();
  setMaxListeners(0, ended.signal);
  let areIdle = false;
  const whenAborted = (source: AbortSignal | undefined, act: () => void): void => {
    if (source?.aborted) act();
    else source?.addEventListener('abort', act, { signal: ended.signal });
  };
  try {
    return await new Promise<Plan>((resolve, reject) => {
      whenAborted(signal, () => reject(cancelled()));
      whenAborted(finish, () => Atomics.store(stop, 0, 1));
      const channels = Array.from({ length: threadCount(assignment) - 1 }, () => new MessageChannel());
      const helpers = channels.map(({ port1 }) => port1);
      workers.push(startWorker({ stop, assignment, helpers }, helpers));
      for (const { port2 } of channels) workers.push(startWorker({ stop, lead: port2 }, [port2]));
      const listen = <T>(worker: Worker, event: string, listener: (value: T) => void): void => {
        worker.on(event, listener);
        ended.signal.addEventListener('abort', () => worker.off(event, listener));
      };
      for (const worker of workers) {
        listen(worker, 'error', (error: Error) => reject(crashed(error)));
        listen(worker, 'exit', (code: number) => reject(crashed(new Error(`it ended with status ${code}.`))));
      }
      listen(workers[0], 'message', (news: News) => {
        areIdle = !('length' in news);
        if ('plan' in news) resolve({ ...news.plan, request });
        else if ('error' in news) reject(new PlannerError(news.error.code, news.error.message));
        else {
          try {
            onProgress?.({ length: news.length, seconds: now() - calledAt });
          } catch (error) {
            reject(error);
          }
        }
      });
    });
  } finally {
    ended.abort();
    const keeps = areIdle && request.targets.length <= MOST_TO_KEEP_FOR;
    // A helper may still be at a job whose answer is no longer wanted.
    Atomics.store(stop, 0, 1);
    for (const worker of workers) void (keeps ? planningWorkers.giveBack(worker) : worker.terminate());
  }
}
