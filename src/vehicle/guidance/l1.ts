import type { Guidance, Vehicle } from '../aircraft.js';

/** The distance L1. */
export function lookAhead(vehicle: Vehicle, groundspeed: number): number {
  return (vehicle.navDamping * vehicle.navPeriod * groundspeed) / Math.PI;
}

/**
 * The law of Park, Deyst and How, with ArduPlane's period and damping ζ: aim at the point of the leg that is L1 away,
 * and accelerate by 4ζ²·v²/L1·sin ν, where ν is the angle from the ground velocity to that point.
 */
export const l1: Guidance = {
  restartsPassedLeg: true,

  demand(aircraft) {
    const { along, aside, groundspeed, legLength, ux, uy, vx, vy, vehicle } = aircraft;
    const L1 = lookAhead(vehicle, groundspeed);
    // The direction to aim in, along the leg and to its left. The leg is never approached at more than 45°.
    let left = Math.max(-Math.SQRT1_2, Math.min(Math.SQRT1_2, -aside / L1));
    let forwards = Math.sqrt(1 - left * left);
    const fromStart = Math.sqrt(along * along + aside * aside);
    if (fromStart > L1 && along < -Math.abs(aside) && legLength > 0) {
      forwards = -along / fromStart;
      left = -aside / fromStart;
    }
    const vForwards = vx * ux + vy * uy;
    const vLeft = vy * ux - vx * uy;
    const sine = (vForwards * left - vLeft * forwards) / groundspeed;
    const limited = vForwards * forwards + vLeft * left >= 0 ? sine : sine < 0 ? -1 : 1;
    return (4 * vehicle.navDamping ** 2 * groundspeed ** 2 * limited) / L1;
  },

  switchDistance({ vehicle, groundspeed }, lead, turn) {
    if (lead > 0) return lead;
    return Math.min(vehicle.waypointRadius, lookAhead(vehicle, groundspeed)) * Math.min(1, turn / (Math.PI / 2));
  },
};
