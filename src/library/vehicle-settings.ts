import { badInput } from '../errors.js';
import type { PlanRequest } from '../model/request.js';
import { parseSettings, type Settings } from '../settings.js';
import { settingsFromParameters } from '../vehicle/parameters.js';
import { followableRadius, vehicleOf } from '../vehicle/vehicle.js';

/** The settings, with what the parameter file says of whatever they leave open. */
export async function withParameterFile(settings: Settings): Promise<Settings> {
  const { vehicleParams: path, autopilot } = settings;
  if (path === undefined) return settings;
  const { readVehicleParams } = await import('../formats/read/vehicle-params.js');
  const found = settingsFromParameters(await readVehicleParams(path));
  if (found.airspeed === undefined && found.bankAngle === undefined) {
    throw badInput(
      `${path} gives neither the airspeed nor the roll limit of a fixed-wing aircraft: AIRSPEED_CRUISE or ` +
        'TRIM_ARSPD_CM, ROLL_LIMIT_DEG or LIM_ROLL_CD, FW_AIRSPD_TRIM, FW_R_LIM.',
    );
  }
  if (autopilot && autopilot !== found.autopilot) {
    throw badInput(`${path} holds parameters of ${found.autopilot}, and the autopilot is set to ${autopilot}.`);
  }
  const given = Object.entries(settings).filter(([, value]) => value !== undefined);
  try {
    return parseSettings({ ...found, ...Object.fromEntries(given) });
  } catch (error) {
    throw badInput(`${path}: ${(error as Error).message}`);
  }
}

/** The radius that is set, or else the tightest that the aircraft follows; and a warning if it is set tighter. */
export function chooseRadius(
  request: PlanRequest,
  settings: Settings,
  flown: boolean,
): { turnRadius: number; warnings: string[] } {
  const vehicle = vehicleOf(settings);
  const followable = followableRadius(vehicle, request);
  const { turnRadius = followable, autopilot, airspeed, bankAngle, wind } = settings;
  // Bare points in a plane, with no word of an aircraft, are a problem in geometry.
  const hasAircraft = flown || (autopilot ?? airspeed ?? bankAngle ?? wind) !== undefined;
  const warning =
    `A turn radius of ${turnRadius} m is too tight to follow at ${vehicle.airspeed} m/s and ` +
    `${vehicle.bankAngle}° of bank${wind ? ' in this wind' : ''}: ${followable} m would do.`;
  return { turnRadius, warnings: hasAircraft && turnRadius < 0.95 * followable ? [warning] : [] };
}
