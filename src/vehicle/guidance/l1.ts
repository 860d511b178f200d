import type { Guidance, Vehicle } from '../aircraft.js';

/** The gain of the crosstrack integrator as flown with the default NAVL1_XTRACK_I, and the 5° within which it acts. */
const [TRIM_GAIN, TRIM_WITHIN] = [0.025, Math.sin(Math.PI / 36)];

/** The distance L1. */
export function lookAhead(vehicle: Vehicle, groundspeed: number): number {
  return vehicle.navDamping * vehicle.navPeriod * groundspeed * (1 / Math.PI);
}

/**
 * The law of Park, Deyst and How, with ArduPlane's period and damping ζ: aim at the point of the leg that is L1 away,
 * and accelerate by 4ζ²·v²/L1·sin ν, where ν is the angle from the ground velocity to that point.
 */
export const l1: Guidance = {
  restartsPassedLeg: true,
  trimGain: TRIM_GAIN,

  demand(aircraft) {
    const { along, aside, groundspeed, legLength, trim, ux, uy, vx, vy, vehicle } = aircraft;
    const L1 = lookAhead(vehicle, groundspeed);
    // The direction to aim in, along the leg and to its left. The leg is never approached at more than 45°.
    const approach = Math.max(-Math.SQRT1_2, Math.min(Math.SQRT1_2, -aside / L1));
    const ahead = Math.sqrt(1 - approach * approach);
    // The trim is a small angle, and turns that direction.
    let left = approach + trim * ahead;
    let forwards = ahead - trim * approach;
    // The edge is softened, to keep the flight a smooth function of the waypoints.
    aircraft.trimRate = TRIM_GAIN * approach * Math.max(0, Math.min(1, 3 - (2.5 / TRIM_WITHIN) * Math.abs(approach)));
    if (along < -Math.abs(aside) && legLength > 0 && along * along + aside * aside > L1 * L1) {
      const fromStart = Math.sqrt(along * along + aside * aside);
      forwards = -along / fromStart;
      left = -aside / fromStart;
      aircraft.trimRate = 0;
    }
    const vForwards = vx * ux + vy * uy;
    const vLeft = vy * ux - vx * uy;
    // v·sin ν, with ν held within 90°.
    const across = vForwards * left - vLeft * forwards;
    const limited = vForwards * forwards + vLeft * left >= 0 ? across : across < 0 ? -groundspeed : groundspeed;
    return ((4 * Math.PI * vehicle.navDamping) / vehicle.navPeriod) * limited;
  },

  switchDistance({ vehicle, groundspeed }, lead, turn) {
    if (lead > 0) return lead;
    return Math.min(vehicle.waypointRadius, lookAhead(vehicle, groundspeed)) * Math.min(1, turn / (Math.PI / 2));
  },
};
