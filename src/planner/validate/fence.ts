import Flatbush from 'flatbush';
import { farthestFrom, nearestTo, nearestToEdge, sideOf } from './distances.js';
import { centreOfTurn, type Piece, type Spot } from './pieces.js';
import type { Walk } from './walk.js';

/** By the even-odd rule, as the autopilots decide it. */
function encloses(corners: readonly Spot[], p: Spot): boolean {
  const crossings = corners.filter((a, i) => {
    const b = corners[(i + 1) % corners.length];
    return a.y <= p.y !== b.y <= p.y && sideOf(p, a, b) > 0 === b.y > a.y;
  });
  return crossings.length % 2 === 1;
}

function boxAround(a: Spot, b: Spot, reach: number): [number, number, number, number] {
  return [
    Math.min(a.x, b.x) - reach,
    Math.min(a.y, b.y) - reach,
    Math.max(a.x, b.x) + reach,
    Math.max(a.y, b.y) + reach,
  ];
}

function indexOf(pieces: readonly Piece[]): Flatbush {
  const index = new Flatbush(pieces.length);
  for (const { from, to, curvature } of pieces) {
    const centre = curvature === 0 ? undefined : centreOfTurn(from, curvature);
    index.add(...(centre ? boxAround(centre, centre, 1 / Math.abs(curvature)) : boxAround(from, to, 0)));
  }
  index.finish();
  return index;
}

/** A path that starts on the right side of a zone and never comes near its edge stays on that side. */
export function* checkFence({ plan, pieces, projection, tolerance }: Walk): Generator<string> {
  const { fenceMargin = 0, request } = plan;
  if (!request.fence) return;
  const least = Math.max(fenceMargin - tolerance, Number.MIN_VALUE);
  const index = indexOf(pieces);
  const near = (a: Spot, b: Spot, reach: number): Piece[] =>
    index.search(...boxAround(a, b, reach + fenceMargin)).map((i) => pieces[i]);

  for (const [i, zone] of request.fence.zones.entries()) {
    let breach: Piece | undefined;
    if ('polygon' in zone) {
      const corners = zone.polygon.map((corner) => projection.point(corner));
      if (encloses(corners, plan.start) !== zone.inclusion) breach = pieces[0];
      corners.forEach((a, k) => {
        const b = corners[(k + 1) % corners.length];
        breach ??= near(a, b, 0).find((piece) => !(nearestToEdge(piece, a, b) >= least));
      });
    } else {
      const centre = projection.point(zone.center);
      breach = zone.inclusion
        ? pieces.find((piece) => !(zone.radius - farthestFrom(piece, centre) >= least))
        : near(centre, centre, zone.radius).find((piece) => !(nearestTo(piece, centre) - zone.radius >= least));
    }
    if (breach)
      yield `the segment at ${breach.distance} m does not keep ${fenceMargin} m from zone ${i + 1} of the fence`;
  }
}
