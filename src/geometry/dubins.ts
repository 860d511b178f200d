import type { Segment } from './path.js';
import { TAU, type Pose } from './pose.js';

/**
 * The Dubins length jumps by a full circle where an arc shrinks through nothing or two turning circles come to touch.
 * Within this tolerance (radians, and turning radii) the shorter side is taken, so a path may end a few times this
 * share of its length and radius from its goal.
 */
export const DUBINS_TOLERANCE = 1e-9;

type Kind = Segment['kind'];
const WORDS: readonly (readonly [Kind, Kind, Kind])[] = [
  ['left', 'straight', 'left'],
  ['right', 'straight', 'right'],
  ['left', 'straight', 'right'],
  ['right', 'straight', 'left'],
  ['left', 'right', 'left'],
  ['right', 'left', 'right'],
];

/** The three lengths, in radii, and the word of the shortest path so far: scratch space, so that nothing is allocated. */
const best = new Float64Array(4);

/** The angle turned, in [0, 2π), where a hair under a full circle counts as none. */
export function arc(angle: number): number {
  const turned = angle - TAU * Math.floor(angle / TAU);
  return turned > TAU - DUBINS_TOLERANCE || turned < 0 ? 0 : turned;
}

function offer(word: number, first: number, middle: number, last: number): void {
  if (first + middle + last < best[0] + best[1] + best[2]) {
    best[0] = first;
    best[1] = middle;
    best[2] = last;
    best[3] = word;
  }
}

/** Words that start and end with a turn to the same side (1 left, −1 right). (dx, dy) joins the two circles' centres. */
function offerSameSide(side: number, dx: number, dy: number, h0: number, h1: number): void {
  const word = side > 0 ? 0 : 1;
  const d = Math.sqrt(dx * dx + dy * dy);
  if (d < DUBINS_TOLERANCE) {
    offer(word, arc(side * (h1 - h0)), 0, 0);
    return;
  }
  const direction = Math.atan2(dy, dx);
  offer(word, arc(side * (direction - h0)), d, arc(side * (h1 - direction)));
  if (d < 4) {
    // A third circle touches both. Only the one whose arc is over half a turn can be shortest.
    const swing = Math.acos(d / 4) + Math.PI / 2;
    offer(word + 4, arc(side * (direction - h0) + swing), 2 * swing, arc(side * (h1 - direction) + swing));
  }
}

/** Words that start with a turn to `side` and end with one to the other. */
function offerCrossing(side: number, dx: number, dy: number, h0: number, h1: number): void {
  const squared = dx * dx + dy * dy - 4;
  if (squared < -DUBINS_TOLERANCE) return;
  // The root magnifies rounding, so circles that all but touch are taken to touch.
  const straight = squared < DUBINS_TOLERANCE ? 0 : Math.sqrt(squared);
  const direction = Math.atan2(dy * straight + 2 * side * dx, dx * straight - 2 * side * dy);
  offer(side > 0 ? 2 : 3, arc(side * (direction - h0)), straight, arc(side * (direction - h1)));
}

function findShortest(from: Pose, to: Pose, turnRadius: number): void {
  const dx = (to.x - from.x) / turnRadius;
  const dy = (to.y - from.y) / turnRadius;
  const h0 = from.heading;
  const h1 = to.heading;
  const s0 = Math.sin(h0);
  const c0 = Math.cos(h0);
  const s1 = Math.sin(h1);
  const c1 = Math.cos(h1);
  best[0] = Infinity;
  best[1] = best[2] = best[3] = 0;
  offerSameSide(1, dx - s1 + s0, dy + c1 - c0, h0, h1);
  offerSameSide(-1, dx + s1 - s0, dy - c1 + c0, h0, h1);
  offerCrossing(1, dx + s1 + s0, dy - c1 - c0, h0, h1);
  offerCrossing(-1, dx - s1 - s0, dy + c1 + c0, h0, h1);
  // Over a short way, rounding in the positions swamps the angles above, and a pose dead ahead could get a loop.
  const ahead = dx * c0 + dy * s0;
  const aside = dy * c0 - dx * s0;
  if (ahead > 0 && Math.abs(aside) + Math.abs(s1 - s0) + Math.abs(c1 - c0) < DUBINS_TOLERANCE) offer(0, 0, ahead, 0);
}

/** The length of the shortest path from one pose to another. */
export function dubinsLength(from: Pose, to: Pose, turnRadius: number): number {
  findShortest(from, to, turnRadius);
  return (best[0] + best[1] + best[2]) * turnRadius;
}

/** The shortest path from one pose to another: up to three segments, none of them empty. */
export function dubinsPath(from: Pose, to: Pose, turnRadius: number): Segment[] {
  findShortest(from, to, turnRadius);
  return WORDS[best[3]].map((kind, i) => ({ kind, length: best[i] * turnRadius })).filter(({ length }) => length > 0);
}
