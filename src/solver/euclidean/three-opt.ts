import type { Random } from '../random.js';
import { Ring } from './ring.js';

export type Metric = (a: number, b: number) => number;

/**
 * Iterated 3-opt for the symmetric travelling salesman problem. In Lin and Kernighan's notation, a move drops the edges
 * t1–t2, t3–t4 and t5–t6, and adds t2–t3, t4–t5 and t6–t1. It is tried only from nodes whose edges have changed, which
 * wait in a queue.
 */
export class ThreeOpt {
  private readonly ring: Ring;
  /** The shortest order met, while the ring holds one that is `excess` longer. */
  private record: number[] | undefined;
  private excess = 0;
  private readonly queue: number[] = [];
  private readonly queued: Uint8Array;

  /** Gains under `noise` are taken for rounding. */
  constructor(
    order: readonly number[],
    private readonly d: Metric,
    private readonly neighbours: readonly (readonly number[])[],
    private readonly noise: number,
  ) {
    this.ring = new Ring(Int32Array.from(order));
    this.queued = new Uint8Array(order.length);
  }

  /** Descends from the first order, until no move gains. */
  descendAll(stopped: () => boolean): void {
    for (const node of this.ring.order) this.wake(node);
    this.descend(stopped);
    this.ring.keep();
  }

  get best(): number[] {
    return this.record ?? [...this.ring.order];
  }

  /** Rearranges three nearby stretches (a double bridge), descends again, and keeps a result at most `slack` longer. */
  kick(random: Random, slack: number): void {
    const { ring, d } = this;
    const span = Math.min(30, (ring.order.length - 2) / 3) | 0;
    if (span < 1) return;
    const a = random.below(ring.order.length);
    const b = ring.step(a, 1 + random.below(span));
    const c = ring.step(b, 1 + random.below(span));
    const e = ring.step(c, 1 + random.below(span));
    const [a1, b1, c1, e1] = [a, b, c, e].map((node) => ring.step(node, 1));
    const loss = d(a, c1) + d(e, b1) + d(c, a1) + d(b, e1) - d(a, a1) - d(b, b1) - d(c, c1) - d(e, e1);
    this.exchange(a, a1, e, e1);
    this.exchange(a, e, c1, c);
    this.exchange(e, c, b1, b);
    this.exchange(c, b, a1, e1);
    const change = loss - this.descend();
    if (change > slack) return ring.undo();
    this.excess += change;
    if (this.excess <= this.noise) [this.record, this.excess] = [undefined, 0];
    else this.record ??= ring.kept();
    ring.keep();
  }

  private wake(node: number): void {
    if (this.queued[node]) return;
    this.queued[node] = 1;
    this.queue.push(node);
  }

  private exchange(a: number, b: number, c: number, d: number): void {
    this.ring.exchange(a, b, c, d);
    this.wake(a);
    this.wake(b);
    this.wake(c);
    this.wake(d);
  }

  /** Improves the order from each queued node until none is left. Returns the gain. */
  private descend(stopped?: () => boolean): number {
    let total = 0;
    let done = 0;
    // The queue grows while it is walked.
    for (const t1 of this.queue) {
      this.queued[t1] = 0;
      if (++done % 1024 === 0 && stopped?.()) break;
      total += this.improve(t1, 1) || this.improve(t1, -1);
    }
    for (let i = done; i < this.queue.length; i++) this.queued[this.queue[i]] = 0;
    this.queue.length = 0;
    return total;
  }

  /** Makes the first gainful move that drops the edge from t1 in `direction`, and returns its gain. */
  private improve(t1: number, direction: number): number {
    const { ring, d, noise } = this;
    const t2 = ring.step(t1, direction);
    const dropped = d(t1, t2);
    for (const t3 of this.neighbours[t2]) {
      const g1 = dropped - d(t2, t3);
      if (g1 <= noise) break;
      if (t3 === t1 || t3 === ring.step(t2, direction)) continue;
      const t4 = ring.step(t3, -direction);
      const closed = g1 + d(t3, t4) - d(t4, t1);
      if (closed > noise) {
        this.exchange(t1, t2, t4, t3);
        return closed;
      }
      const gain = this.reverseTwice(t1, t2, t3, g1, direction) || this.moveStretch(t1, t2, t3, g1, direction);
      if (gain > 0) return gain;
    }
    return 0;
  }

  /** With t4 before t3: one 2-exchange upon another. */
  private reverseTwice(t1: number, t2: number, t3: number, g1: number, direction: number): number {
    const { ring, d, noise } = this;
    const t4 = ring.step(t3, -direction);
    const open = g1 + d(t3, t4);
    for (const t5 of this.neighbours[t4]) {
      const g2 = open - d(t4, t5);
      if (g2 <= noise) break;
      if (t5 === t3 || t5 === t1) continue;
      const t6 = ring.step(t5, ring.between(t2, t5, t4, direction) ? direction : -direction);
      const gain = g2 + d(t5, t6) - d(t6, t1);
      if (t6 === t4 || gain <= noise) continue;
      this.exchange(t1, t2, t4, t3);
      this.exchange(t1, t4, t6, t5);
      return gain;
    }
    return 0;
  }

  /** With t4 after t3: t2…t3 closes into a loop, which is opened at t5 and put back. */
  private moveStretch(t1: number, t2: number, t3: number, g1: number, direction: number): number {
    const { ring, d, noise } = this;
    const t4 = ring.step(t3, direction);
    if (t4 === t1) return 0;
    const open = g1 + d(t3, t4);
    for (const t5 of this.neighbours[t4]) {
      const g2 = open - d(t4, t5);
      if (g2 <= noise) break;
      if (t5 === t3 || !ring.between(t2, t5, t3, direction)) continue;
      let t6 = ring.step(t5, direction);
      let gain = g2 + d(t5, t6) - d(t6, t1);
      if (gain > noise) {
        this.exchange(t1, t2, t3, t4);
        this.exchange(t1, t3, t6, t5);
        this.exchange(t3, t5, t2, t4);
        return gain;
      }
      t6 = ring.step(t5, -direction);
      gain = g2 + d(t5, t6) - d(t6, t1);
      if (t5 !== t2 && gain > noise) {
        this.exchange(t1, t2, t6, t5);
        this.exchange(t2, t5, t3, t4);
        return gain;
      }
    }
    return 0;
  }
}
