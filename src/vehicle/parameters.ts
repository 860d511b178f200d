import type { Autopilot, Handling, VehicleProfile } from '../model/mission.js';
import type { VehicleParameters } from '../model/request.js';
import { earlySwitch } from './guidance/npfg.js';
import { AUTOPILOTS, profileOf } from './vehicle.js';

/** Settings that an autopilot's parameters give. */
export type VehicleSettings = Partial<
  Omit<VehicleProfile, 'turnEfficiency' | 'rollLag'> & Handling & { readonly glideSlope: number }
>;

/** For each setting, the parameters that hold it, newest name first, with the factor that gives the setting's unit. */
const SOURCES: Record<Autopilot, Partial<Record<keyof VehicleSettings, Record<string, number>>>> = {
  ardupilot: {
    airspeed: { AIRSPEED_CRUISE: 1, TRIM_ARSPD_CM: 0.01 },
    bankAngle: { ROLL_LIMIT_DEG: 1, LIM_ROLL_CD: 0.01 },
    navPeriod: { NAVL1_PERIOD: 1 },
    navDamping: { NAVL1_DAMPING: 1 },
    waypointRadius: { WP_RADIUS: 1 },
    loiterRadius: { WP_LOITER_RAD: 1 },
    rtlRadius: { RTL_RADIUS: 1 },
    rtlAltitude: { RTL_ALTITUDE: 1, ALT_HOLD_RTL: 0.01 },
    climbRate: { TECS_CLMB_MAX: 1 },
    sinkRate: { TECS_SINK_MAX: 1 },
  },
  px4: {
    airspeed: { FW_AIRSPD_TRIM: 1 },
    bankAngle: { FW_R_LIM: 1 },
    navPeriod: { NPFG_PERIOD: 1 },
    navDamping: { NPFG_DAMPING: 1 },
    waypointRadius: { NAV_ACC_RAD: 1 },
    glideSlope: { FW_LND_ANG: 1 },
    loiterRadius: { NAV_LOITER_RAD: 1 },
    rtlRadius: { RTL_LOITER_RAD: 1 },
    rtlAltitude: { RTL_RETURN_ALT: 1 },
    climbRate: { FW_T_CLMB_R_SP: 1 },
    sinkRate: { FW_T_SINK_R_SP: 1 },
  },
};

const namesFor = (autopilot: Autopilot): string[] => Object.values(SOURCES[autopilot]).flatMap(Object.keys);

const allNamesFor = (autopilot: Autopilot): string[] => [
  ...namesFor(autopilot),
  ...Object.keys(AUTOPILOTS[autopilot].parameters),
];

/** The parameters worth asking a vehicle for. No firmware has them all. */
export const VEHICLE_PARAMETERS: Record<Autopilot, readonly string[]> = {
  ardupilot: allNamesFor('ardupilot'),
  px4: allNamesFor('px4'),
};

/** The settings that an autopilot's parameters can give. */
export const settingsHeldBy = (autopilot: Autopilot): string[] => Object.keys(SOURCES[autopilot]);

/** Of all that a parameter file holds, those that bear on a mission. */
export function relevantParameters(all: ReadonlyMap<string, number>): VehicleParameters {
  const names = Object.values(VEHICLE_PARAMETERS).flat();
  return Object.fromEntries([...all].filter(([name]) => names.includes(name)));
}

/** What a vehicle's parameters say of it: nothing, where none of them is a fixed-wing autopilot's. */
export function settingsFromParameters(parameters: ReadonlyMap<string, number> | VehicleParameters): VehicleSettings {
  const values: VehicleParameters = parameters instanceof Map ? Object.fromEntries(parameters) : parameters;
  const autopilot = (['ardupilot', 'px4'] as const).find((name) => namesFor(name).some((p) => p in values));
  if (!autopilot) return {};
  const found = Object.entries(SOURCES[autopilot]).flatMap(([setting, factors]) => {
    const name = Object.keys(factors).find((candidate) => candidate in values);
    // Parameters are float32: six digits are all that they hold.
    const value = name && Number((values[name] * factors[name]).toPrecision(6));
    // A rate of 0 sets no limit.
    return name && (value !== 0 || !setting.endsWith('Rate')) ? [[setting, value]] : [];
  });
  const airframe = AUTOPILOTS[autopilot].airframeOf(values);
  const settings: VehicleSettings = { autopilot, ...Object.fromEntries(found), ...(airframe && { airframe }) };
  // NPFG_WIND_REG went with the controller that PX4 had up to 1.16, so it tells the firmware of a parameter file too.
  return 'NPFG_WIND_REG' in values ? { ...settings, waypointRadius: earlySwitch(profileOf(settings)) } : settings;
}
