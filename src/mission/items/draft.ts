// Lists a mission's items in order, within the budget: takeoff, a waypoint for each knot with its commands, and landing.
import type { Airspace } from '../../airspace/airspace.js';
import type { LocalPlane } from '../../earth/local-plane.js';
import { heightAt } from '../../earth/profile.js';
import { ErrorCode, PlannerError } from '../../errors.js';
import { shift, type Point } from '../../geometry/pose.js';
import { posesAt } from '../../geometry/sampling.js';
import { CMD, isLoiter } from '../../mavlink/commands.js';
import { commandAt, heightOf } from '../../mavlink/parameters.js';
import type { Airfield } from '../../model/airfield.js';
import type { MissionLimits } from '../../model/mission.js';
import type { Plan, Route } from '../../model/plan.js';
import { aboveHome } from '../../model/positions.js';
import type { Projection } from '../../model/projection.js';
import type { Command } from '../../model/request.js';
import type { Vehicle } from '../../vehicle/aircraft.js';
import { AUTOPILOTS } from '../../vehicle/vehicle.js';
import type { Knot } from '../fit/stations.js';
import { withClimbsWhole } from './climbs.js';
import { spareKnots, thinKnots } from './knots.js';
import { clearOfCommands, neededPlacements, rollOuts, type Placement } from './placements.js';
import { scheduleOf } from './schedule.js';

/** A mission whose waypoints still lie on the path. */
export interface Draft {
  readonly commands: readonly Command[];
  /** With the index of each one's waypoint among the commands. */
  readonly knots: readonly (Knot & { readonly item: number; readonly hasOwnHeight: boolean })[];
  readonly visitItems: readonly number[];
  /** How many waypoints the budget left no room for. */
  readonly dropped: number;
  /** Of the commands that were translated or left out. */
  readonly warnings: readonly string[];
}

/** All that a mission is made from. */
export interface Layout {
  readonly plan: Plan;
  readonly projection: Projection;
  readonly route: Route;
  readonly airfield: Airfield;
  readonly vehicle: Vehicle;
  readonly limits: MissionLimits;
  /** Without its margin. */
  readonly fence: Airspace;
}

/** The same command at another point, rounded as MAVLink will. */
export function movedTo(command: Command, point: Point, plane: LocalPlane): Command {
  const { lat, lon } = plane.toGeographic(point);
  const [x, y] = [lat, lon].map((degrees) => Math.round(degrees * 1e7) / 1e7);
  return commandAt(command.command, { lat: x, lon: y, ...heightOf(command) }, ...command.params.slice(0, 4));
}

export function draftOf(layout: Layout, maxItems: number): Draft {
  const { plan, route, airfield, vehicle } = layout;
  const { plane } = layout.projection;
  const autopilot = AUTOPILOTS[vehicle.autopilot];
  const { opening, ending, schedule, warnings } = scheduleOf(plan, airfield, vehicle);
  // ArduPilot writes its own home over item 0, so without a home any place will do.
  const home = commandAt(CMD.waypoint, { ...(plan.request.home ?? airfield.origin), altitudeFrame: 'sea' });
  const commands = [...(autopilot.storesHome ? [home] : []), ...opening];

  const itemsFor = (placements: readonly Placement[]): number =>
    placements.reduce((sum, placement) => sum + 1 + (placement.commands?.length ?? 0), commands.length + ending.length);
  // Without the profile's corners the height changes evenly from target to target, which is never steeper. Those of the
  // ways in and out stay, since they keep the aircraft high.
  const [first, last] = [plan.visits[0], plan.visits[plan.visits.length - 1]];
  const [from, to] = [first.distance, last.endDistance ?? last.distance].map((distance) => route.offset + distance);
  const outer = route.profile.filter(({ distance }) => distance <= from || distance >= to);
  const [full, bare] = [route, { ...route, profile: outer }].map((way) =>
    withClimbsWhole(neededPlacements(plan, way, schedule), route, layout.limits),
  );
  const needed = itemsFor(full) <= maxItems ? full : bare;
  const least = itemsFor(needed);
  if (least > maxItems) {
    throw new PlannerError(
      ErrorCode.NoPlan,
      `A mission through these ${plan.visits.length} targets${bare.some(({ holdsClimb }) => holdsClimb) ? ', with their climbs,' : ''} needs at least ${least} items, and the budget is ` +
        `${maxItems}. Split the targets, or raise maxItems if the autopilot stores more.`,
    );
  }
  const distances = needed.map(({ distance }) => distance);
  const wanted = clearOfCommands(
    [...spareKnots(route.path, distances), ...rollOuts(needed, plan.turnRadius)],
    needed,
    plan.turnRadius / 3,
  );
  const spare = thinKnots(route.path, distances, wanted, maxItems - least);
  const placements: Placement[] = [...needed, ...spare.map((distance) => ({ distance }))].sort(
    (a, b) => a.distance - b.distance,
  );

  const visitItems: number[] = [];
  // The last commands may need waypoints beyond the route's end.
  const path = { ...route.path, segments: [...route.path.segments, { kind: 'straight' as const, length: Infinity }] };
  const poses = posesAt(
    path,
    placements.map(({ distance }) => distance),
  );
  const timed = placements.flatMap(({ acceptAt }) => acceptAt ?? []);
  const acceptances = new Map(posesAt(path, timed).map((pose) => [pose.distance, pose]));
  const knots = placements.map((placement, i) => {
    const { distance, endsLine = false, height = heightAt(route.profile, distance) } = placement;
    const { lead, early } = autopilot.acceptance(vehicle, endsLine);
    const place = shift(poses[i], endsLine ? early : 0);
    const acceptance = acceptances.get(placement.acceptAt ?? NaN);
    const hold = ({ command, params }: Command): Command =>
      commandAt(command, { ...plane.toGeographic(acceptance ?? poses[i]), ...height }, ...params.slice(0, 4));
    const item = commands.length;
    commands.push(
      commandAt(CMD.waypoint, { ...plane.toGeographic(place), ...height }, placement.wait ?? 0, lead),
      ...(placement.commands ?? []).map((command) => (isLoiter(command) ? hold(command) : command)),
    );
    for (const visit of placement.visits ?? []) visitItems[visit] = item;
    const pinned = endsLine || i === 0 || i === placements.length - 1;
    const hasOwnHeight = pinned || placement.height !== undefined;
    // Where it is too low to turn, the fit must not bend the line.
    const isLow =
      Math.abs(aboveHome(height, plan.request.home) ?? Infinity) < layout.limits.turnHeight &&
      (layout.limits.floor ?? 0) >= 0;
    return {
      ...place,
      distance,
      item,
      acceptance,
      pinned: pinned || isLow,
      hasOwnHeight,
      leastSeconds: placements[i - 1]?.seconds,
    };
  });
  commands.push(...ending);
  const dropped = full.length - needed.length + wanted.length - spare.length;
  return { commands, knots, visitItems, dropped, warnings: [...warnings] };
}
