// The rule `aircraft`: a mission is for this kind of aircraft, and fitted to the way that this one flies.
import { metres } from '../../check/rule.js';
import type { Point } from '../../geometry/pose.js';
import type { VehicleReport } from '../../link/report.js';
import { CMD, commandName, isLanding, isTakeoff } from '../../mavlink/commands.js';
import { fromItem } from '../../mavlink/items.js';
import type { Finding } from '../../model/finding.js';
import type { VehicleProfile } from '../../model/mission.js';
import type { StoredMission } from '../../model/stored-mission.js';
import type { Vehicle } from '../../vehicle/aircraft.js';
import type { Field } from '../../vehicle/simulation/field.js';
import type { FlightSample } from '../../vehicle/simulation/record.js';
import { simulate } from '../../vehicle/simulation/simulate.js';
import { AUTOPILOTS, vehicleOf } from '../../vehicle/vehicle.js';
import { windSpeed } from '../../vehicle/wind.js';
import { airframeOf, earlySwitchOf } from './vehicle-report.js';

/** How far from its planned track the aircraft may fly without a warning, and without an error. */
const STRAY = { warning: 5, error: 25 };
/** A speed that is off by this share is another aircraft's, however well the mission tolerates it. */
const OTHER_SPEED = 0.3;
/** An acceptance radius within this share of the vehicle's own says nothing of another aircraft. */
const LEAD_TOLERANCE = 0.25;
const COMPARED = ['airspeed', 'bankAngle', 'navPeriod', 'navDamping', 'waypointRadius'] as const;

const finding = (severity: Finding['severity'], item: number, message: string): Finding[] => [
  { severity, rule: 'aircraft', item, message },
];

/** `isForVtol` is what the mission, its file or the settings say. */
export function compareKind(
  { items }: StoredMission,
  isForVtol: boolean,
  report: VehicleReport,
  vehicle: Vehicle,
): Finding[] {
  const { kind, systemId } = report;
  if (typeof kind === 'object') {
    return finding('error', 0, `The mission is for a fixed-wing aircraft, and system ${systemId} is a ${kind.other}.`);
  }
  const airframe = airframeOf(report);
  if (!airframe || isForVtol === (airframe === 'vtol')) return [];
  const { isVertical } = AUTOPILOTS[vehicle.autopilot];
  const commands = items.map(fromItem);
  const item = commands.findIndex(
    (command) => (isTakeoff(command) || isLanding(command)) && isVertical(command, { ...vehicle, airframe: 'vtol' }),
  );
  // The two fly alike in between.
  if (item < 0) return [];
  const name = `item ${item}, ${commandName(commands[item].command)},`;
  const message = isForVtol
    ? `The mission is for a VTOL, and the vehicle is a plane, which cannot fly ${name} vertically.`
    : `The mission is for a plane, and the vehicle is a VTOL, which would fly ${name} in the hover.`;
  return finding('error', item, `${message} Plan again with airframe ${airframe}.`);
}

function distanceToSegment(p: Point, a: Point, b: Point): number {
  const [dx, dy] = [b.x - a.x, b.y - a.y];
  const share = Math.min(1, Math.max(0, ((p.x - a.x) * dx + (p.y - a.y) * dy) / (dx * dx + dy * dy || 1)));
  return Math.hypot(a.x + share * dx - p.x, a.y + share * dy - p.y);
}

/**
 * The point of the planned track that the flown one misses by most. Both go through the same items in the same order,
 * so each point is compared only with the stretch that is flown to its own item and the two on either side.
 */
function widestMiss(planned: readonly FlightSample[], flown: readonly FlightSample[]): { item: number; miss: number } {
  const order = [...new Set(flown.map(({ item }) => item))];
  const indices = new Map(order.map((item): [number, number[]] => [item, []]));
  flown.forEach(({ item }, i) => indices.get(item)?.push(i));
  const stretches = new Map(
    order.map((item, i) => [item, order.slice(Math.max(0, i - 2), i + 3).flatMap((near) => indices.get(near) ?? [])]),
  );
  let widest = { item: 0, miss: 0 };
  for (const point of planned) {
    let miss = Infinity;
    for (const i of stretches.get(point.item) ?? []) {
      miss = Math.min(miss, distanceToSegment(point, flown[i], flown[i + 1] ?? flown[i]));
      if (miss <= widest.miss) break;
    }
    if (miss > widest.miss && miss < Infinity) widest = { item: point.item, miss };
  }
  return widest;
}

