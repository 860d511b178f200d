import { FRAME_NAMES } from '../../earth/altitude.js';
import { badInput } from '../../errors.js';
import { allZones } from '../../model/height-band.js';
import { capitalised, nameTarget } from '../../model/naming.js';
import { isGeographic, secondEnd } from '../../model/positions.js';
import type { BandLimit, Command, Height, PlanRequest, Position, Target, Zone } from '../../model/request.js';

export const MAX_TARGETS = 20_000;
const MAX_FENCE_CORNERS = 100_000;
/** Beyond this, rounding eats into the millimetres. */
const MAX_METRES = 1e9;
const MAX_ALTITUDE = 100_000;

/** Completes "Target 3 has …", or is undefined where nothing is wrong. */
type Flaw = string | undefined;

function outside(what: string, value: unknown, min: number, max: number): Flaw {
  if (typeof value === 'number' && value >= min && value <= max) return undefined;
  const shown = typeof value === 'string' ? JSON.stringify(value) : String(value);
  return `${value === undefined ? `no ${what}` : `${what} ${shown}`}: it must be a number from ${min} to ${max}`;
}

function optional(what: string, value: unknown, min: number, max: number): Flaw {
  return value === undefined ? undefined : outside(what, value, min, max);
}

function positionFlaw(position: Position, geographic: boolean, suffix = ''): Flaw {
  if (typeof position !== 'object' || position === null) return 'no position';
  if (isGeographic(position) !== geographic) {
    return geographic
      ? `no lat${suffix} and lon${suffix}, where the request is in latitude and longitude`
      : 'a latitude and longitude, where the request is in x and y';
  }
  return isGeographic(position)
    ? (outside(`latitude${suffix}`, position.lat, -90, 90) ?? outside(`longitude${suffix}`, position.lon, -180, 180))
    : (outside(`x${suffix}`, position.x, -MAX_METRES, MAX_METRES) ??
        outside(`y${suffix}`, position.y, -MAX_METRES, MAX_METRES));
}

function heightFlaw({ altitude, altitudeFrame }: Height): Flaw {
  if (altitudeFrame !== undefined && !Object.hasOwn(FRAME_NAMES, altitudeFrame)) {
    return `altitude frame ${JSON.stringify(altitudeFrame)}: it must be one of ${Object.keys(FRAME_NAMES).join(', ')}`;
  }
  return optional('altitude', altitude, -MAX_ALTITUDE, MAX_ALTITUDE);
}

function lineFlaw(target: Target, geographic: boolean): Flaw {
  const end = secondEnd(target);
  if (!end) return target.altitude2 === undefined ? undefined : 'a second altitude but no second end';
  if (target.radius) return 'a radius, which a line cannot have';
  if (target.course !== undefined) return 'a course, which a line cannot have: make it one-way instead';
  if (target.altitude2 !== undefined && target.altitude === undefined) return 'a second altitude but no first';
  return positionFlaw(end, geographic, '2') ?? optional('altitude2', target.altitude2, -MAX_ALTITUDE, MAX_ALTITUDE);
}

function orderFlaw({ holdsPlace, sequences }: Target): Flaw {
  if (holdsPlace !== undefined && typeof holdsPlace !== 'boolean') {
    return `holdsPlace ${JSON.stringify(holdsPlace)}: it must be true or false`;
  }
  const areNames = Array.isArray(sequences) && [...sequences].every((name) => typeof name === 'string');
  if (sequences === undefined || areNames) return undefined;
  return `sequences ${JSON.stringify(sequences)}: it must be a list of names, such as ["servo 9"]`;
}

function commandsFlaw(commands: readonly Command[] = []): Flaw {
  if (!Array.isArray(commands)) return `${JSON.stringify(commands)} where a list of commands belongs`;
  const i = commands.findIndex((command) => !Array.isArray(command?.params));
  if (i < 0) return undefined;
  return `a command with no params, ${JSON.stringify(commands[i])}: it needs a list of its seven parameters`;
}

