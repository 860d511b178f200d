// Planning for a connected vehicle: what it says of itself fills in whatever the request and the settings leave open.
import type { VehicleReport } from '../../link/report.js';
import { inTurn } from '../../link/turn.js';
import { checkVehicle } from '../../link/upload.js';
import { withVehicle } from '../../link/vehicle.js';
import { fenceFromItems, rallyFromItems } from '../../mission/items/fence-items.js';
import { allZones } from '../../model/height-band.js';
import { isGeographic } from '../../model/positions.js';
import type { PlanRequest } from '../../model/request.js';
import type { Options, Settings } from '../../settings.js';
import { airframeOf, askVehicle, earlySwitchOf } from './vehicle-report.js';
import { defined } from '../vehicle-settings.js';

/** Fails as an upload would where the vehicle is armed or runs another autopilot, before time goes into planning. */
export function reportFrom(url: string, settings: Settings, signal?: AbortSignal): Promise<VehicleReport> {
  return withVehicle(url, settings, signal, (vehicle) => {
    checkVehicle(vehicle, settings);
    return inTurn(vehicle, 'download', () => askVehicle(vehicle));
  });
}

/** The request with the vehicle's home, kind and parameters. Its own home, and the one that is set, are kept. */
export function withVehicleFacts<T extends Options>(
  request: PlanRequest,
  options: T,
  report: VehicleReport,
): { request: PlanRequest; options: T } {
  const { autopilot, systemId, parameters } = report;
  const airframe = airframeOf(report);
  const home = request.home ?? (options.home === undefined ? report.home : undefined);
  const own = defined({ vtol: airframe && airframe === 'vtol', parameters: autopilot && parameters });
  return {
    request: { ...request, ...(home && { home }), aircraft: { ...request.aircraft, ...own } },
    options: { ...defined({ autopilot, systemId, waypointRadius: earlySwitchOf(report) }), ...defined(options) } as T,
  };
}

/** The request with the vehicle's fence and rally points, where it has none and they are not about to be replaced. */
export function withVehicleLists(request: PlanRequest, options: Options, report: VehicleReport): PlanRequest {
  const isOnEarth = request.home ?? options.home ?? request.targets.some(isGeographic);
  if (options.uploadFence || !isOnEarth) return request;
  const { zones } = fenceFromItems(allZones(request.fence).length > 0 ? [] : (report.fence ?? []));
  const rallyPoints = rallyFromItems(request.rallyPoints?.length ? [] : (report.rally ?? []));
  const warnings = [
    ...(request.warnings ?? []),
    ...(zones.length > 0 ? ['The plan keeps to the fence that the vehicle has stored.'] : []),
    ...(rallyPoints.length > 0 ? ['A return is planned to the rally points that the vehicle has stored.'] : []),
  ];
  return {
    ...request,
    ...(zones.length > 0 && { fence: { ...request.fence, zones } }),
    ...(rallyPoints.length > 0 && { rallyPoints }),
    ...(warnings.length > 0 && { warnings }),
  };
}

/** Asks the vehicle, and fills in from it all that is not given. */
export async function completeFromVehicle(
  given: PlanRequest,
  settings: Settings,
  url: string,
  signal?: AbortSignal,
): Promise<{ request: PlanRequest; settings: Settings }> {
  const report = await reportFrom(url, settings, signal);
  const { request, options } = withVehicleFacts(given, settings, report);
  return { request: withVehicleLists(request, options, report), settings: options };
}
