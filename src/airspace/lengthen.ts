// Ways to make a leg longer between the same two poses, so that a climb or descent fits into it.
import { totalLength, TURN, type Path, type Segment } from '../geometry/path.js';
import { TAU, type Pose } from '../geometry/pose.js';
import { posesAt } from '../geometry/sampling.js';

type Leg = readonly Segment[];
/** Whether a whole circle is clear to the left (`side` 1) or right (−1) of a pose. */
type HasRoom = (pose: Pose, side: number) => boolean;

const SIDES = [['left', 'right'] as const, ['right', 'left'] as const];
/** Beyond this many circles, the last is drawn out instead. */
const MOST_CIRCLES = 20;
const MOST_SPOTS = 32;

/** The part of a leg between two distances. */
function between(leg: Leg, from: number, to: number): Segment[] {
  let end = 0;
  return leg.flatMap(({ kind, length }) => {
    const begin = end;
    end += length;
    const kept = from <= begin && to >= end ? length : Math.min(to, end) - Math.max(from, begin);
    return kept > 0 ? [{ kind, length: kept }] : [];
  });
}

function spliced(leg: Leg, at: number, removed: number, added: Leg): Segment[] {
  return [...between(leg, 0, at), ...added, ...between(leg, at + removed, Infinity)];
}

/** The leg with whole circles at each spot that has room for them, from its middle outwards. */
function* circled(path: Path, count: number, hasRoom: HasRoom): Generator<Leg> {
  const { segments, turnRadius } = path;
  const length = totalLength(segments);
  const steps = Math.min(MOST_SPOTS / 2, Math.ceil(length / turnRadius));
  for (let k = 0; k <= 2 * steps; k++) {
    // The middle, and then a step further out on each side in turn.
    const at = (length / 2) * (1 + ((k % 2 === 0 ? 1 : -1) * Math.ceil(k / 2)) / Math.max(1, steps));
    const [pose] = posesAt(path, [at]);
    for (const [kind] of SIDES) {
      if (hasRoom(pose, TURN[kind]))
        yield spliced(segments, at, 0, Array(count).fill({ kind, length: TAU * turnRadius }));
    }
  }
}

/** Where a leg turns through half a circle, equal lines at two opposite headings cancel out. */
function* drawnOut(leg: Leg, extra: number, turnRadius: number): Generator<Leg> {
  // How far the heading has turned at each joint, in metres of arc.
  const turned = [0];
  leg.forEach(({ kind, length }, i) => turned.push(turned[i] + TURN[kind] * length));
  const half = Math.PI * turnRadius;
  const spare = Math.max(...turned) - Math.min(...turned) - half;
  if (spare <= 0) return;
  const firstAt = (turn: number): number => {
    const i = leg.findIndex((_, k) => (turned[k] - turn) * (turned[k + 1] - turn) <= 0);
    return totalLength(leg.slice(0, i)) + Math.abs(turn - turned[i]);
  };
  const line: Leg = [{ kind: 'straight', length: extra / 2 }];
  for (const share of [0.5, 0.01, 0.99]) {
    const turn = Math.min(...turned) + share * spare;
    const [near, far] = [firstAt(turn), firstAt(turn + half)].sort((a, b) => a - b);
    yield spliced(spliced(leg, far, 0, line), near, 0, line);
  }
}

/** Arcs of α, 2α and α in place of 4 sin α of a line add 4(α − sin α), all in radii. */
function* swerved(leg: Leg, extra: number, turnRadius: number): Generator<Leg> {
  // Bisection for the least α that adds `extra`.
  let alpha = Math.PI;
  for (let step = Math.PI / 2; step > 1e-12; step /= 2) {
    if (4 * (alpha - step - Math.sin(alpha - step)) * turnRadius >= extra) alpha -= step;
  }
  const removed = 4 * Math.sin(alpha) * turnRadius;
  for (const [i, { kind, length }] of leg.entries()) {
    if (kind !== 'straight' || length < removed) continue;
    const at = totalLength(leg.slice(0, i)) + (length - removed) / 2;
    for (const [out, back] of SIDES) {
      const arcs = [out, back, out].map((side, k) => ({ kind: side, length: (k === 1 ? 2 : 1) * alpha * turnRadius }));
      yield spliced(leg, at, removed, arcs);
    }
  }
}

/**
 * Legs between the same two poses that are at least `least` long, shortest first. Most are exactly that long; a short
 * leg that is nearly straight can only gain a whole circle.
 */
export function* lengthened(path: Path, least: number, hasRoom: HasRoom): Generator<Leg> {
  const { segments: leg, turnRadius } = path;
  const extra = least - totalLength(leg);
  const circle = TAU * turnRadius;
  const count = Math.min(MOST_CIRCLES, Math.floor(extra / circle));
  const rest = extra - count * circle;
  if (count === 0) {
    yield* swerved(leg, rest, turnRadius);
    yield* drawnOut(leg, rest, turnRadius);
  } else {
    for (const looped of circled(path, count, hasRoom)) yield* drawnOut(looped, rest, turnRadius);
  }
  if (rest <= circle) yield* circled(path, count + 1, hasRoom);
}

/** About the length that `lengthened` will give a Dubins path of length `plain` between points `apart`. */
export function estimateLengthened(plain: number, apart: number, least: number, turnRadius: number): number {
  if (least <= plain) return plain;
  // A short, nearly straight leg has neither a line to swerve on nor half a circle to draw out.
  const isStiff = apart < 5 * turnRadius && plain < apart + 2.5 * turnRadius;
  return isStiff ? Math.max(least, plain + TAU * turnRadius) : least;
}
