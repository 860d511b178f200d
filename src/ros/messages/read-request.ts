import { convertAltitude, FRAME_NAMES } from '../../earth/altitude.js';
import { badInput } from '../../errors.js';
import type {
  AltitudeFrame,
  Command,
  Height,
  LatLon,
  PlanRequest,
  Position,
  Target,
  Waypose,
  Zone,
} from '../../model/request.js';
import type {
  CommandMessage,
  PoseMessage,
  PositionMessage,
  WaypointList,
  WaypointMessage,
  ZoneMessage,
} from './types.js';

const FRAMES = Object.keys(FRAME_NAMES);

// NaN counts as filled in, so that the planner gets to refuse it.
const hasDegrees = ({ latitude = 0, longitude = 0 }: PositionMessage): boolean => latitude !== 0 || longitude !== 0;
const hasMetres = ({ x = 0, y = 0 }: PositionMessage): boolean => x !== 0 || y !== 0;

/** The planner checks the numbers. What is checked here is what only a message can get wrong. */
export function requestFromList(list: WaypointList): PlanRequest {
  const geographic = list.waypoints.some((waypoint) => [waypoint, ...(waypoint.line_end ?? [])].some(hasDegrees));
  const zones = list.fence?.map((zone, i) => zoneOf(zone, geographic, `fence[${i}]`)) ?? [];
  const breachReturn = list.breach_return?.map((point) => placeOf(point, 'breach_return'))[0];
  return withoutBlanks({
    targets: targetsFrom(list.waypoints, geographic),
    start: list.start?.map((pose) => wayposeOf(pose, geographic, 'start'))[0],
    end: list.end?.map((pose) => wayposeOf(pose, geographic, 'end'))[0],
    home: list.home?.map(homeOf)[0],
    takeoff: commandsOf(list.takeoff),
    landing: commandsOf(list.landing),
    fence: zones.length > 0 || breachReturn ? withoutBlanks({ zones, breachReturn }) : undefined,
    rallyPoints: unlessEmpty(list.rally_points?.map((point, i) => placeOf(point, `rally_points[${i}]`))),
    warnings: unlessEmpty(list.warnings),
  });
}

/** Poses that all have z = 0 have no heights. Orientations are ignored. */
export function requestFromPoses(poses: readonly PoseMessage[], altitudeFrame: AltitudeFrame): PlanRequest {
  const level = poses.every(({ position }) => position.z === 0);
  return {
    targets: poses.map(({ position: { x, y, z } }, i) => ({
      x,
      y,
      ...(!level && { altitude: z, altitudeFrame }),
      source: `poses[${i}]`,
    })),
  };
}

export function targetsFrom(waypoints: readonly WaypointMessage[], geographic: boolean): Target[] {
  return waypoints.map((waypoint, i) => {
    const source = `waypoints[${i}]`;
    const height = heightOf(waypoint, source);
    return withoutBlanks({
      ...positionOf(waypoint, geographic, source),
      ...height,
      ...waypoint.line_end?.map((end) => lineEndOf(end, height, geographic, `${source}.line_end`))[0],
      source,
      name: waypoint.name || undefined,
      radius: waypoint.radius?.[0],
      course: waypoint.course?.[0],
      runIn: waypoint.run_in?.[0],
      oneWay: waypoint.one_way || undefined,
      hold: commandsOf(waypoint.hold)?.[0],
      actions: commandsOf(waypoint.actions),
      endActions: commandsOf(waypoint.end_actions),
      state: commandsOf(waypoint.state),
    });
  });
}

function positionOf(message: PositionMessage, geographic: boolean, source: string): Position {
  const { latitude: lat = 0, longitude: lon = 0, x = 0, y = 0 } = message;
  if (geographic ? hasMetres(message) : hasDegrees(message)) {
    const given = geographic ? `x ${x} and y ${y}` : `latitude ${lat} and longitude ${lon}`;
    throw badInput(`${source} has ${given}, where ${geographic ? 'latitude and longitude' : 'x and y'} alone belong.`);
  }
  return geographic ? { lat, lon } : { x, y };
}

