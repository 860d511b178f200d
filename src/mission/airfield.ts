import { localPlane } from '../earth/local-plane.js';
import type { LatLon, PlanRequest, Waypose } from '../planner/request.js';
import { isTakeoff } from './commands.js';
import { landingOf } from './landing.js';
import { airspaceOf, isOnEarth } from './places.js';
import type { Site, Terminal } from './site.js';
import { takeoffOf } from './takeoff.js';
import { vehicleOf } from './vehicle.js';

/** How a mission begins and ends. */
export interface Airfield {
  /** The centre of the plane that the poses are in. */
  readonly origin: LatLon;
  readonly takeoff: Terminal;
  readonly landing: Terminal;
  /** Whether the aircraft is already on its way to the request's start. */
  readonly inFlight: boolean;
  readonly warnings: readonly string[];
}

/** Whether a request says where on Earth it is flown, as a mission needs. */
export function hasPlace({ home, targets }: PlanRequest): boolean {
  return home !== undefined || isOnEarth(targets[0]);
}

/**
 * Lays out the takeoff and the landing, and gives the request to plan between them: geographic targets are flown on an
 * open path from the one to the other, so that the search picks the best way in and out.
 */
export function layOut(request: PlanRequest, settings: Site['settings']): { request: PlanRequest; airfield: Airfield } {
  const place = request.home ?? (request.targets[0] as LatLon);
  const origin = { lat: place.lat, lon: place.lon };
  const plane = localPlane(origin);
  const warnings: string[] = [];
  const site: Site = {
    request,
    settings,
    vehicle: vehicleOf(settings),
    plane,
    fence: airspaceOf(request, plane, 0),
    airspace: airspaceOf(request, plane, settings.fenceMargin),
    warn: (message) => warnings.push(message),
  };
  const takesOff = request.takeoff?.some(isTakeoff);
  const inFlight = request.start?.altitude !== undefined && !takesOff;
  const takeoff = request.home && !inFlight ? takeoffOf(site) : { commands: request.takeoff ?? [] };
  const landing = landingOf(site, settings.open || request.end !== undefined);
  if (!request.home && !inFlight && !takesOff) {
    warnings.push('Without a home the mission has no takeoff: start it in the air, or set home.');
  }
  const airfield = { origin, takeoff, landing, inFlight, warnings };
  if (!isOnEarth(request.targets[0])) return { request, airfield };

  const waypose = ({ pose }: Terminal): Waypose | undefined => {
    if (!pose) return undefined;
    const { x, y, heading, ...height } = pose;
    return { ...plane.toGeographic({ x, y }), course: plane.courseAt({ x, y, heading }), ...height };
  };
  const start = request.start ?? waypose(takeoff);
  const end = request.end ?? waypose(landing);
  return { request: { ...request, ...(start && { start }), ...(end && { end }) }, airfield };
}
