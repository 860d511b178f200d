/** An amount of search for each thread. It ends with whichever of the two runs out first. */
export interface Allotment {
  readonly moves: number;
  readonly seconds: number;
}

/** About what one thread does in a second. It only steers the choice of grid, and never ends a search. */
const USUAL_MOVES_PER_SECOND = 100_000;

export function expectedMoves({ moves, seconds }: Allotment): number {
  return Math.min(moves, seconds * USUAL_MOVES_PER_SECOND);
}

export function scaled({ moves, seconds }: Allotment, share: number): Allotment {
  return { moves: moves * share, seconds: seconds * share };
}

/** What is left of an allotment. Moves are spent by taking them; time passes by itself. */
export class Budget {
  private moves: number;
  private readonly deadline: number;

  constructor({ moves, seconds }: Allotment) {
    this.moves = moves;
    this.deadline = performance.now() + 1000 * seconds;
  }

  get left(): Allotment {
    return { moves: this.moves, seconds: Math.max(0, this.deadline - performance.now()) / 1000 };
  }

  /**
   * Takes a share of what is left. Where moves are counted, the time is only a backstop, and about three times the share
   * of it is given, so that a part which happens to be slow is not cut short while the whole has time to spare.
   */
  take(share: number): Allotment {
    const { moves, seconds } = this.left;
    if (!Number.isFinite(moves)) return { moves, seconds: seconds * share };
    return { moves: this.takeMoves(moves * share).moves, seconds: seconds * (1 - (1 - share) ** 3) };
  }

  /** Takes so many moves, or the last of them, with all the time that is left. */
  takeMoves(wanted: number): Allotment {
    const moves = Math.min(wanted, this.moves);
    this.moves -= moves;
    return { moves, seconds: this.left.seconds };
  }

  get isSpent(): boolean {
    return this.moves < 1 || this.left.seconds === 0;
  }
}

/** Where moves are counted, the clock has no say in this first share of the time. */
const LAG = 1 / 3;

/**
 * How much of an allotment is used, from 0 to 1. Counted moves alone decide that, unless they fall so far behind that
 * the time would run out first. So a search that ends in time does not depend on the machine's speed.
 */
export function shareUsed({ moves, seconds }: Allotment, movesMade: number, secondsGone: number): number {
  if (secondsGone >= seconds || movesMade >= moves) return 1;
  const byClock = secondsGone / seconds;
  return Number.isFinite(moves) ? Math.max(movesMade / moves, (byClock - LAG) / (1 - LAG)) : byClock;
}
