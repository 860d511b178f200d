import { arc, DUBINS_TOLERANCE } from '../geometry/dubins.js';
import type { Segment } from '../geometry/path.js';
import { shift, type Pose } from '../geometry/pose.js';
import type { Airspace, Turn } from './airspace.js';

/** A pose with its two turns, which are worked out once however many others it is joined to. */
export interface TurningPose extends Pose {
  readonly left: Turn;
  readonly right: Turn;
}

/**
 * A Dubins word: an arc to `side` (1 is left), a middle and an arc to `lastSide`, in radii. The middle is a line, or an
 * arc the other way.
 */
interface Word {
  side: number;
  lastSide: number;
  curved: boolean;
  first: number;
  middle: number;
  last: number;
  total: number;
}

const kindOf = (side: number): Segment['kind'] => (side > 0 ? 'left' : 'right');

/** Joins two poses by the shortest clear path of three pieces: the Dubins path, or one of its seven longer siblings. */
export class Connector {
  /**
   * Scratch space, because the search asks for millions of connections. The lengths begin as fractions so that V8 lays
   * them out as doubles from the start.
   */
  private readonly words: Word[] = Array.from({ length: 8 }, () => ({
    side: 0,
    lastSide: 0,
    curved: false,
    first: 0.5,
    middle: 0.5,
    last: 0.5,
    total: 0.5,
  }));
  private count = 0;

  constructor(
    private readonly airspace: Airspace,
    private readonly turnRadius: number,
  ) {}

  withTurns(pose: Pose): TurningPose {
    const { airspace, turnRadius } = this;
    const { x, y, heading } = pose;
    return { x, y, heading, left: airspace.turn(pose, 1, turnRadius), right: airspace.turn(pose, -1, turnRadius) };
  }

  /** Whether the pose faces a wall (`ahead`), or has one at its back (`behind`), too near for any turn to miss it. */
  isTrapped(pose: TurningPose, direction: 'ahead' | 'behind'): boolean {
    return (
      Math.max(pose.left[direction], pose.right[direction]) < Math.PI / 2 &&
      !this.airspace.isLineClear(pose, shift(pose, direction === 'ahead' ? this.turnRadius : -this.turnRadius))
    );
  }

  /** Infinity if there is no such path under `bound`. */
  length(from: TurningPose, to: TurningPose, bound = Infinity): number {
    return (this.shortest(from, to, bound)?.total ?? Infinity) * this.turnRadius;
  }

  path(from: TurningPose, to: TurningPose): Segment[] | undefined {
    const word = this.shortest(from, to, Infinity);
    if (!word) return undefined;
    const kinds = [kindOf(word.side), word.curved ? kindOf(-word.side) : 'straight', kindOf(word.lastSide)] as const;
    const lengths = [word.first, word.middle, word.last];
    return kinds.map((kind, i) => ({ kind, length: lengths[i] * this.turnRadius })).filter(({ length }) => length > 0);
  }

  /** Lists the words whose end arcs are clear, and tests their middles, which costs more, from the shortest on. */
  private shortest(from: TurningPose, to: TurningPose, bound: number): Word | undefined {
    this.count = 0;
    for (let side = -1; side <= 1; side += 2) {
      this.addTangents(from, side, to, 1);
      this.addTangents(from, side, to, -1);
    }
    for (;;) {
      let best: Word | undefined;
      let least = bound / this.turnRadius;
      for (let i = 0; i < this.count; i++) {
        if (this.words[i].total < least) least = (best = this.words[i]).total;
      }
      if (!best || this.isMiddleClear(from, best)) return best;
      best.total = Infinity;
    }
  }

  /** Adds the words that lead from one of the first pose's circles to one of the second's, if their end arcs are clear. */
  private addTangents(from: TurningPose, side: number, to: TurningPose, lastSide: number): void {
    const out = side > 0 ? from.left : from.right;
    const into = lastSide > 0 ? to.left : to.right;
    const dx = (into.x - out.x) / this.turnRadius;
    const dy = (into.y - out.y) / this.turnRadius;
    // A tangent runs `straight` ahead while the centre moves `across` to its right.
    const across = side - lastSide;
    const squared = dx * dx + dy * dy - across * across;
    if (squared < -DUBINS_TOLERANCE) return;
    const straight = across !== 0 && squared < DUBINS_TOLERANCE ? 0 : Math.sqrt(squared);
    const sameCircle = across === 0 && straight < DUBINS_TOLERANCE;
    const heading = sameCircle ? to.heading : Math.atan2(dy * straight + across * dx, dx * straight - across * dy);
    const first = side * (heading - from.heading);
    const last = lastSide * (to.heading - heading);
    this.add(out, side, arc(first), false, straight, arc(last), into, lastSide);
    if (across !== 0 || straight >= 4 || sameCircle) return;
    // A third circle touches both, on either side.
    for (let sign = -1; sign <= 1; sign += 2) {
      const swing = Math.PI / 2 + sign * Math.acos(straight / 4);
      this.add(out, side, arc(first + swing), true, 2 * swing, arc(last + swing), into, lastSide);
    }
  }

  private add(
    out: Turn,
    side: number,
    first: number,
    curved: boolean,
    middle: number,
    last: number,
    into: Turn,
    lastSide: number,
  ): void {
    if (first > out.ahead || last > into.behind) return;
    const word = this.words[this.count++];
    word.side = side;
    word.lastSide = lastSide;
    word.curved = curved;
    word.first = first;
    word.middle = middle;
    word.last = last;
    word.total = first + middle + last;
  }

  private isMiddleClear(from: TurningPose, { side, curved, first, middle }: Word): boolean {
    const { airspace, turnRadius } = this;
    const centre = side > 0 ? from.left : from.right;
    const heading = from.heading + side * first;
    const dx = Math.cos(heading) * turnRadius;
    const dy = Math.sin(heading) * turnRadius;
    const x = centre.x + side * dy;
    const y = centre.y - side * dx;
    return curved
      ? airspace.turn({ x, y, heading }, -side, turnRadius).ahead >= middle
      : airspace.isLineClear({ x, y }, { x: x + middle * dx, y: y + middle * dy });
  }
}
