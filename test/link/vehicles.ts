import type { MissionItem } from '../../src/model/mission.js';

export const HOME = { lat: 47, lon: 8, altitude: 430 };

/** As each simulator's plane gives them. */
export const PARAMETERS = {
  ardupilot: {
    ...{ AIRSPEED_CRUISE: 22, AIRSPEED_MIN: 10, AIRSPEED_MAX: 30, ROLL_LIMIT_DEG: 65 },
    ...{ NAVL1_PERIOD: 15, NAVL1_DAMPING: 0.75, WP_RADIUS: 50, WP_LOITER_RAD: 80, TECS_CLMB_MAX: 5, TECS_SINK_MAX: 5 },
    ...{ RTL_RADIUS: 0, RTL_ALTITUDE: 100, RTL_AUTOLAND: 0, RALLY_LIMIT_KM: 5, RALLY_INCL_HOME: 0, Q_ENABLE: 0 },
    ...{
      FENCE_ENABLE: 0,
      FENCE_AUTOENABLE: 0,
      FENCE_TYPE: 4,
      FENCE_ALT_MAX: 100,
      FENCE_ALT_MIN: -10,
      FENCE_RADIUS: 300,
    },
  },
  px4: {
    ...{ FW_AIRSPD_TRIM: 15, FW_R_LIM: 50, NPFG_PERIOD: 10, NPFG_DAMPING: 0.7, NAV_ACC_RAD: 10, FW_LND_ANG: 5 },
    ...{ NAV_LOITER_RAD: 80, RTL_LOITER_RAD: 80, RTL_RETURN_ALT: 100, FW_T_CLMB_R_SP: 3, FW_T_SINK_R_SP: 2 },
    ...{ MAV_TYPE: 1, RTL_TYPE: 1, MIS_TKO_LAND_REQ: 2, MIS_DIST_1WP: 10_000, GF_MAX_HOR_DIST: 0, GF_MAX_VER_DIST: 0 },
  },
};

/** The options of a simulated vehicle that answers every question, and stands at `HOME`. */
export const stock = (autopilot: 'ardupilot' | 'px4' = 'ardupilot', parameters = {}) => ({
  autopilot,
  home: HOME,
  parameters: { ...PARAMETERS[autopilot], ...parameters },
});

/** So many metres east and north of `HOME`. */
export const at = (east: number, north: number) => ({ lat: 47 + north / 111_171, lon: 8 + east / 76_056 });

export function itemAt(command: number, { lat, lon }: { lat: number; lon: number }, fields = {}): MissionItem {
  return {
    ...{ seq: 0, frame: 3, command, current: 0, autocontinue: 1, param1: 0, param2: 0, param3: 0, param4: 0 },
    ...{ x: Math.round(lat * 1e7), y: Math.round(lon * 1e7), z: 100, ...fields },
  };
}
