import { apart, centreOfTurn, type Piece, type Spot } from './pieces.js';

/** The point of the line from `a` to `b` that is nearest to `p`. */
function nearestOnLine(p: Spot, a: Spot, b: Spot): Spot {
  const [dx, dy] = [b.x - a.x, b.y - a.y];
  const t = Math.min(1, Math.max(0, ((p.x - a.x) * dx + (p.y - a.y) * dy) / (dx * dx + dy * dy) || 0));
  return { x: a.x + t * dx, y: a.y + t * dy };
}

/** Positive if `p` is left of the line from `a` to `b`. */
export function sideOf(p: Spot, a: Spot, b: Spot): number {
  return (b.x - a.x) * (p.y - a.y) - (b.y - a.y) * (p.x - a.x);
}

/** Whether an arc passes the ray from its centre in the direction (dx, dy). */
function sweeps({ from, curvature, length }: Piece, dx: number, dy: number): boolean {
  const headingThere = Math.atan2(dy, dx) + (Math.sign(curvature) * Math.PI) / 2;
  const turn = (Math.sign(curvature) * (headingThere - from.heading)) % (2 * Math.PI);
  return (turn < 0 ? turn + 2 * Math.PI : turn) <= length * Math.abs(curvature);
}

export function nearestTo(piece: Piece, p: Spot): number {
  const { from, to, curvature } = piece;
  if (curvature === 0) return apart(p, nearestOnLine(p, from, to));
  const centre = centreOfTurn(from, curvature);
  return sweeps(piece, p.x - centre.x, p.y - centre.y)
    ? Math.abs(apart(p, centre) - 1 / Math.abs(curvature))
    : Math.min(apart(p, from), apart(p, to));
}

export function farthestFrom(piece: Piece, p: Spot): number {
  const { from, to, curvature } = piece;
  const centre = curvature === 0 ? undefined : centreOfTurn(from, curvature);
  return centre && sweeps(piece, centre.x - p.x, centre.y - p.y)
    ? apart(p, centre) + 1 / Math.abs(curvature)
    : Math.max(apart(p, from), apart(p, to));
}

/** The least distance from a piece to the edge from `a` to `b`: at an end of either, at a crossing, or square to both. */
export function nearestToEdge(piece: Piece, a: Spot, b: Spot): number {
  const { from, to, curvature } = piece;
  const toEdge = (p: Spot): number => apart(p, nearestOnLine(p, a, b));
  const atEnds = Math.min(toEdge(from), toEdge(to), nearestTo(piece, a), nearestTo(piece, b));
  if (curvature === 0) {
    const crosses = sideOf(from, a, b) * sideOf(to, a, b) < 0 && sideOf(a, from, to) * sideOf(b, from, to) < 0;
    // On one straight line, the four signs are nothing but rounding.
    const inLine = Math.max(Math.abs(sideOf(from, a, b)), Math.abs(sideOf(to, a, b))) < 1e-7 * apart(a, b);
    return crosses && !inLine ? 0 : atEnds;
  }

  const span = apart(a, b);
  if (span === 0) return atEnds;
  const radius = 1 / Math.abs(curvature);
  const centre = centreOfTurn(from, curvature);
  // The centre, measured along the edge from `a` and to its left.
  const [ux, uy] = [(b.x - a.x) / span, (b.y - a.y) / span];
  const along = (centre.x - a.x) * ux + (centre.y - a.y) * uy;
  const left = sideOf(centre, a, b) / span;
  const passes = (t: number): boolean =>
    t >= 0 && t <= span && sweeps(piece, a.x + t * ux - centre.x, a.y + t * uy - centre.y);
  if (Math.abs(left) > radius) return passes(along) ? Math.abs(left) - radius : atEnds;
  const half = Math.sqrt(radius * radius - left * left);
  return passes(along - half) || passes(along + half) ? 0 : atEnds;
}
