import { badInput } from '../errors.js';
import { airspeedOf } from '../mavlink/parameters.js';
import type { Autopilot, Handling, VehicleProfile } from '../model/mission.js';
import type { Command, PlanRequest, VehicleParameters } from '../model/request.js';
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

/** What is known of an aircraft and its day. */
export type VehicleDescription = Partial<VehicleProfile & Handling> & {
  readonly wind?: string;
  readonly parameters?: VehicleParameters;
};

/** As much of the handling as is known, with nothing else. */
export function knownHandling(known: VehicleDescription): Partial<Handling> {
  const names = ['airframe', 'loiterRadius', 'rtlRadius', 'rtlAltitude', 'climbRate', 'sinkRate'] as const;
  return Object.fromEntries(names.filter((name) => known[name] !== undefined).map((name) => [name, known[name]]));
}

export function vehicleOf(known: VehicleDescription): Vehicle {
  const profile = profileOf(known);
  const { guidance, stock, parameters } = AUTOPILOTS[profile.autopilot];
  return {
    ...profile,
    airframe: known.airframe ?? 'plane',
    loiterRadius: known.loiterRadius ?? stock.loiterRadius,
    rtlRadius: known.rtlRadius ?? stock.rtlRadius,
    rtlAltitude: known.rtlAltitude ?? stock.rtlAltitude,
    climbRate: known.climbRate ?? stock.climbRate,
    sinkRate: known.sinkRate ?? stock.sinkRate,
    parameters: { ...parameters, ...known.parameters },
    guidance,
    wind: parseWind(known.wind ?? '') ?? { east: 0, north: 0 },
  };
}

/** Refuses a wind that the vehicle cannot fly against at that airspeed. */
export function requireHeadway(vehicle: Vehicle, airspeed: number): void {
  const wind = windSpeed(vehicle.wind);
  if (wind === 0 || wind <= airspeed - HEADWAY) return;
  throw badInput(
    `The aircraft cannot fly against a wind of ${+wind.toFixed(1)} m/s at an airspeed of ${airspeed} m/s. ` +
      `The wind may be ${+Math.max(0, airspeed - HEADWAY).toFixed(1)} m/s at most.`,
  );
}

/** The slope over the ground, in degrees and downwind, of a climb or descent at so many metres a second. */
export function slopeAtRate(vehicle: Vehicle, rate: number): number {
  return (Math.atan(rate / (vehicle.airspeed + windSpeed(vehicle.wind))) * 180) / Math.PI;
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
export function followableRadius(vehicle: Vehicle, request: PlanRequest = { targets: [] }): number {
  const { bankAngle, navDamping, navPeriod, turnEfficiency } = vehicle;
  const speeds = airspeeds(vehicle, request);
  requireHeadway(vehicle, Math.min(...speeds));
  const v = Math.max(...speeds) + windSpeed(vehicle.wind);
  const banked = GRAVITY * Math.tan((bankAngle * Math.PI) / 180);
  // Both guidance laws ask for 4πζv/T at most.
  const hardest = turnEfficiency * Math.min(banked, (4 * Math.PI * navDamping * v) / navPeriod);
  return Math.ceil(v * v * Math.max(1.35 / hardest, 2 / banked));
}

/** The most items that a mission may have. */
export function itemBudget(settings: { readonly autopilot?: Autopilot; readonly maxItems?: number }): number {
  return settings.maxItems ?? AUTOPILOTS[settings.autopilot ?? 'ardupilot'].stock.maxItems;
}
