import type { Plan } from '../../model/plan.js';

export interface Spot {
  readonly x: number;
  readonly y: number;
}

export interface State extends Spot {
  readonly heading: number;
}

/** A segment in its place. `curvature` is 0 on a line and ±1/radius on an arc, positive to the left. */
export interface Piece {
  readonly from: State;
  readonly to: State;
  readonly curvature: number;
  /** How far along the path it begins. */
  readonly distance: number;
  readonly length: number;
}

export function apart(a: Spot, b: Spot): number {
  return Math.hypot(a.x - b.x, a.y - b.y);
}

export function angleBetween(a: number, b: number): number {
  return Math.abs(Math.atan2(Math.sin(a - b), Math.cos(a - b)));
}

export function centreOfTurn({ x, y, heading }: State, curvature: number): Spot {
  return { x: x - Math.sin(heading) / curvature, y: y + Math.cos(heading) / curvature };
}

function after(from: State, curvature: number, length: number): State {
  const heading = (from.heading + curvature * length) % (2 * Math.PI);
  if (curvature === 0)
    return { x: from.x + length * Math.cos(heading), y: from.y + length * Math.sin(heading), heading };
  return {
    x: from.x + (Math.sin(heading) - Math.sin(from.heading)) / curvature,
    y: from.y - (Math.cos(heading) - Math.cos(from.heading)) / curvature,
    heading,
  };
}

/** The plan's segments, laid end to end. A plan without any is one piece of no length. */
export function piecesOf({ start, segments, turnRadius }: Plan): Piece[] {
  let from: State = start;
  let distance = 0;
  return (segments.length > 0 ? segments : [{ kind: 'straight', length: 0 }]).map(({ kind, length }) => {
    const curvature = kind === 'straight' ? 0 : (kind === 'left' ? 1 : -1) / turnRadius;
    const piece = { from, to: after(from, curvature, length), curvature, distance, length };
    from = piece.to;
    distance += length;
    return piece;
  });
}

/** The index of the last item that begins at or before a distance, or 0. */
export function indexAt(items: readonly { readonly distance: number }[], distance: number): number {
  let low = 0;
  for (let high = items.length; high - low > 1;) {
    const middle = (low + high) >> 1;
    if (items[middle].distance <= distance) low = middle;
    else high = middle;
  }
  return low;
}

export function stateAt(pieces: readonly Piece[], distance: number): State {
  const piece = pieces[indexAt(pieces, distance)];
  return after(piece.from, piece.curvature, distance - piece.distance);
}

/** The length flown on arcs between two distances. */
export function turningBetween(pieces: readonly Piece[], from: number, to: number): number {
  let turning = 0;
  for (let i = indexAt(pieces, from); i < pieces.length && pieces[i].distance < to; i++) {
    const { curvature, distance, length } = pieces[i];
    if (curvature !== 0) turning += Math.max(0, Math.min(to, distance + length) - Math.max(from, distance));
  }
  return turning;
}
