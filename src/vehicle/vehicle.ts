import { badInput } from '../errors.js';
import { airspeedOf } from '../mavlink/parameters.js';
import type { Autopilot, VehicleProfile } from '../model/mission.js';
import type { Command, PlanRequest } from '../model/request.js';
import { GRAVITY, type Vehicle } from './aircraft.js';
import { ardupilot } from './autopilots/ardupilot.js';
import type { AutopilotModel } from './autopilots/autopilot.js';
import { px4 } from './autopilots/px4.js';
import { parseWind, windSpeed } from './wind.js';

export const AUTOPILOTS: Record<Autopilot, AutopilotModel> = { ardupilot, px4 };

export const DEFAULT_GLIDE_SLOPE = 5;

/** The least groundspeed that counts as making way against the wind. */
const HEADWAY = 2;

/** The settings that describe the aircraft, with the simulator's plane's for those not given. */
export function profileOf(settings: Partial<VehicleProfile>): VehicleProfile {
  const { autopilot = 'ardupilot' } = settings;
  const { stock } = AUTOPILOTS[autopilot];
  return {
    autopilot,
    airspeed: settings.airspeed ?? stock.airspeed,
    bankAngle: settings.bankAngle ?? stock.bankAngle,
    navPeriod: settings.navPeriod ?? stock.navPeriod,
    navDamping: settings.navDamping ?? stock.navDamping,
    waypointRadius: settings.waypointRadius ?? stock.waypointRadius,
    turnEfficiency: settings.turnEfficiency ?? stock.turnEfficiency,
    rollLag: settings.rollLag ?? stock.rollLag,
  };
}

export function vehicleOf(settings: Partial<VehicleProfile> & { readonly wind?: string }): Vehicle {
  const profile = profileOf(settings);
  const wind = parseWind(settings.wind ?? '') ?? { east: 0, north: 0 };
  return { ...profile, guidance: AUTOPILOTS[profile.autopilot].guidance, wind };
}

/** The cruising airspeed, and those that the request's commands ask for on the way. */
function airspeeds(vehicle: Vehicle, { targets, takeoff = [] }: PlanRequest): number[] {
  const commands: Command[] = targets.flatMap(({ state = [], actions = [], endActions = [] }) => [
    ...state,
    ...actions,
    ...endActions,
  ]);
  return [...new Set([...takeoff, ...commands].map((command) => airspeedOf(command, vehicle.airspeed)))]
    .filter((speed) => speed !== undefined)
    .concat(vehicle.airspeed);
}

/**
 * The tightest radius that the vehicle follows well, downwind at its highest speed, in whole metres. It leaves 35% in
 * hand over the hardest turn that the roll limit or the guidance gives, and is twice the radius of a coordinated turn
 * at least. Wind that the vehicle cannot fly against is refused.
 */
export function followableRadius(vehicle: Vehicle, request: PlanRequest): number {
  const { bankAngle, navDamping, navPeriod, turnEfficiency } = vehicle;
  const speeds = airspeeds(vehicle, request);
  const [slowest, wind] = [Math.min(...speeds), windSpeed(vehicle.wind)];
  if (wind > 0 && wind > slowest - HEADWAY) {
    throw badInput(
      `The aircraft cannot fly against a wind of ${+wind.toFixed(1)} m/s at an airspeed of ${slowest} m/s. ` +
        `The wind may be ${+Math.max(0, slowest - HEADWAY).toFixed(1)} m/s at most.`,
    );
  }
  const v = Math.max(...speeds) + wind;
  const banked = GRAVITY * Math.tan((bankAngle * Math.PI) / 180);
  // Both guidance laws ask for 4πζv/T at most.
  const hardest = turnEfficiency * Math.min(banked, (4 * Math.PI * navDamping * v) / navPeriod);
  return Math.ceil(v * v * Math.max(1.35 / hardest, 2 / banked));
}

/** The most items that a mission may have. */
export function itemBudget(settings: { readonly autopilot?: Autopilot; readonly maxItems?: number }): number {
  return settings.maxItems ?? AUTOPILOTS[settings.autopilot ?? 'ardupilot'].stock.maxItems;
}
