import { createRequire } from 'node:module';
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';

/**
 * Worker threads that run one file, and are kept between jobs. A kept one needs no loading, and its code is compiled by
 * then, so a small job takes a fraction of the time. It keeps no process alive.
 */
export class WorkerPool {
  private readonly idle = new Set<Worker>();

  /** @param file As the package imports it: `#dist/...`. */
  constructor(private readonly file: string) {}

  /** Starts a worker unless one is idle, so that it loads while the caller does other work. */
  warm(): void {
    if (this.idle.size === 0) this.giveBack(this.start());
  }

  /** The worker is the caller's, to give back or to terminate. */
  take(): Worker {
    const [worker = this.start()] = this.idle;
    this.idle.delete(worker);
    worker.ref();
    return worker;
  }

  /** Only for a worker that has nothing left to do. */
  giveBack(worker: Worker): void {
    if (this.idle.size >= availableParallelism()) return void worker.terminate();
    worker.unref();
    this.idle.add(worker);
  }

  private start(): Worker {
    // Flags such as --input-type or --eval, which the host was run with, would stop a worker from starting.
    const worker = new Worker(createRequire(import.meta.url).resolve(this.file), { execArgv: [] });
    const forget = (): void => void this.idle.delete(worker);
    return worker.on('error', forget).on('exit', forget);
  }
}

/** Each searches for a tour, alone or as one of several. */
export const planningWorkers = new WorkerPool('#dist/planner/workers/worker.js');
/** Each makes a mission of a tour, and checks it. */
export const missionWorkers = new WorkerPool('#dist/library/planning/mission-worker.js');
