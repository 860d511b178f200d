import { Airspace } from '../../airspace/airspace.js';
import { isTakeoff } from '../../mavlink/commands.js';
import type { Airfield, Procedure } from '../../model/airfield.js';
import { isGeographic } from '../../model/positions.js';
import { Projection } from '../../model/projection.js';
import type { LatLon, PlanRequest, Waypose } from '../../model/request.js';
import { vehicleOf } from '../../vehicle/vehicle.js';
import { landingOf } from './landing.js';
import type { AirfieldSettings, Surroundings } from './surroundings.js';
import { takeoffOf } from './takeoff.js';

/**
 * Lays out the takeoff and the landing, and gives the request to plan between them: geographic targets are flown on an
 * open path from the one to the other, so that the search picks the best way in and out.
 */
export function layOut(request: PlanRequest, settings: AirfieldSettings): { request: PlanRequest; airfield: Airfield } {
  const place = request.home ?? (request.targets[0] as LatLon);
  const origin = { lat: place.lat, lon: place.lon };
  const projection = new Projection(origin);
  const { plane } = projection;
  const warnings: string[] = [];
  const around: Surroundings = {
    request,
    settings,
    vehicle: vehicleOf(settings),
    projection,
    plane,
    airspace: new Airspace(projection.zones(request.fence), settings.fenceMargin),
    warn: (message) => warnings.push(message),
  };
  const takesOff = request.takeoff?.some(isTakeoff);
  const inFlight = request.start?.altitude !== undefined && !takesOff;
  const takeoff = request.home && !inFlight ? takeoffOf(around) : { commands: request.takeoff ?? [] };
  const landing = landingOf(around, settings.open || request.end !== undefined);
  if (!request.home && !inFlight && !takesOff) {
    warnings.push('Without a home the mission has no takeoff: start it in the air, or set home.');
  }
  const airfield = { origin, takeoff, landing, inFlight, warnings };
  if (!isGeographic(request.targets[0])) return { request, airfield };

  const waypose = ({ pose }: Procedure): Waypose | undefined => {
    if (!pose) return undefined;
    const { x, y, heading, ...height } = pose;
    return { ...plane.toGeographic({ x, y }), course: plane.courseAt({ x, y, heading }), ...height };
  };
  const start = request.start ?? waypose(takeoff);
  const end = request.end ?? waypose(landing);
  return { request: { ...request, ...(start && { start }), ...(end && { end }) }, airfield };
}