function targetFlaw(target: Target, geographic: boolean): Flaw {
  return (
    positionFlaw(target, geographic) ??
    heightFlaw(target) ??
    optional('radius', target.radius, 0, MAX_METRES) ??
    optional('run-in', target.runIn, 0, MAX_METRES) ??
    optional('course', target.course, -360, 360) ??
    orderFlaw(target) ??
    [target.hold && [target.hold], target.actions, target.endActions, target.state].map(commandsFlaw).find(Boolean) ??
    lineFlaw(target, geographic)
  );
}

function limitFlaw(limit: BandLimit | undefined): Flaw {
  if (limit === undefined) return undefined;
  const frames = [...Object.keys(FRAME_NAMES), 'pressure'];
  if (!frames.includes(limit?.altitudeFrame)) return `a band without a frame: it must be one of ${frames.join(', ')}`;
  return outside('band altitude', limit.altitude, -MAX_METRES, MAX_METRES);
}

/** A fence in latitude and longitude goes with targets in x and y if home ties the two together. */
function zoneFlaw(zone: Zone, geographic: boolean, hasHome: boolean): Flaw {
  const flaw = (position: Position): Flaw =>
    positionFlaw(position, geographic || (hasHome && !!position && isGeographic(position)));
  if (typeof zone?.inclusion !== 'boolean') return 'no `inclusion`: it must be true or false';
  if (zone.band && zone.inclusion) return 'a band, which only an exclusion can have: set the ceiling and floor instead';
  const bandFlaw = limitFlaw(zone.band?.lower) ?? limitFlaw(zone.band?.upper);
  if (bandFlaw) return bandFlaw;
  if (!('polygon' in zone)) return flaw(zone.center) ?? outside('radius', zone.radius, 0.001, MAX_METRES);
  if (!Array.isArray(zone.polygon) || zone.polygon.length < 3) return 'fewer than the 3 corners that a polygon needs';
  return zone.polygon.map(flaw).find(Boolean);
}

function refuse(flaw: Flaw, subject: string): void {
  if (flaw) throw badInput(`${subject} has ${flaw}.`);
}

/** Throws `BadInput` for the first thing that is malformed. It trusts no type: requests come from files and topics. */
export function checkRequest(request: PlanRequest): void {
  const { targets, home, start, end, fence } = request ?? {};
  if (!Array.isArray(targets) || targets.length === 0) throw badInput('There are no targets: give at least one.');
  if (targets.length > MAX_TARGETS) {
    throw badInput(`There are ${targets.length} targets, and at most ${MAX_TARGETS} can be planned at once.`);
  }
  const geographic = isGeographic(targets[0] ?? {});
  for (const [index, target] of targets.entries()) {
    const flaw = targetFlaw(target, geographic);
    if (flaw) refuse(flaw, capitalised(nameTarget(request, index)));
  }
  if (home) refuse(positionFlaw(home, true) ?? heightFlaw(home), 'Home');
  for (const [subject, pose] of [['The start', start] as const, ['The end', end] as const]) {
    if (!pose) continue;
    refuse(positionFlaw(pose, geographic) ?? heightFlaw(pose) ?? outside('course', pose.course, -360, 360), subject);
  }
  refuse(commandsFlaw(request.takeoff), 'The takeoff');
  refuse(commandsFlaw(request.landing), 'The landing');
  if (!fence) return;
  if (!Array.isArray(fence.zones)) throw badInput('The fence has no list of zones.');
  allZones(fence).forEach((zone, i) => refuse(zoneFlaw(zone, geographic, !!home), `Zone ${i + 1} of the fence`));
  const corners = fence.zones.reduce((sum, zone) => sum + ('polygon' in zone ? zone.polygon.length : 1), 0);
  if (corners > MAX_FENCE_CORNERS) refuse(`${corners} corners, and at most ${MAX_FENCE_CORNERS} will do`, 'The fence');
}
