import type { Command, Height, LatLon, PlanRequest, Position, Target, Waypose, Zone } from '../../model/request.js';
import type { CommandMessage, PositionMessage, WaypointList, WaypointMessage, ZoneMessage } from './types.js';

/** The content of a `T[<=1]` field. */
export const optional = <T>(value: T | undefined): T[] => (value === undefined ? [] : [value]);

export function listFromRequest(request: PlanRequest, id: string): WaypointList {
  return {
    id,
    waypoints: request.targets.map(waypointMessage),
    start: optional(request.start).map(wayposeMessage),
    end: optional(request.end).map(wayposeMessage),
    home: optional(request.home).map((home) => positionMessage({ ...home, altitudeFrame: 'sea' })),
    takeoff: request.takeoff?.map(commandMessage),
    landing: request.landing?.map(commandMessage),
    fence: request.fence?.zones.map(zoneMessage),
    breach_return: optional(request.fence?.breachReturn).map(positionMessage),
    rally_points: request.rallyPoints?.map(positionMessage),
    warnings: request.warnings,
  };
}

export function positionMessage(position: Position & Height): PositionMessage {
  const { lat, lon } = position as Partial<LatLon>;
  const { altitude, altitudeFrame = 'home' } = position;
  return {
    latitude: lat,
    longitude: lon,
    ...('x' in position && { x: position.x, y: position.y }),
    ...(altitude !== undefined && { altitude, altitude_frame: altitudeFrame }),
  };
}

function waypointMessage(target: Target): WaypointMessage {
  const height = { altitude: target.altitude2, altitudeFrame: target.altitudeFrame };
  return {
    ...positionMessage(target),
    name: target.name,
    radius: optional(target.radius),
    course: optional(target.course),
    run_in: optional(target.runIn),
    line_end: optional(lineEnd(target)).map((end) => positionMessage({ ...end, ...height })),
    one_way: target.oneWay,
    hold: optional(target.hold).map(commandMessage),
    actions: target.actions?.map(commandMessage),
    end_actions: target.endActions?.map(commandMessage),
    state: target.state?.map(commandMessage),
  };
}

function lineEnd(target: Target): Position | undefined {
  if ('lat' in target) {
    const { lat2: lat, lon2: lon } = target;
    return lat === undefined || lon === undefined ? undefined : { lat, lon };
  }
  const { x2: x, y2: y } = target;
  return x === undefined || y === undefined ? undefined : { x, y };
}

function wayposeMessage(pose: Waypose): WaypointMessage {
  return { ...positionMessage(pose), course: [pose.course] };
}

function zoneMessage(zone: Zone): ZoneMessage {
  return 'polygon' in zone
    ? { inclusion: zone.inclusion, corners: zone.polygon.map(positionMessage) }
    : { inclusion: zone.inclusion, corners: [positionMessage(zone.center)], radius: zone.radius };
}

function commandMessage({ command, frame, params }: Command): CommandMessage {
  return { command, frame, params: params.map((value) => value ?? NaN) };
}
