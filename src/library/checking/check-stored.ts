// The check, of a mission that was not just made: a saved one, or anyone's.
import { checkMission, type Verdict } from '../../check/check.js';
import { CMD } from '../../mavlink/commands.js';
import { parseHome } from '../../mission/settings.js';
import { withAccepted } from '../../model/finding.js';
import type { StoredMission } from '../../model/stored-mission.js';
import { parseSettings, type Options } from '../../settings.js';
import { airspeedRatioOf } from '../../vehicle/airspeed.js';
import { settingsFromParameters } from '../../vehicle/parameters.js';
import { vehicleOf } from '../../vehicle/vehicle.js';
import { assumedOf, atHeight, defined, limitsOf, withAircraft, type AircraftSettings } from '../vehicle-settings.js';

export interface StoredVerdict extends Verdict, Pick<StoredMission, 'rallyPoints'> {
  /** All that it was checked with. */
  readonly settings: AircraftSettings;
  readonly assumed: Readonly<Record<string, number>>;
}

/**
 * Checks a mission under the options, and under what it records of itself wherever they and the parameters are silent.
 * The options must be as they were given, with no defaults filled in.
 */
export async function checkStored(mission: StoredMission, options: Options): Promise<StoredVerdict> {
  const { autopilot, items, aircraft, glideSlope, vehicle, doubt } = mission;
  const recorded = defined({ windError: doubt?.wind, airspeedSensor: vehicle?.airspeedSensor });
  const given = parseSettings({ ...mission.limits, ...recorded, ...defined(options), autopilot });
  const stated = await withAircraft(given, { parameters: aircraft?.parameters });
  const isVertical = items.some(({ command }) => command === CMD.vtolTakeoff || command === CMD.vtolLand);
  const merged: AircraftSettings = {
    ...defined({
      airspeed: aircraft?.airspeed,
      airframe: isVertical || aircraft?.vtol ? ('vtol' as const) : undefined,
    }),
    ...settingsFromParameters(mission.parameters ?? {}),
    ...defined({ glideSlope, parameters: mission.parameters }),
    ...vehicle,
    ...(doubt && [undefined, vehicle?.turnEfficiency].includes(given.turnEfficiency) && { doubt }),
    ...(defined(stated) as AircraftSettings),
  };
  const home = parseHome(merged.home ?? '') ?? mission.home;
  const ratio = vehicle?.airspeedRatio ?? airspeedRatioOf(items, home);
  const isTrue = given.airspeed !== undefined || (stated.airspeed === undefined && vehicle !== undefined);
  const settings = atHeight(merged, ratio, isTrue);
  const verdict = checkMission(
    { ...mission, home, glideSlope: settings.glideSlope },
    vehicleOf(settings),
    limitsOf(settings),
  );
  return {
    ...verdict,
    findings: withAccepted(verdict.findings, settings.accept),
    rallyPoints: mission.rallyPoints,
    settings,
    assumed: assumedOf(settings),
  };
}