/** The acceptance radius that most waypoints have, or nearly. A fit for ArduPilot makes it in proportion to its speed. */
function sharedLead({ items, autopilot }: StoredMission): number | undefined {
  const leads = items.filter(({ command }) => command === CMD.waypoint).map(({ param2 }) => param2);
  const middle = leads.toSorted((a, b) => a - b)[leads.length >> 1];
  const isShared = middle > 1 && leads.filter((lead) => Math.abs(lead - middle) < middle / 2).length > leads.length / 2;
  return autopilot === 'ardupilot' && isShared ? middle : undefined;
}

/** The least whole airspeed at which an unmeasured aircraft with this vehicle's guidance gets that acceptance radius. */
function speedForLead(lead: number, { autopilot, navPeriod, navDamping }: Vehicle): number {
  const leadAt = (airspeed: number): number =>
    AUTOPILOTS[autopilot].acceptance(vehicleOf({ autopilot, navPeriod, navDamping, airspeed })).lead;
  let airspeed = 1;
  while (leadAt(airspeed) < Math.min(lead, 255)) airspeed++;
  return airspeed;
}

/**
 * What the mission was fitted to. A saved plan records it. A .plan has only a speed, and a .waypoints only its
 * acceptance radii; either may have been made by hand and fitted to nothing, so only both together are `certain`.
 */
function fittedTo(mission: StoredMission, vehicle: Vehicle): { profile: Partial<VehicleProfile>; certain: boolean } {
  if (mission.vehicle) return { profile: mission.vehicle, certain: true };
  const [airspeed, lead] = [mission.aircraft?.airspeed, sharedLead(mission)];
  const ratio = lead ? lead / AUTOPILOTS[vehicle.autopilot].acceptance(vehicle).lead : 1;
  const isOdd = Math.abs(ratio - 1) > LEAD_TOLERANCE;
  if (airspeed !== undefined)
    return { profile: { airspeed: +(airspeed * vehicle.airspeedRatio).toFixed(1) }, certain: isOdd };
  return { profile: isOdd ? { airspeed: speedForLead(lead ?? 0, vehicle) } : {}, certain: false };
}

/** Flies the mission as the aircraft that it was fitted to and as the vehicle, and measures between the two tracks. */
export function compareFit(mission: StoredMission, report: VehicleReport, vehicle: Vehicle, field: Field): Finding[] {
  const { profile, certain } = fittedTo(mission, vehicle);
  const differing = COMPARED.filter((name) => profile[name] !== undefined && profile[name] !== vehicle[name]);
  const { turnEfficiency = vehicle.turnEfficiency, rollLag = vehicle.rollLag } = profile;
  const fitted: Vehicle = {
    ...vehicle,
    turnEfficiency,
    rollLag,
    ...Object.fromEntries(differing.map((name) => [name, profile[name]])),
  };
  if (differing.length === 0 || fitted.airspeed <= windSpeed(vehicle.wind) + 1) return [];

  const { startItem, start, visitItems = [] } = mission;
  const commands = mission.items.map(fromItem);
  const pose = start && field.projection.pose(start, start.course);
  const [planned, flown] = [fitted, vehicle].map(
    (flier) =>
      simulate(commands, flier, field, startItem === undefined ? undefined : { item: startItem, pose })?.samples,
  );
  if (!planned || !flown) return [];
  // The way in from the takeoff and the way out to the landing are fitted to nothing. A last line ends one item on.
  const [first, last] = visitItems.length > 0 ? [Math.min(...visitItems), Math.max(...visitItems) + 1] : [0, Infinity];
  const tour = planned.filter(({ item, phase }) => phase === 'leg' && item > first && item <= last);
  const { item, miss } = widestMiss(tour, flown);
  if (miss <= STRAY.warning) return [];

  const list = (of: Vehicle): string => differing.map((name) => `${name} ${+of[name].toFixed(2)}`).join(', ');
  const { firmware } = report;
  const why =
    firmware && differing.includes('waypointRadius') && earlySwitchOf(report)
      ? ` (PX4 ${firmware.major}.${firmware.minor} leaves waypoints that early, whatever NAV_ACC_RAD says)`
      : '';
  const message =
    `The mission ${certain ? 'is' : 'seems to be'} made for ${list(fitted)}, and the vehicle has ${list(vehicle)}${why}. ` +
    `It would miss the planned track by ${metres(miss)} on the way to item ${item}. Plan again for this vehicle.`;
  const isOther = miss > STRAY.error || Math.abs(fitted.airspeed / vehicle.airspeed - 1) > OTHER_SPEED;
  return finding(certain && isOther ? 'error' : 'warning', item, message);
}
