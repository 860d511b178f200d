// The whole track keeps the fence and its margin: takeoff, legs, loiters, the return and the landing.
// The margin is there for what is not known, so in the other winds and aircraft of the range the track may use part of it.
import { isFlown, isTakeoff } from '../../mavlink/commands.js';
import type { Vehicle } from '../../vehicle/aircraft.js';
import { cornersOf, cornerText, widestStray } from '../../vehicle/range.js';
import { pointOf } from '../../vehicle/simulation/field.js';
import { takeoffLength } from '../../vehicle/terminal-distances.js';
import { AUTOPILOTS } from '../../vehicle/vehicle.js';
import { fencePasses, isClear, type FencePass } from '../fence-passes.js';
import type { FenceRoom } from '../fence-room.js';
import { metres, type Evidence, type Fault } from '../rule.js';

/** Within this of the margin counts as keeping it. */
export const MARGIN_ROUNDING = 0.5;
/** A track that takes no more than this from the margin, in metres and as a share of it, gets only a warning. */
const [SLIGHT, SLIGHT_SHARE] = [3, 0.25];

/** The share of the margin that is to be left in every corner of the range. */
const RANGE_SHARE = 0.5;

function wordsFor({ item, phase, radius }: FencePass, { flights }: Evidence): [what: string, remedy: string] {
  const circle = radius === undefined ? '' : `, which is flown at a radius of ${metres(radius)},`;
  if (phase === 'takeoff')
    return [`The takeoff of item ${item}`, 'Set another runwayCourse or a lower takeoffAltitude.'];
  if (phase === 'landing') return [`The landing of item ${item}`, 'Move the approach, or set another runwayCourse.'];
  if (phase === 'loiter') {
    return [`The loiter of item ${item}${circle}`, 'Move it inwards, or make its radius (or loiterRadius) smaller.'];
  }
  if (phase !== 'return')
    return [`The way to item ${item}`, 'Move the waypoints inwards, or raise turnRadius or maxItems.'];
  const name = flights[0].returned?.name ?? 'home';
  return radius === undefined
    ? [
        `The RTL of item ${item}, on its way to ${name},`,
        'End the mission nearer to that place and heading for it, as a plan does unless it is open.',
      ]
    : [
        `The circle of the RTL of item ${item} at ${name}${circle}`,
        'Make RTL_RADIUS smaller, move that place inwards, or set the ending land.',
      ];
}

const breachOf = ({ room, zone }: FencePass): string =>
  room < -1 ? `goes ${metres(-room)} ${zone.inclusion ? 'outside' : 'into'}` : 'crosses';

function faultOf(pass: FencePass, evidence: Evidence): Fault[] {
  const { fenceMargin } = evidence.limits;
  const { room, zone, item, roomAtEnd = Infinity } = pass;
  if (room > 0 && room >= fenceMargin - MARGIN_ROUNDING) return [];
  const [what, remedy] = wordsFor(pass, evidence);
  if (room <= 0) {
    return [{ severity: 'error', item, at: pass, message: `${what} ${breachOf(pass)} ${zone.label}. ${remedy}` }];
  }
  // No track can keep more room than the place where it starts or lands has.
  const owed = Math.min(fenceMargin, roomAtEnd);
  const isSlight = room >= owed - Math.min(SLIGHT, SLIGHT_SHARE * owed);
  const message = `${what} comes within ${metres(room)} of ${zone.label}, and fenceMargin is ${metres(fenceMargin)}.`;
  return [
    { severity: isSlight ? 'warning' : 'error', item, at: pass, message: isSlight ? message : `${message} ${remedy}` },
  ];
}

