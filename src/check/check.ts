// Judges any list of items. It flies them in the model, and each rule then looks at that flight. Nothing here knows how
// the items were made.
import { CMD, isFlown } from '../mavlink/commands.js';
import { fromItem } from '../mavlink/items.js';
import { positionOf } from '../mavlink/parameters.js';
import { isError, type Finding, type RuleName } from '../model/finding.js';
import type { Mission, MissionLimits } from '../model/mission.js';
import { Projection } from '../model/projection.js';
import type { Command } from '../model/request.js';
import type { StoredMission } from '../model/stored-mission.js';
import type { Vehicle } from '../vehicle/aircraft.js';
import type { Field } from '../vehicle/simulation/field.js';
import type { SimulatedFlight } from '../vehicle/simulation/record.js';
import { simulate } from '../vehicle/simulation/simulate.js';
import { AUTOPILOTS, DEFAULT_GLIDE_SLOPE, requireHeadway } from '../vehicle/vehicle.js';
import { approachesOf } from './approaches.js';
import { leastRoom } from './fence-passes.js';
import { FenceRoom } from './fence-room.js';
import type { Evidence, Fault, Rule } from './rule.js';
import { autopilotRule } from './rules/autopilot.js';
import { ceilingRule } from './rules/ceiling.js';
import { commandsRule } from './rules/commands.js';
import { failsafeRule } from './rules/failsafe.js';
import { fenceRule } from './rules/fence.js';
import { floorRule } from './rules/floor.js';
import { groundRule } from './rules/ground.js';
import { lowTurnRule } from './rules/low-turn.js';
import { rangeRule } from './rules/range.js';
import { slopeRule } from './rules/slope.js';
import { uncheckedRule } from './rules/unchecked.js';
import { shortTakeoffs } from './short-takeoffs.js';
import { zonesOf } from './zones.js';

/** The gravest first. `home` and `aircraft` are not here, as they need a vehicle to compare with. */
const RULES: Partial<Record<RuleName, Rule>> = {
  autopilot: autopilotRule,
  ground: groundRule,
  range: rangeRule,
  fence: fenceRule,
  ceiling: ceilingRule,
  floor: floorRule,
  slope: slopeRule,
  'low-turn': lowTurnRule,
  commands: commandsRule,
  failsafe: failsafeRule,
  unchecked: uncheckedRule,
};

/** Of one rule and severity. The last that is given says how many more there are. */
const MOST_FINDINGS = 12;

/** The items, and where they are flown. */
export type Checkable = Pick<Mission, 'items' | 'home' | 'startItem' | 'start' | 'glideSlope'> &
  Pick<StoredMission, 'fence' | 'rallyPoints' | 'heightAllowance'>;

export interface Verdict {
  /** Errors first. */
  readonly findings: readonly Finding[];
  /** The flight in the model, in the plane of `projection`. Absent where no item has a place. */
  readonly flight?: SimulatedFlight;
  readonly projection: Projection;
  /** The least distance from the fence, where there is one. */
  readonly leastRoom?: number;
  /** The zones that the flight was held to, in the same plane. */
  readonly fence?: FenceRoom;
  readonly home?: Mission['home'];
  readonly limits: MissionLimits;
}

/** The mission from its start, and each landing sequence that it never comes to, since a return may. */
function flightsOf(
  commands: readonly Command[],
  mission: Checkable,
  vehicle: Vehicle,
  field: Field,
): SimulatedFlight[] {
  const { startItem, start } = mission;
  const beginning =
    startItem === undefined
      ? undefined
      : { item: startItem, pose: start && field.projection.pose(start, start.course) };
  const main = simulate(commands, vehicle, field, beginning);
  if (!main) return [];
  main.startedInFlight = startItem !== undefined && main.samples[0].phase !== 'takeoff';
  const reached = new Set(main.steps.map(({ item }) => item));
  const others = commands.flatMap(({ command }, item) => {
    const flight = command === CMD.landStart && !reached.has(item) && simulate(commands, vehicle, field, { item });
    return flight ? [Object.assign(flight, { startedInFlight: true })] : [];
  });
  return [main, ...others];
}

function findingsOf(rule: RuleName, evidence: Evidence): Finding[] {
  // Two flights over the same items find the same faults, with figures that differ a little.
  const kindOf = ({ severity, item, message }: Fault): string =>
    `${severity} ${item} ${message.replace(/[\d.]+ ?(m|°)/g, '')}`;
  const seen = new Set<string>();
  const faults = [...(RULES[rule]?.(evidence) ?? [])].filter(
    (fault) => !seen.has(kindOf(fault)) && seen.add(kindOf(fault)),
  );
  return (['error', 'warning'] as const).flatMap((severity) => {
    const all = faults.filter((fault) => fault.severity === severity);
    return all.slice(0, MOST_FINDINGS).map(({ item, message, at }, i) => ({
      severity,
      rule,
      item,
      message:
        i === MOST_FINDINGS - 1 && all.length > MOST_FINDINGS
          ? `${message} There are ${all.length - MOST_FINDINGS} more like this.`
          : message,
      ...(at && { position: evidence.field.projection.latLon({ x: at.x, y: at.y }) }),
    }));
  });
}

/** Flies the items in the model, from the ground to the end, and holds that flight to every rule. */
export function checkMission(mission: Checkable, vehicle: Vehicle, limits: MissionLimits): Verdict {
  requireHeadway(vehicle, vehicle.airspeed);
  const { home, rallyPoints, glideSlope = DEFAULT_GLIDE_SLOPE, heightAllowance = 0 } = mission;
  const commands = mission.items.map(fromItem);
  const placed = commands
    .slice(AUTOPILOTS[vehicle.autopilot].storesHome ? 1 : 0)
    .filter(isFlown)
    .map(positionOf);
  const projection = new Projection(home ?? placed.find(Boolean) ?? { lat: 0, lon: 0 });
  const field = { projection, home, rallyPoints, runwayCourse: limits.runwayCourse };
  const flights = flightsOf(commands, mission, vehicle, field);
  const zones = zonesOf(mission.fence, flights, vehicle, field);
  const fence = zones.length > 0 ? new FenceRoom(zones) : undefined;
  const departures = fence ? shortTakeoffs(commands, vehicle, field, flights[0]) : [];

  const evidence = {
    commands,
    vehicle,
    field,
    limits: { ...limits, glideSlope, heightAllowance },
    flights,
    departures,
    flightsAs: (other: Vehicle) => flightsOf(commands, mission, other, field),
    approaches: approachesOf(commands, field),
    fence,
  };
  const findings = (Object.keys(RULES) as RuleName[]).flatMap((rule) => findingsOf(rule, evidence));
  return {
    findings: [...findings.filter(isError), ...findings.filter((finding) => !isError(finding))],
    flight: flights[0],
    projection,
    fence,
    home,
    limits,
    ...(fence &&
      flights.length > 0 && {
        leastRoom: Math.min(...[...flights, ...departures].map((flight) => leastRoom(flight, fence))),
      }),
  };
}
