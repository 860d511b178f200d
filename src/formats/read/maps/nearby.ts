// Takes from a large map of zones those that a flight could come near.
import { centreOf, localPlane } from '../../../earth/local-plane.js';
import { positionOf } from '../../../mavlink/parameters.js';
import { endsOf, isGeographic } from '../../../model/positions.js';
import { Projection } from '../../../model/projection.js';
import type { Fence, LatLon, PlanRequest, Position, Zone } from '../../../model/request.js';
import { eastOf } from './zones.js';

/** Metres beyond the circle that holds the flight: room for turns, approaches and the ways round zones. */
const REACH = 10_000;
/** A fence that is no larger than this was drawn for a flight, and is kept whole. */
const SMALL = { zones: 20, positions: 1000 };
/** No degree of latitude is shorter, in metres. */
const SHORTEST_DEGREE = 110_500;
const DEGREE = Math.PI / 180;

interface Circle {
  readonly center: LatLon;
  readonly radius: number;
}

/** The circle round every place that a request names. Undefined if it is not known where on Earth that is. */
function circleOf(request: PlanRequest): Circle | undefined {
  const { targets, home, start, end, takeoff = [], landing = [], rallyPoints = [], fence } = request;
  const named: (Position | undefined)[] = [
    ...targets.flatMap(endsOf),
    ...[...takeoff, ...landing].map(positionOf),
    ...[home, start, end, fence?.breachReturn, ...rallyPoints],
  ];
  const positions = named.filter((position) => position !== undefined);
  if (targets.length === 0 || (!home && !positions.every(isGeographic))) return undefined;
  const places = positions.map(new Projection(home).latLon);
  const center = centreOf(places);
  const radius = places.map(localPlane(center).toLocal).reduce((most, { x, y }) => Math.max(most, Math.hypot(x, y)), 0);
  return Number.isFinite(radius) ? { center, radius } : undefined;
}

/** Whether the boxes round a zone and a circle overlap. It errs towards yes. */
function mayTouch(zone: Zone, { center, radius }: Circle): boolean {
  let [south, north, west, east] = [Infinity, -Infinity, Infinity, -Infinity];
  for (const corner of 'polygon' in zone ? zone.polygon : [zone.center]) {
    if (!isGeographic(corner)) return true;
    const lon = eastOf(center.lon, corner.lon);
    [south, north] = [Math.min(south, corner.lat), Math.max(north, corner.lat)];
    [west, east] = [Math.min(west, lon), Math.max(east, lon)];
  }
  // A straight edge bows towards the pole, by up to a sixteenth of the square of its span in radians of longitude.
  const bow = ((east - west) ** 2 * DEGREE) / 16;
  const tall = (radius + ('radius' in zone ? zone.radius : 0)) / SHORTEST_DEGREE + bow;
  if (south > center.lat + tall || north < center.lat - tall) return false;
  const poleward = Math.abs(center.lat) + tall;
  const wide = poleward >= 90 ? Infinity : tall / Math.cos(poleward * DEGREE);
  return west <= wide && east >= -wide;
}

/** The fence without the exclusions that are far from the flight, and a sentence that says so. Inclusions all stay. */
export function nearFlight(fence: Fence, request: PlanRequest): { fence: Fence; warning?: string } {
  const all = fence.zones;
  const positions = all.reduce((sum, zone) => sum + ('polygon' in zone ? zone.polygon.length : 1), 0);
  const flight = all.length > SMALL.zones || positions > SMALL.positions ? circleOf(request) : undefined;
  if (!flight) return { fence };
  const circle = { center: flight.center, radius: Math.ceil((flight.radius + REACH) / 1000) * 1000 };
  const zones = all.filter((zone) => zone.inclusion || mayTouch(zone, circle));
  if (zones.length === all.length) return { fence };
  const [whole, taken, left] = [all.length, zones.length, all.length - zones.length].map((n) => n.toLocaleString('en'));
  return {
    fence: { ...fence, zones, mapped: [...(fence.mapped ?? []), circle] },
    warning:
      `Of its ${whole} zones, ${taken} taken and ${left} left out, as more than ${circle.radius / 1000} km from the ` +
      `middle of the flight at ${circle.center.lat.toFixed(4)}, ${circle.center.lon.toFixed(4)}.`,
  };
}
