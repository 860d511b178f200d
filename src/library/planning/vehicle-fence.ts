import type { PlanRequest } from '../../model/request.js';
import { AUTOPILOTS } from '../../vehicle/vehicle.js';
import type { AircraftSettings } from '../vehicle-settings.js';

/** An aircraft holds its height to about this, so a mission stays this far from a height at which the fence acts. */
const HEIGHT_ROOM = 5;

/** A request and its settings, kept inside the fence that the vehicle's parameters have switched on. `notes` say how. */
export function withinVehicleFence(
  request: PlanRequest,
  settings: AircraftSettings,
): { request: PlanRequest; settings: AircraftSettings; notes: string[] } {
  const own = AUTOPILOTS[settings.autopilot ?? 'ardupilot'].fenceOf(settings.parameters ?? {});
  const [limits, parts]: [{ ceiling?: number; floor?: number }, string[]] = [{}, []];
  if (own.ceiling !== undefined && settings.ceiling === undefined) {
    limits.ceiling = own.ceiling - HEIGHT_ROOM;
    parts.push(`below ${own.ceiling} m`);
  }
  // One below home is the default, and vouches for nothing.
  if (own.floor !== undefined && own.floor > 0 && settings.floor === undefined) {
    limits.floor = own.floor + HEIGHT_ROOM;
    parts.push(`above ${own.floor} m`);
  }
  const { home, fence } = request;
  const zones = fence?.zones ?? [];
  const circle = own.radius &&
    home && { inclusion: true, center: { lat: home.lat, lon: home.lon }, radius: own.radius };
  if (own.radius)
    parts.push(`within ${own.radius} m of home${home ? '' : ', which is not known, so that is not checked'}`);
  const isNew = circle && !zones.some((zone) => JSON.stringify(zone) === JSON.stringify(circle));
  return {
    request: isNew ? { ...request, fence: { ...fence, zones: [...zones, circle] } } : request,
    settings: { ...settings, ...limits },
    notes:
      parts.length > 0 ? [`The vehicle's own fence is switched on, and keeps the mission ${parts.join(' and ')}.`] : [],
  };
}