/** Where the track comes too near the fence in a corner of the range. Each item gets its worst corner. */
function* inRange(evidence: Evidence, fence: FenceRoom, told: ReadonlySet<number>): Generator<Fault> {
  const { vehicle, flights, flightsAs, limits } = evidence;
  const corners = cornersOf(vehicle);
  const owed = RANGE_SHARE * limits.fenceMargin;
  const reach = owed + widestStray(vehicle);
  if (corners.length === 0 || flights.every((flight) => isClear(flight, fence, reach))) return;

  const worst = new Map<number, { pass: FencePass; corner: Vehicle }>();
  for (const corner of corners) {
    for (const pass of flightsAs({ ...corner, stride: 2 }).flatMap((flight) => fencePasses(flight, fence, owed))) {
      const isNear = pass.room <= 0 || pass.room < Math.min(owed, pass.roomAtEnd ?? Infinity) - MARGIN_ROUNDING;
      const isWorst = pass.room < (worst.get(pass.item)?.pass.room ?? Infinity);
      if (isNear && isWorst && !told.has(pass.item)) worst.set(pass.item, { pass, corner });
    }
  }
  for (const { pass, corner } of [...worst.values()].sort((a, b) => a.pass.item - b.pass.item)) {
    const [what, remedy] = wordsFor(pass, evidence);
    const how = pass.room <= 0 ? breachOf(pass) : `comes within ${metres(pass.room)} of`;
    const message = `${what} ${how} ${pass.zone.label} ${cornerText(corner, vehicle)}.`;
    const isError = pass.room <= Math.min(SLIGHT, SLIGHT_SHARE * owed);
    yield {
      severity: isError ? 'error' : 'warning',
      item: pass.item,
      at: pass,
      message: isError ? `${message} ${remedy}` : message,
    };
  }
}

/** PX4 refuses a mission with a waypoint outside its fence, wherever the track goes. */
function* waypointsOutside({ commands, vehicle, field, fence }: Evidence, told: ReadonlySet<number>): Generator<Fault> {
  for (const [item, command] of commands.entries()) {
    const ignored = AUTOPILOTS[vehicle.autopilot].storesHome && (item === 0 || isTakeoff(command));
    const at = isFlown(command) && !ignored && !told.has(item) && pointOf(command, field);
    if (!fence || !at || fence.airspace.zoneBreached(at) < 0) continue;
    const { room, zone } = fence.at(at);
    const message = `Item ${item} lies ${metres(-room)} ${zone.inclusion ? 'outside' : 'inside'} ${zone.label}. Move it.`;
    yield { severity: 'error', item, at, message };
  }
}

/** A quadplane that faces the wrong way swings out by about this many seconds' flight before it has turned. */
const SWING_SECONDS = 5;

/** ArduPlane climbs out on whatever course it is launched on, and a quadplane sets off the way that it faces. */
function* unknownCourse({ commands, vehicle, field, fence, flights }: Evidence): Generator<Fault> {
  const start = flights[0]?.samples[0];
  if (
    !fence ||
    !field.home ||
    start?.phase !== 'takeoff' ||
    field.runwayCourse !== undefined ||
    vehicle.autopilot !== 'ardupilot'
  )
    return;
  const isVertical = AUTOPILOTS.ardupilot.isVertical(commands[start.item], vehicle);
  const length = isVertical
    ? SWING_SECONDS * vehicle.airspeed
    : takeoffLength(vehicle, flights[0].legs[0].to.height || 0);
  const { room } = fence.at(start);
  if (room > length || room <= 0) return;
  const course = Math.round(field.projection.plane.courseAt(flights[0].samples[1]));
  const message =
    `The takeoff of item ${start.item} needs up to ${metres(length)}, and the fence is ${metres(room)} from its start. ` +
    `It was checked on course ${course}° alone: launch that way, or set runwayCourse.`;
  yield { severity: 'warning', item: start.item, at: start, message };
}

export function* fenceRule(evidence: Evidence): Generator<Fault> {
  const { fence, flights, limits } = evidence;
  if (!fence) return;
  const faults = [...flights, ...evidence.departures]
    .flatMap((flight) => fencePasses(flight, fence, limits.fenceMargin))
    .flatMap((pass) => faultOf(pass, evidence));
  yield* faults;
  const told = new Set(faults.filter(({ severity }) => severity === 'error').map(({ item }) => item));
  yield* inRange(evidence, fence, told);
  yield* waypointsOutside(evidence, told);
  yield* unknownCourse(evidence);
}
