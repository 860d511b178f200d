import type { Task } from '../legs.js';
import type { Tour } from '../problem.js';
import { recombine } from './recombine.js';

const SIZE = 6;

/** Whether each site has the same two neighbours in both orders. */
function isSameOrder(a: readonly number[], b: readonly number[]): boolean {
  const n = a.length;
  const at = b.indexOf(a[0]);
  return [1, n - 1].some((step) => a.every((site, i) => site === b[(at + step * i) % n]));
}

/** The few shortest tours met, each in a different order. One that loses as a whole may still have a better part. */
export class Pool {
  private kept: Tour[] = [];

  constructor(private readonly task: Task) {}

  /** The shortest comes first. */
  get tours(): readonly Tour[] {
    return this.kept;
  }

  /** Offers a tour, and what comes of recombining it with each of the others in turn. */
  add(tour: Tour): void {
    const children = this.kept.map((other) => recombine(this.task, other, tour));
    const merged = children.reduce((best, child) => recombine(this.task, best, child), children[0] ?? tour);
    // The sort is stable. Among tours that the rules forbid, the later is nearer to one that they allow.
    const all = [merged, tour, ...this.kept].sort((a, b) => (a.length === b.length ? 0 : a.length - b.length));
    this.kept = all.filter(({ order }, i) => all.findIndex((first) => isSameOrder(first.order, order)) === i);
    this.kept.length = Math.min(SIZE, this.kept.length);
  }
}
