import { centreOf, PLANE_REACH, type LatLon } from '../../earth/local-plane.js';
import { badInput } from '../../errors.js';
import { isGeographic, secondEnd } from '../../model/positions.js';
import type { PlanRequest } from '../../model/request.js';

/** How far the farthest position is from an origin, to within 1%: a sphere is enough to choose by. */
function reachFrom(origin: LatLon, positions: readonly LatLon[]): number {
  const half = Math.PI / 360;
  const haversine = ({ lat, lon }: LatLon): number =>
    Math.sin((lat - origin.lat) * half) ** 2 +
    Math.cos(lat * 2 * half) * Math.cos(origin.lat * 2 * half) * Math.sin((lon - origin.lon) * half) ** 2;
  const greatest = positions.reduce((most, position) => Math.max(most, haversine(position)), 0);
  return 2 * 6_371_000 * Math.asin(Math.sqrt(Math.min(1, greatest)));
}

/** Home if it is near enough, so that x and y agree with the vehicle's own; or else the middle of the targets. */
export function chooseOrigin({ targets, start, end, home }: PlanRequest): LatLon | undefined {
  if (!isGeographic(targets[0])) return undefined;
  const positions = [...targets, ...targets.map(secondEnd), start, end].filter(Boolean) as LatLon[];
  if (home && reachFrom(home, positions) <= PLANE_REACH) return { lat: home.lat, lon: home.lon };
  const centre = centreOf(positions);
  const reach = reachFrom(centre, positions);
  if (reach <= PLANE_REACH) return centre;
  throw badInput(
    `The area is too wide for one plane: the ${start || end ? 'start, end and ' : ''}targets lie up to ` +
      `${Math.round(reach / 1000)} km from their middle, and ${PLANE_REACH / 1000} km is the most. ` +
      'Split the mission, or look for a stray position such as 0, 0.',
  );
}
