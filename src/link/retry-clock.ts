const FIRST_WAIT_MS = 500;
const SHORTEST_WAIT_MS = 20;
/** The mission protocol's own timeout. */
const LONGEST_WAIT_MS = 1500;
/** Gentle, because a radio loses packets to noise and not to load. */
const BACKOFF = 1.1;

/**
 * How long to wait for an answer before asking again: the round trip and its spread, estimated as TCP does (RFC 6298).
 * A fast link then recovers from a loss in milliseconds, and a slow radio is not flooded.
 */
export class RetryClock {
  waitMs = FIRST_WAIT_MS;
  private mean?: number;
  private spread = 0;

  /** Only for a question that was asked once: otherwise there is no knowing which copy was answered. */
  answeredIn(ms: number): void {
    this.spread = this.mean === undefined ? ms / 2 : 0.75 * this.spread + 0.25 * Math.abs(ms - this.mean);
    this.mean = 0.875 * (this.mean ?? ms) + 0.125 * ms;
    const wait = this.mean + Math.max(4 * this.spread, this.mean / 4);
    this.waitMs = Math.min(Math.max(wait, SHORTEST_WAIT_MS), LONGEST_WAIT_MS);
  }

  /** A stall leaves a wait so long that a vehicle would give the next transfer up too. */
  forget(): void {
    this.waitMs = FIRST_WAIT_MS;
    this.mean = undefined;
  }

  unanswered(): void {
    this.waitMs = Math.min(this.waitMs * BACKOFF, LONGEST_WAIT_MS);
  }
}
