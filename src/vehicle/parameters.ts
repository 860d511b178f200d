import type { Autopilot, VehicleProfile } from '../model/mission.js';

/** Settings that an autopilot's parameters give. */
export type VehicleSettings = Partial<
  Omit<VehicleProfile, 'turnEfficiency' | 'rollLag'> & { readonly glideSlope: number }
>;

/** For each setting, the parameters that hold it, newest name first, with the factor that gives the setting's unit. */
const SOURCES: Record<Autopilot, Partial<Record<keyof VehicleSettings, Record<string, number>>>> = {
  ardupilot: {
    airspeed: { AIRSPEED_CRUISE: 1, TRIM_ARSPD_CM: 0.01 },
    bankAngle: { ROLL_LIMIT_DEG: 1, LIM_ROLL_CD: 0.01 },
    navPeriod: { NAVL1_PERIOD: 1 },
    navDamping: { NAVL1_DAMPING: 1 },
    waypointRadius: { WP_RADIUS: 1 },
  },
  px4: {
    airspeed: { FW_AIRSPD_TRIM: 1 },
    bankAngle: { FW_R_LIM: 1 },
    navPeriod: { NPFG_PERIOD: 1 },
    navDamping: { NPFG_DAMPING: 1 },
    waypointRadius: { NAV_ACC_RAD: 1 },
    glideSlope: { FW_LND_ANG: 1 },
  },
};

const namesFor = (autopilot: Autopilot): string[] => Object.values(SOURCES[autopilot]).flatMap(Object.keys);

/** The parameters worth asking a vehicle for. No firmware has them all. */
export const VEHICLE_PARAMETERS: Record<Autopilot, readonly string[]> = {
  ardupilot: namesFor('ardupilot'),
  px4: namesFor('px4'),
};

/** What a vehicle's parameters say of it: nothing, where none of them is a fixed-wing autopilot's. */
export function settingsFromParameters(
  parameters: ReadonlyMap<string, number> | Readonly<Record<string, number>>,
): VehicleSettings {
  const values = new Map<string, number>(parameters instanceof Map ? parameters : Object.entries(parameters));
  const autopilot = (['ardupilot', 'px4'] as const).find((name) => VEHICLE_PARAMETERS[name].some((p) => values.has(p)));
  if (!autopilot) return {};
  const found = Object.entries(SOURCES[autopilot]).flatMap(([setting, factors]) => {
    const name = Object.keys(factors).find((candidate) => values.has(candidate));
    // Parameters are float32: six digits are all that they hold.
    return name ? [[setting, Number(((values.get(name) ?? 0) * factors[name]).toPrecision(6))]] : [];
  });
  return { autopilot, ...Object.fromEntries(found) };
}
