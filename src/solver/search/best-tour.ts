import { cycleStart, isCycle, rotated, type Task } from '../legs.js';
import type { Tour } from '../problem.js';

/** The shortest tour offered so far. A cycle is kept so that it begins where the task wants. */
export class BestTour {
  private kept: Tour;

  constructor(
    private readonly task: Task,
    first: Tour,
    private readonly onTour?: (tour: Tour) => void,
  ) {
    this.kept = { ...first, length: Infinity };
    this.offer(first);
  }

  get tour(): Tour {
    return this.kept;
  }

  offer({ order, ways, length }: Tour): void {
    // Among tours that the rules forbid, the later is nearer to one that they allow.
    if (length >= this.kept.length && this.kept.length < Infinity) return;
    const start = isCycle(this.task) ? cycleStart(this.task, order) : 0;
    this.kept = { order: rotated(order, start), ways: rotated(ways, start), length };
    if (length < Infinity) this.onTour?.(this.kept);
  }
}
