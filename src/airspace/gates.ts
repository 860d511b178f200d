// A gate is a pose just clear of the fence, along it, that a detour may fly through. Gates are to an aircraft what the
// corners of a visibility graph are to a vehicle that turns on the spot: the nodes of the roadmap.
import simplify from 'simplify-js';
import { distance, headingTo, shift, TAU, wrapAngle, type Point, type Pose } from '../geometry/pose.js';
import type { Airspace } from './airspace.js';

/** Outlines with more corners than this in all are simplified, and their gates set back by the error. */
const MOST_CORNERS = 200;
/** In turning radii: how far a gate stands off the margin, and how wide a passage is still narrow. */
const STANDOFF = 0.01;
const NARROW = 6;

/** A pose at a distance and bearing from a point, square to that bearing. */
function abeam({ x, y }: Point, bearing: number, away: number): Pose {
  return { ...shift({ x, y, heading: bearing }, away), heading: bearing + Math.PI / 2 };
}

/** Gates round the part of a disc that spans `angle` about a bearing, such that the paths between them miss it. */
function around(centre: Point, radius: number, bearing: number, angle: number, turnRadius: number): Pose[] {
  const excess = Math.max(0, radius - turnRadius);
  // Round a disc wider than a turn, the path is a polygon with rounded corners. Its corners stand off by about a fifth
  // of a turning radius at most, with the step held between 0.1 and 0.9 radians.
  const widestStep = Math.max(0.1, Math.min(0.9, 2 * Math.acos(excess / (excess + 0.2 * turnRadius))));
  // An odd count puts a gate on the bisector, where the turn needs least room.
  const count = Math.ceil(angle / widestStep) | 1;
  const step = angle / count;
  const away = radius + excess * (1 / Math.cos(step / 2) - 1);
  return Array.from({ length: count }, (_, k) => abeam(centre, bearing + (k - (count - 1) / 2) * step, away));
}

/** Gates on both sides of a corner: round its outside, and on the turning circle that nests in its inside. */
function atCorner(before: Point, corner: Point, after: Point, margin: number, turnRadius: number): Pose[] {
  const heading = headingTo(before, corner);
  const bend = wrapAngle(headingTo(corner, after) - heading);
  const outwards = heading + bend / 2 - ((bend < 0 ? -1 : 1) * Math.PI) / 2;
  const nested = abeam(corner, outwards + Math.PI, (turnRadius + margin) / Math.cos(bend / 2) - turnRadius);
  return [...around(corner, margin, outwards, Math.abs(bend), turnRadius), nested];
}

/** Gates along an edge where the far side is near: to turn back there, the aircraft must first move over. */
function alongEdge(airspace: Airspace, a: Point, b: Point, margin: number, turnRadius: number): Pose[] {
  const count = Math.min(12, Math.floor(distance(a, b) / (4 * turnRadius)));
  return Array.from({ length: count }, (_, k) => (k + 0.5) / count)
    .map((t) => ({ x: a.x + t * (b.x - a.x), y: a.y + t * (b.y - a.y) }))
    .flatMap((foot) => [-1, 1].map((side) => abeam(foot, headingTo(a, b) + (side * Math.PI) / 2, margin)))
    .filter((gate) => !airspace.isLineClear(gate, shift(gate, 0, -NARROW * turnRadius)));
}

/** The polygons without repeated corners, simplified if need be, each with how far the true one may stray from it. */
function outlines({ zones }: Airspace, turnRadius: number): { corners: Point[]; stray: number }[] {
  const rings = zones.flatMap((zone) => ('polygon' in zone ? [[...zone.polygon, zone.polygon[0]]] : []));
  for (let tolerance = STANDOFF * turnRadius; ; tolerance *= 2) {
    const simplified = rings.map((ring) => {
      const corners = simplify(ring, tolerance, true);
      return { corners: corners.slice(1), stray: corners.length < ring.length ? tolerance : 0 };
    });
    const count = simplified.reduce((sum, { corners }) => sum + corners.length, 0);
    if (count <= MOST_CORNERS || tolerance > turnRadius / 2) return simplified;
  }
}

/**
 * Poses that skirt the fence, each to be flown either way. A shortest way round bends only where it touches the
 * margin, so it passes near some of them.
 */
export function gatePoses(airspace: Airspace, turnRadius: number): Pose[] {
  const margin = airspace.margin + STANDOFF * turnRadius;
  const ofCircles = airspace.zones.flatMap((zone) => {
    if ('polygon' in zone) return [];
    return zone.inclusion
      ? Array.from({ length: 12 }, (_, k) => abeam(zone.center, (TAU * k) / 12, zone.radius - margin))
      : around(zone.center, zone.radius + margin, 0, TAU, turnRadius);
  });
  const ofPolygons = outlines(airspace, turnRadius).flatMap(({ corners, stray }) =>
    corners.flatMap((corner, i) => {
      if (corners.length === 1) return around(corner, margin + stray, 0, TAU, turnRadius);
      const [before, after] = [corners.at(i - 1) as Point, corners[(i + 1) % corners.length]];
      return [
        ...atCorner(before, corner, after, margin + stray, turnRadius),
        ...alongEdge(airspace, corner, after, margin + stray, turnRadius),
      ];
    }),
  );
  return [...ofCircles, ...ofPolygons].filter((gate) => airspace.contains(gate));
}
