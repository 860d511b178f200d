import { readParameters } from '../link/parameters.js';
import { readHome } from '../link/telemetry.js';
import { checkVehicle } from '../link/upload.js';
import { withVehicle } from '../link/vehicle.js';
import type { PlanRequest } from '../model/request.js';
import type { Settings } from '../settings.js';
import { VEHICLE_PARAMETERS } from '../vehicle/parameters.js';

/**
 * Fills in from the connected vehicle what is not given: its autopilot, how it flies, and its home. Fails as an upload
 * would where the vehicle is armed or runs another autopilot, so that no time goes into planning first.
 */
export function completeFromVehicle(
  request: PlanRequest,
  settings: Settings,
  url: string,
  signal?: AbortSignal,
): Promise<{ request: PlanRequest; settings: Settings }> {
  return withVehicle(url, settings, signal, async (vehicle) => {
    checkVehicle(vehicle, settings);
    const { autopilot, systemId } = vehicle;
    const asks = autopilot && settings.vehicleParams === undefined;
    const parameters = asks ? await readParameters(vehicle, VEHICLE_PARAMETERS[autopilot]) : undefined;
    const home = request.home ?? (settings.home === undefined ? await readHome(vehicle) : undefined);
    return {
      request: {
        ...request,
        ...(home && { home }),
        aircraft: { ...request.aircraft, ...(parameters && { parameters }) },
      },
      settings: { ...settings, autopilot: settings.autopilot ?? autopilot, systemId },
    };
  });
}
