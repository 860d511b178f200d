import type { VehicleProfile } from '../../model/mission.js';
import type { Guidance } from '../aircraft.js';

/** NPFG_SW_DST_MLT: the share of the track error bound within which the leg's start counts as reached. */
const SWITCH_SHARE = 0.32;

/** How far from a waypoint PX4 up to 1.16 goes on to the next: at that share, unless NAV_ACC_RAD is more. */
export function earlySwitch({ airspeed, navPeriod, navDamping, waypointRadius }: VehicleProfile): number {
  return Math.max(waypointRadius, Math.round(SWITCH_SHARE * airspeed * navPeriod * navDamping));
}

/**
 * Stastny and Siegwart's nonlinear path-following guidance, on a line and in wind below the airspeed. The bearing
 * swings from square on to the leg, at the track error bound, to along it; the heading that makes good that bearing is
 * held by a proportional gain.
 */
export const npfg: Guidance = {
  restartsPassedLeg: false,
  trimGain: 0,

  demand({ along, aside, groundspeed, airspeed, ux, uy, vx, vy, vehicle }) {
    const { navPeriod, navDamping, wind } = vehicle;
    const bound = groundspeed * navPeriod * navDamping;
    const lookAhead = (Math.PI / 2) * (1 - Math.min(1, Math.abs(aside) / bound)) ** 2;
    // The bearing, along the leg and to its left.
    let forwards = Math.sin(lookAhead);
    let left = -Math.sign(aside) * Math.cos(lookAhead);
    const fromStart = Math.sqrt(along * along + aside * aside);
    if (along < 0 && fromStart > SWITCH_SHARE * bound) {
      forwards = -along / fromStart;
      left = -aside / fromStart;
    }
    const bx = forwards * ux - left * uy;
    const by = forwards * uy + left * ux;
    // The wind triangle gives the air velocity to aim for.
    const crosswind = wind.north * bx - wind.east * by;
    const onBearing = Math.sqrt(Math.max(0, airspeed * airspeed - crosswind * crosswind));
    const aimX = onBearing * bx + crosswind * by;
    const aimY = onBearing * by - crosswind * bx;
    const airX = vx - wind.east;
    const airY = vy - wind.north;
    const error = (airX * aimY - airY * aimX) / airspeed;
    const limited = airX * aimX + airY * aimY >= 0 ? error : error < 0 ? -airspeed : airspeed;
    return ((4 * Math.PI * navDamping) / navPeriod) * limited;
  },

  switchDistance: ({ vehicle }) => vehicle.waypointRadius,
};
