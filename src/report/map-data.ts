import { FRAME_NAMES } from '../earth/altitude.js';
import type { Point } from '../geometry/pose.js';
import { ALTITUDE_FRAMES } from '../mavlink/frames.js';
import type { ProfilePoint } from '../model/plan.js';
import type { Drawing, DrawnItem, Shape } from './drawing.js';
import { figure, rounded } from './figures.js';
import { frameOf } from './frame.js';
import type { Trace } from './trace.js';

/** Latitude and longitude, or north and east in metres. */
export type Spot = [number, number];

export interface MapTarget {
  readonly index: number;
  readonly at: Spot;
  readonly side: number;
  /** Along the path. Absent where the target was left out. */
  readonly distance?: number;
}

export interface MapFinding {
  readonly label: string;
  readonly severity: 'error' | 'warning';
  readonly at: Spot;
}

/** What the page's script is given. */
export interface MapData {
  readonly geographic: boolean;
  readonly frame: [Spot, Spot];
  readonly turnRadius: number;
  /** The layer that `path` belongs to. Where that is the predicted track, it is among the shapes too. */
  readonly pathLayer: Trace['layer'];
  /** The trace as a polyline, and how far along it each corner is. */
  readonly path: Spot[];
  readonly distances: readonly number[];
  readonly stops: readonly number[];
  readonly profile: readonly ProfilePoint[];
  readonly frameNames: typeof FRAME_NAMES;
  readonly targets: readonly MapTarget[];
  readonly shapes: readonly Shape<Spot>[];
  readonly items: readonly { readonly seq: number; readonly at: Spot; readonly text: string }[];
  readonly findings: readonly MapFinding[];
  readonly rallyPoints: readonly { readonly at: Spot; readonly text: string }[];
  readonly home?: Spot;
}

/** Web maps end at 85°. Nearer a pole than this, the local plane is shown instead. */
const LAST_LATITUDE = 82;

function itemText({ item: { seq, frame, z }, name }: DrawnItem): string {
  const height = Number.isFinite(z) ? `, ${figure(z)} m ${FRAME_NAMES[ALTITUDE_FRAMES[frame] ?? 'home']}` : '';
  return `Item ${seq}: ${name}${height}`;
}

export function mapData(drawing: Drawing): MapData {
  const { trace } = drawing;
  const plane = drawing.plane && Math.abs(drawing.plane.origin.lat) < LAST_LATITUDE ? drawing.plane : undefined;
  const { west, south, east, north } = frameOf(drawing);
  const decimals = Math.max(2, Math.ceil(6 - Math.log10(Math.max(east - west, north - south))));
  const spot = (point: Point): Spot => {
    if (!plane) return [rounded(point.y, decimals), rounded(point.x, decimals)];
    const { lat, lon } = plane.toGeographic(point);
    // Longitudes run on past ±180°, so that a path across the antimeridian stays in one piece.
    return [rounded(lat, 7), rounded(lon - 360 * Math.round((lon - plane.origin.lon) / 360), 7)];
  };
  const along = (distance: number): number => rounded(distance, decimals);

  return {
    geographic: plane !== undefined,
    frame: [spot({ x: west, y: south }), spot({ x: east, y: north })],
    turnRadius: trace.turnRadius,
    pathLayer: trace.layer,
    path: trace.posesAt(trace.corners).map(spot),
    distances: trace.corners.map(along),
    stops: trace.stops.map(along),
    profile: trace.profile,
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
    items: drawing.items.map((at) => ({ seq: at.item.seq, at: spot(at), text: itemText(at) })),
    findings: drawing.findings.map(({ label, severity, x, y }) => ({ label, severity, at: spot({ x, y }) })),
    rallyPoints: drawing.rallyPoints.map(({ x, y, altitude, altitudeFrame = 'home' }, i) => ({
      at: spot({ x, y }),
      text: `Rally point ${i + 1}${altitude === undefined ? '' : `, ${figure(altitude)} m ${FRAME_NAMES[altitudeFrame]}`}`,
    })),
    home: drawing.home && spot(drawing.home),
  };
}
