import type { Observable, Subscription } from 'rxjs';
import { ErrorCode, PlannerError } from '../errors.js';
import type { Packet } from './packet.js';

export function linkFailure(message: string): PlannerError {
  return new PlannerError(ErrorCode.Link, message);
}

/** Queues a link's packets, so that a protocol can be written as a loop that waits for the next one. */
export class Inbox {
  private readonly queue: Packet[] = [];
  private readonly subscription: Subscription;
  private failure?: PlannerError;
  private wake = (): void => {};
  private readonly onAbort = (): void => this.wake();

  constructor(
    private readonly packets: Observable<Packet>,
    readonly url: string,
    private readonly signal?: AbortSignal,
  ) {
    signal?.addEventListener('abort', this.onAbort);
    this.subscription = packets.subscribe({
      next: (packet) => {
        this.queue.push(packet);
        this.wake();
      },
      error: (error: Error) => {
        this.failure = linkFailure(`The link ${url} failed: ${explain(error)}.`);
        this.wake();
      },
    });
  }

  /** The next packet, or nothing once `performance.now` reaches the deadline. */
  async next(deadline: number): Promise<Packet | undefined> {
    if (this.queue.length === 0 && !this.failure && !this.signal?.aborted) {
      await new Promise<void>((resolve) => {
        // What arrived while this process was busy is read before the time counts as up.
        const timer = setTimeout(() => setImmediate(resolve), deadline - performance.now());
        this.wake = () => {
          clearTimeout(timer);
          resolve();
        };
      });
    }
    if (this.signal?.aborted) throw new PlannerError(ErrorCode.Cancelled, 'Cancelled.');
    if (this.failure && this.queue.length === 0) throw this.failure;
    return this.queue.shift();
  }

  /** Another queue of the same packets, from now on. */
  fork(): Inbox {
    return new Inbox(this.packets, this.url, this.signal);
  }

  drain(): Packet[] {
    return this.queue.splice(0);
  }

  close(): void {
    this.subscription.unsubscribe();
    this.signal?.removeEventListener('abort', this.onAbort);
  }
}

function explain({ code, message }: NodeJS.ErrnoException): string {
  if (code === 'ECONNREFUSED') return 'nothing is listening there';
  if (code === 'EADDRINUSE') return 'another program, a ground station perhaps, has that port';
  if (code === 'EADDRNOTAVAIL') return 'this machine has no such address to listen on';
  return message.replace(/^Error:? /, '');
}
