// The rule `home`: a mission is for the place where the vehicle is.
import { apart } from '../../earth/local-plane.js';
import type { VehicleReport } from '../../link/report.js';
import { isFlown, isLanding } from '../../mavlink/commands.js';
import { fromItem } from '../../mavlink/items.js';
import { heightOf, positionOf } from '../../mavlink/parameters.js';
import type { Finding } from '../../model/finding.js';
import type { Command, Home, LatLon } from '../../model/request.js';
import type { StoredMission } from '../../model/stored-mission.js';
import { AUTOPILOTS } from '../../vehicle/vehicle.js';

/** Beyond the first figure of each pair a difference is a warning, and beyond the second an error. */
type Bounds = readonly [warning: number, error: number];
const HOMES_APART: Bounds = [100, 5000];
/** A landing that was laid out at the planned home misses the runway by as much as that home is wrong. */
const LANDING_APART: Bounds = [100, 300];
const WAYPOINTS_AWAY: Bounds = [3000, 10_000];
/** A receiver's own height wanders by some metres. */
const HEIGHTS_APART: Bounds = [5, 20];
/** A landing this near to the planned home counts as one at home. */
const AIRFIELD = 1000;

type Placed = Command & LatLon & { readonly item: number };

const lengthText = (metres: number): string =>
  metres < 2000 ? `${Math.round(metres)} m` : `${+(metres / 1000).toFixed(metres < 20_000 ? 1 : 0)} km`;
const placeText = ({ lat, lon }: LatLon): string => `${lat.toFixed(5)}, ${lon.toFixed(5)}`;

function beyond(figure: number, [warning, error]: Bounds, item: number, message: string): Finding[] {
  return figure > warning ? [{ severity: figure > error ? 'error' : 'warning', rule: 'home', item, message }] : [];
}

function placedItems({ items, autopilot }: StoredMission): Placed[] {
  return items.map(fromItem).flatMap((command, item) => {
    const position = isFlown(command) && !(item === 0 && AUTOPILOTS[autopilot].storesHome) && positionOf(command);
    return position ? [{ ...command, ...position, item }] : [];
  });
}

function homesApart(planned: Home, own: Home, placed: readonly Placed[], inFlight: boolean): Finding[] {
  const gap = apart(planned, own);
  const landing = placed.find((place) => isLanding(place) && apart(place, planned) < AIRFIELD);
  const message =
    `The mission was made for a home at ${placeText(planned)}, and the vehicle's is ${lengthText(gap)} from there, ` +
    `at ${placeText(own)}.${landing ? ` Item ${landing.item} lands at the first.` : ''} Plan again with the vehicle's home.`;
  // A mission that begins in the air needs its home only to land there.
  const bounds: Bounds = landing ? LANDING_APART : inFlight ? [HOMES_APART[0], Infinity] : HOMES_APART;
  return beyond(gap, bounds, landing?.item ?? 0, message);
}

/** Measured from home or from the aircraft, whichever is nearer: one that is replanned in flight may be far out. */
function waypointsAway(placed: readonly Placed[], { home, position }: VehicleReport): Finding[] {
  const gaps = [home, position].flatMap((from) => (from ? placed.map((to) => ({ gap: apart(from, to), ...to })) : []));
  if (gaps.length === 0) return [];
  const nearest = gaps.reduce((best, other) => (other.gap < best.gap ? other : best));
  const message =
    `Item ${nearest.item}, at ${placeText(nearest)}, is the nearest to the vehicle, and ${lengthText(nearest.gap)} ` +
    'from it. See that this is the mission for this place.';
  return beyond(nearest.gap, WAYPOINTS_AWAY, nearest.item, message);
}

/** Heights above home move with it. Those above sea level come nearer to the ground, or further from it. */
function heightsApart(planned: Home | undefined, own: Home | undefined, placed: readonly Placed[]): Finding[] {
  const first = placed.find((place) => heightOf(place).altitudeFrame === 'sea');
  if (!first || planned?.altitude === undefined || own?.altitude === undefined) return [];
  const rise = own.altitude - planned.altitude;
  const message =
    `The vehicle's home is ${Math.round(own.altitude)} m above sea level, and the mission's ` +
    `${Math.round(planned.altitude)} m. Heights above sea level, as of item ${first.item}, are therefore ` +
    `${lengthText(Math.abs(rise))} ${rise > 0 ? 'lower' : 'higher'} above home than planned. Plan again with the vehicle's home.`;
  return beyond(Math.abs(rise), HEIGHTS_APART, first.item, message);
}

/** `isElsewhere` says that the vehicle is not where this mission can be flown from. */
export function compareHome(
  mission: StoredMission,
  report: VehicleReport,
): { findings: Finding[]; isElsewhere: boolean } {
  const placed = placedItems(mission);
  const [planned, own] = [mission.home, report.home];
  const ofPlace = [
    ...(planned && own ? homesApart(planned, own, placed, mission.startItem !== undefined) : []),
    ...waypointsAway(placed, report),
  ];
  const error = ofPlace.find(({ severity }) => severity === 'error');
  if (error) return { findings: [error], isElsewhere: true };
  const message = 'The vehicle gives no home, as before its first fix, so the mission may be for another place.';
  const unknown: Finding[] = own ? [] : [{ severity: 'warning', rule: 'home', item: 0, message }];
  return { findings: [...ofPlace, ...heightsApart(planned, own, placed), ...unknown], isElsewhere: false };
}
