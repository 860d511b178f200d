import { Airspace } from '../../airspace/airspace.js';
import { Router } from '../../airspace/router.js';
import { localPlane } from '../../earth/local-plane.js';
import { ErrorCode, PlannerError } from '../../errors.js';
import { endPose, totalLength, type Segment } from '../../geometry/path.js';
import { distance, shift, turnedAround, wrapAngle, type Pose } from '../../geometry/pose.js';
import type { Airfield } from '../../model/airfield.js';
import type { Plan, ProfilePoint, Route } from '../../model/plan.js';
import { aboveHome } from '../../model/positions.js';
import { projectionOf } from '../../model/projection.js';
import type { Height } from '../../model/request.js';
import { Heights, type Level } from '../problem/heights.js';
import { validateRoute } from '../validate/validate-plan.js';
import { cornersKeptHigh, levelTowards } from './end-heights.js';

type Place = Pose & Height;

const levelOf = ({ altitude, altitudeFrame }: ProfilePoint): Level => ({ altitude, altitudeFrame });

/** A leg inside the fence that is long enough for its change of height. */
function join(plan: Plan, router: Router, from: Place, to: Place, what: string): readonly Segment[] {
  if (distance(from, to) < 1 && Math.abs(wrapAngle(to.heading - from.heading)) < 0.05) return [];
  const { climbAngle = 90, descentAngle = 90 } = plan.heightLimits ?? {};
  const { home } = plan.request;
  const rise = (aboveHome(to, home) ?? NaN) - (aboveHome(from, home) ?? NaN) || 0;
  const leg = router.leg(from, to, Math.abs(rise) / Math.tan(((rise > 0 ? climbAngle : descentAngle) * Math.PI) / 180));
  if (leg) return leg;
  throw new PlannerError(ErrorCode.NoPlan, `No ${what} was found inside the fence. Move home, or set runwayCourse.`);
}

/** Joins a plan to its takeoff and landing. Like the plan, the route is validated before it leaves the planner. */
export function routeOf(plan: Plan, airfield: Airfield): Route {
  const projection = projectionOf({ plan });
  const { plane } = projection;
  const { turnRadius, profile = [], request } = plan;
  const airfieldPlane = localPlane(airfield.origin);
  const [departure, arrival] = [airfield.takeoff.pose, airfield.landing.pose].map((place) => {
    if (!place) return undefined;
    const position = airfieldPlane.toGeographic(place);
    return { ...place, ...plane.toLocal(position), heading: plane.headingAt(position, airfieldPlane.courseAt(place)) };
  });
  const airspace = new Airspace(projection.zones(request.fence), plan.fenceMargin ?? 0);
  const router = new Router(airspace, turnRadius);
  // A path that begins or ends at a target is carried straight on, so that the aircraft is on it there.
  const runOn = (from: Pose): Segment[] => {
    const length = [2, 1, 0.5]
      .map((radii) => radii * turnRadius)
      .find((l) => airspace.isLineClear(from, shift(from, l)));
    return length ? [{ kind: 'straight', length }] : [];
  };
  const end = endPose(plan);
  const { endsAtTarget, leastHeight } = airfield.landing;
  let wayIn: readonly Segment[] = airfield.inFlight ? [] : runOn(turnedAround(plan.start));
  let wayOut: readonly Segment[] = request.end || endsAtTarget ? [] : runOn(end);
  if (departure) wayIn = join(plan, router, departure, { ...profile[0], ...plan.start }, 'way in from the takeoff');
  if (arrival) wayOut = join(plan, router, { ...profile.at(-1), ...end }, arrival, 'way back');

  const segments = [...wayIn, ...plan.segments, ...wayOut];
  const offset = totalLength(wayIn);
  const limits = { climbAngle: 90, descentAngle: 90, ...plan.heightLimits, levelOff: 0 };
  const [first, last] = [profile[0], profile.at(-1)].map((corner) => corner && levelOf(corner));
  const heights = new Heights(request);
  const levelAt = (place?: Height): Level | undefined =>
    place && heights.level({ x: 0, y: 0, altitude: place.altitude, altitudeFrame: place.altitudeFrame });
  const moved = (corners: readonly ProfilePoint[], by: number): ProfilePoint[] =>
    corners.map((corner) => ({ ...corner, distance: corner.distance + by }));

  const from = wayIn.length > 0 ? levelAt(departure) : undefined;
  const climb = from && first ? [{ distance: 0, ...from }, ...cornersKeptHigh(from, first, offset, limits, false)] : [];
  const out = totalLength(wayOut);
  const to = last && arrival && out > 0 && (levelAt(arrival) ?? levelTowards(last, levelAt(leastHeight), out, limits));
  const descent = to ? [...cornersKeptHigh(last, to, out, limits, true), { distance: out, ...to }] : [];
  const route = {
    path: { start: departure && offset > 0 ? departure : shift(plan.start, -offset), turnRadius, segments },
    offset,
    profile: [...climb, ...moved(profile, offset), ...moved(descent, offset + plan.length)],
  };
  validateRoute(plan, route);
  return route;
}
