// What a connected vehicle's answers mean, in the planner's own terms.
import { readReport, type VehicleReport } from '../../link/report.js';
import type { ConnectedVehicle } from '../../link/vehicle.js';
import type { Handling } from '../../model/mission.js';
import { settingsSchema } from '../../settings.js';
import { earlySwitch } from '../../vehicle/guidance/npfg.js';
import { settingsFromParameters, VEHICLE_PARAMETERS, type VehicleSettings } from '../../vehicle/parameters.js';
import { AUTOPILOTS, profileOf } from '../../vehicle/vehicle.js';

/** Reads all that a plan or a check needs. A list that is about to be replaced is not read, nor a fence that is off. */
export function askVehicle(
  vehicle: ConnectedVehicle,
  replaced: { readonly fence?: boolean; readonly rally?: boolean } = {},
): Promise<VehicleReport> {
  const { autopilot = 'ardupilot' } = vehicle;
  return readReport(vehicle, {
    parameters: VEHICLE_PARAMETERS[autopilot],
    fence: (parameters) => !replaced.fence && AUTOPILOTS[autopilot].fenceOf(parameters).keepsZones,
    rally: !replaced.rally,
  });
}

/** Undefined where it is not known. An ArduPilot quadplane's heartbeat calls it a plane, so only Q_ENABLE tells. */
export function airframeOf({ autopilot, kind, parameters }: VehicleReport): Handling['airframe'] | undefined {
  if (kind === 'vtol') return kind;
  const byParameters = autopilot && AUTOPILOTS[autopilot].airframeOf(parameters);
  return byParameters ?? (autopilot === 'px4' && kind === 'plane' ? kind : undefined);
}

/** How far from a waypoint this firmware goes on to the next, where that is not what its parameter says. */
export function earlySwitchOf({ autopilot, firmware, parameters }: VehicleReport): number | undefined {
  if (autopilot !== 'px4' || firmware?.major !== 1 || firmware.minor > 16) return undefined;
  return earlySwitch(profileOf({ ...settingsFromParameters(parameters), autopilot }));
}

/** The settings that the vehicle gives. A value that the model cannot fly with is left out, and so counts as assumed. */
export function settingsOfVehicle(report: VehicleReport): VehicleSettings {
  const given = settingsFromParameters(report.parameters);
  const all = { ...given, airframe: airframeOf(report), waypointRadius: earlySwitchOf(report) ?? given.waypointRadius };
  return Object.fromEntries(
    Object.entries(all).filter(
      ([name, value]) => value !== undefined && settingsSchema.safeParse({ [name]: value }).success,
    ),
  );
}
