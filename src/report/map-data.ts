import { FRAME_NAMES } from '../earth/altitude.js';
import type { Point } from '../geometry/pose.js';
import { posesAt } from '../geometry/sampling.js';
import { ALTITUDE_FRAMES } from '../mavlink/frames.js';
import type { Plan, ProfilePoint } from '../model/plan.js';
import { stopsOf, type Drawing, type DrawnItem, type Shape } from './drawing.js';
import { figure, rounded } from './figures.js';
import { frameOf } from './frame.js';

/** Latitude and longitude, or north and east in metres. */
export type Spot = [number, number];

export interface MapTarget {
  readonly index: number;
  readonly at: Spot;
  readonly side: number;
  /** Along the path. Absent where the target was left out. */
  readonly distance?: number;
}

/** What the page's script is given. */
export interface MapData {
  readonly geographic: boolean;
  readonly frame: [Spot, Spot];
  readonly turnRadius: number;
  /** The path as a polyline, and how far along it each corner is. */
  readonly path: Spot[];
  readonly distances: readonly number[];
  readonly stops: readonly number[];
  readonly profile: readonly ProfilePoint[];
  readonly frameNames: typeof FRAME_NAMES;
  readonly targets: readonly MapTarget[];
  readonly shapes: readonly Shape<Spot>[];
  readonly items: readonly { readonly at: Spot; readonly text: string }[];
  readonly home?: Spot;
}

/** Web maps end at 85°. Nearer a pole than this, the local plane is shown instead. */
const LAST_LATITUDE = 82;
/** Radians of an arc to a corner, which keeps within 0.05% of the radius. Very long paths have fewer corners. */
const ARC_STEP = 0.06;
const MOST_ARC_CORNERS = 120_000;
/** A straight line in the plane bends on a web map. */
const LINE_STEP = 2000;

function itemText({ item: { seq, frame, z }, name }: DrawnItem): string {
  const height = Number.isFinite(z) ? `, ${figure(z)} m ${FRAME_NAMES[ALTITUDE_FRAMES[frame] ?? 'home']}` : '';
  return `Item ${seq}: ${name}${height}`;
}

function cornerDistances({ segments, turnRadius }: Plan): number[] {
  const turning = segments.reduce((sum, { kind, length }) => (kind === 'straight' ? sum : sum + length), 0);
  const arcStep = Math.max(ARC_STEP * turnRadius, turning / MOST_ARC_CORNERS);
  const distances = [0];
  let flown = 0;
  for (const { kind, length } of segments) {
    const count = Math.min(1000, Math.ceil(length / (kind === 'straight' ? LINE_STEP : arcStep)));
    for (let i = 1; i <= count; i++) {
      const distance = flown + (length * i) / count;
      // Corners that nearly coincide would, once rounded, point the aircraft anywhere.
      if (distance - distances[distances.length - 1] > arcStep / 8) distances.push(distance);
    }
    flown += length;
  }
  distances[Math.max(1, distances.length - 1)] = flown;
  return distances;
}

export function mapData(plan: Plan, drawing: Drawing): MapData {
  const plane = drawing.plane && Math.abs(drawing.plane.origin.lat) < LAST_LATITUDE ? drawing.plane : undefined;
  const { west, south, east, north } = frameOf(plan, drawing);
  const decimals = Math.max(2, Math.ceil(6 - Math.log10(Math.max(east - west, north - south))));
  const spot = (point: Point): Spot => {
    if (!plane) return [rounded(point.y, decimals), rounded(point.x, decimals)];
    const { lat, lon } = plane.toGeographic(point);
    // Longitudes run on past ±180°, so that a path across the antimeridian stays in one piece.
    return [rounded(lat, 7), rounded(lon - 360 * Math.round((lon - plane.origin.lon) / 360), 7)];
  };
  const along = (distance: number): number => rounded(distance, decimals);
  const distances = cornerDistances(plan);

  return {
    geographic: plane !== undefined,
    frame: [spot({ x: west, y: south }), spot({ x: east, y: north })],
    turnRadius: plan.turnRadius,
    path: posesAt(plan, distances).map(spot),
    distances: distances.map(along),
    stops: stopsOf(plan).map(along),
    profile: plan.profile ?? [],
    frameNames: FRAME_NAMES,
    targets: drawing.targets.map((at) => ({
      index: at.index,
      at: spot(at),
      side: rounded(at.side),
      distance: at.visit && along(at.visit.distance),
    })),
    shapes: drawing.shapes.map((shape) =>
      'points' in shape ? { ...shape, points: shape.points.map(spot) } : { ...shape, center: spot(shape.center) },
    ),
    items: drawing.items.map((at) => ({ at: spot(at), text: itemText(at) })),
    home: drawing.home && spot(drawing.home),
  };
}