function heightOf({ altitude = 0, altitude_frame: frame = '' }: PositionMessage, source: string): Height {
  if (frame === '' && altitude === 0) return {};
  if (!FRAMES.includes(frame)) {
    throw badInput(
      `${source} has altitude ${altitude} with altitude_frame "${frame}". ` +
        `Say what it is measured from: ${FRAMES.join(', ')}.`,
    );
  }
  return { altitude, altitudeFrame: frame as AltitudeFrame };
}

function lineEndOf(message: PositionMessage, start: Height, geographic: boolean, source: string): Partial<Target> {
  const end = positionOf(message, geographic, source);
  const { altitude: altitude2, altitudeFrame } = heightOf(message, source);
  if (altitudeFrame && altitudeFrame !== start.altitudeFrame) {
    throw badInput(`${source} has altitude_frame "${altitudeFrame}". Give both ends of a line the same one.`);
  }
  return 'lat' in end ? { lat2: end.lat, lon2: end.lon, altitude2 } : { x2: end.x, y2: end.y, altitude2 };
}

function placeOf(message: PositionMessage, source: string): LatLon & Height {
  return { ...(positionOf(message, true, source) as LatLon), ...heightOf(message, source) };
}

function homeOf(message: PositionMessage): PlanRequest['home'] {
  // A message cannot tell x 0 and y 0, or fields left empty, from 0° N 0° E, where there is only sea.
  if (!hasDegrees(message)) {
    const given = hasMetres(message) ? `has x ${message.x} and y ${message.y}` : 'is at 0, 0';
    throw badInput(`home ${given}. It takes a latitude and longitude: the place on Earth where x and y are 0.`);
  }
  const { lat, lon, altitude, altitudeFrame = 'sea' } = placeOf(message, 'home');
  if (altitude === undefined) return { lat, lon };
  const aboveSea = convertAltitude(altitude, altitudeFrame, 'sea', { position: { lat, lon } });
  if (aboveSea === undefined) throw badInput(`home has altitude_frame "${altitudeFrame}". It takes sea or ellipsoid.`);
  return { lat, lon, altitude: aboveSea };
}

function wayposeOf(message: WaypointMessage, geographic: boolean, source: string): Waypose {
  const course = message.course?.[0];
  if (course === undefined) throw badInput(`${source} needs a course, in degrees clockwise from north.`);
  return { ...positionOf(message, geographic, source), ...heightOf(message, source), course };
}

function zoneOf({ inclusion, corners, radius = 0 }: ZoneMessage, geographic: boolean, source: string): Zone {
  const polygon = corners.map((corner, i) => positionOf(corner, geographic, `${source}.corners[${i}]`));
  if (polygon.length === 1 && radius !== 0) return { inclusion, center: polygon[0], radius };
  if (polygon.length >= 3 && radius === 0) return { inclusion, polygon };
  throw badInput(
    `${source} has ${polygon.length} corners and radius ${radius}. ` +
      'A polygon has three or more corners and no radius, a circle one corner and a radius.',
  );
}

function commandsOf(messages?: readonly CommandMessage[]): readonly Command[] | undefined {
  return unlessEmpty(messages)?.map(({ command, frame, params }) => ({
    command,
    frame,
    params: Array.from({ length: 7 }, (_, i) => (Number.isNaN(params?.[i]) ? null : (params?.[i] ?? 0))),
  }));
}

function unlessEmpty<T>(list?: readonly T[]): readonly T[] | undefined {
  return list?.length ? list : undefined;
}

function withoutBlanks<T extends object>(object: T): T {
  const copy: Partial<T> = {};
  for (const key in object) if (object[key] !== undefined) copy[key] = object[key];
  return copy as T;
}
