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

  /** Takes a share of what is left. */
  take(share: number): Allotment {
    const taken = scaled(this.left, share);
    if (Number.isFinite(this.moves)) this.moves -= taken.moves;
    return taken;
  }
}
