// The check, of a mission that was not just made: a saved one, or anyone's.
import { checkMission, type Checkable, type Verdict } from '../check/check.js';
import { CMD } from '../mavlink/commands.js';
import { parseHome } from '../mission/settings.js';
import { withAccepted } from '../model/finding.js';
import type { Mission } from '../model/mission.js';
import type { Plan } from '../model/plan.js';
import type { AircraftFacts } from '../model/request.js';
import { parseSettings, type Options } from '../settings.js';
import { settingsFromParameters } from '../vehicle/parameters.js';
import { vehicleOf } from '../vehicle/vehicle.js';
import { assumedOf, defined, limitsOf, withAircraft, type AircraftSettings } from './vehicle-settings.js';

/** Items, with whatever is known of where they are flown, of what they were made for, and of their limits. */
export type MissionToCheck = Checkable &
  Pick<Mission, 'autopilot' | 'vehicle' | 'parameters'> & {
    readonly limits?: Partial<Mission['limits']>;
    /** What its file says of the aircraft. */
    readonly aircraft?: AircraftFacts;
  };

export interface StoredVerdict extends Verdict {
  /** All that it was checked with. */
  readonly settings: AircraftSettings;
  readonly assumed: Readonly<Record<string, number>>;
}

/**
 * Checks a mission under the options, and under what it records of itself wherever they and the parameters are silent.
 * The options must be as they were given, with no defaults filled in.
 */
export async function checkStored(mission: MissionToCheck, options: Options): Promise<StoredVerdict> {
  const { autopilot, items, aircraft, glideSlope } = mission;
  const given = parseSettings({ ...mission.limits, ...defined(options), autopilot });
  const stated = await withAircraft(given, { parameters: aircraft?.parameters });
  const isVertical = items.some(({ command }) => command === CMD.vtolTakeoff || command === CMD.vtolLand);
  const settings: AircraftSettings = {
    ...defined({
      airspeed: aircraft?.airspeed,
      airframe: isVertical || aircraft?.vtol ? ('vtol' as const) : undefined,
    }),
    ...settingsFromParameters(mission.parameters ?? {}),
    ...defined({ glideSlope, parameters: mission.parameters }),
    ...mission.vehicle,
    ...(defined(stated) as AircraftSettings),
  };
  const home = parseHome(settings.home ?? '') ?? mission.home;
  const verdict = checkMission(
    { ...mission, home, glideSlope: settings.glideSlope },
    vehicleOf(settings),
    limitsOf(settings),
  );
  return {
    ...verdict,
    findings: withAccepted(verdict.findings, settings.accept),
    settings,
    assumed: assumedOf(settings),
  };
}

/** A plan's mission with its surroundings. Where it records no limits, those that the plan keeps stand in. */
export function missionToCheck({ request, fenceMargin, heightLimits }: Plan, mission: Mission): MissionToCheck {
  const { climbAngle, descentAngle, ceiling, floor } = heightLimits ?? {};
  const limits = mission.limits ?? defined({ fenceMargin, climbAngle, descentAngle, ceiling, floor });
  return { ...mission, limits, fence: request.fence, rallyPoints: request.rallyPoints };
}
