import { badInput } from '../errors.js';
import type { Autopilot, Doubt, Handling, VehicleProfile } from '../model/mission.js';
import type { Command, PlanRequest, VehicleParameters } from '../model/request.js';
import { GRAVITY, type Vehicle } from './aircraft.js';
import { commandedAirspeed } from './airspeed.js';
import { ardupilot } from './autopilots/ardupilot.js';
import type { AutopilotModel } from './autopilots/autopilot.js';
import { px4 } from './autopilots/px4.js';
import { doubtOf } from './range.js';
import { parseWind, windSpeed } from './wind.js';

export const AUTOPILOTS: Record<Autopilot, AutopilotModel> = { ardupilot, px4 };

export const DEFAULT_GLIDE_SLOPE = 5;

/** The least groundspeed that counts as making way against the wind. */
export const HEADWAY = 2;

/** The share of the wind's error that the radius allows for. The fit makes up for the rest. */
const WIND_ERROR_SHARE = 2 / 3;

/** The settings that describe the aircraft. Those not given are the simulator's plane's, or guessed from the rest. */
export function profileOf(known: Omit<VehicleDescription, 'wind'>): VehicleProfile {
  const { autopilot = 'ardupilot', airspeedRatio = 1, parameters = {} } = known;
  const { stock, guess } = AUTOPILOTS[autopilot];
  const airspeed = known.airspeed ?? stock.airspeed;
  const likely = guess(airspeed / airspeedRatio, parameters);
  return {
    autopilot,
    airspeed,
    bankAngle: known.bankAngle ?? stock.bankAngle,
    navPeriod: known.navPeriod ?? stock.navPeriod,
    navDamping: known.navDamping ?? stock.navDamping,
    waypointRadius: known.waypointRadius ?? stock.waypointRadius,
    turnEfficiency: known.turnEfficiency ?? likely.turnEfficiency,
    rollLag: known.rollLag ?? likely.rollLag,
  };
}

/** What is known of an aircraft and its day. */
export type VehicleDescription = Partial<VehicleProfile & Handling> & {
  readonly wind?: string;
  readonly windError?: number;
  readonly airspeedRatio?: number;
  readonly airspeedSensor?: boolean;
  readonly parameters?: VehicleParameters;
  /** Where it is settled already, as for a saved mission. */
  readonly doubt?: Omit<Doubt, 'wind'>;
};

export function hasAirspeedSensor(known: VehicleDescription): boolean {
  const { autopilot = 'ardupilot', airspeedSensor = true, parameters = {} } = known;
  return airspeedSensor && AUTOPILOTS[autopilot].hasAirspeedSensor(parameters);
}

/** As much of the handling as is known, with nothing else. */
export function knownHandling(known: VehicleDescription): Partial<Handling> {
  const names = ['airframe', 'loiterRadius', 'rtlRadius', 'rtlAltitude', 'climbRate', 'sinkRate'] as const;
  return Object.fromEntries(names.filter((name) => known[name] !== undefined).map((name) => [name, known[name]]));
}

export function vehicleOf(known: VehicleDescription): Vehicle {
  const profile = profileOf(known);
  const { guidance, stock, parameters, response } = AUTOPILOTS[profile.autopilot];
  const hasSensor = hasAirspeedSensor(known);
  const doubt = known.doubt ?? doubtOf(profile.turnEfficiency, known.turnEfficiency !== undefined, hasSensor);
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
    response: response(hasSensor),
    airspeedRatio: known.airspeedRatio ?? 1,
    doubt: { ...doubt, wind: known.windError ?? 0 },
    pace: 1,
    stride: 1,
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
  return [...new Set([...takeoff, ...commands].map((command) => commandedAirspeed(command, vehicle)))]
    .filter((speed) => speed !== undefined)
    .concat(vehicle.airspeed);
}

/**
 * The tightest radius that the vehicle follows well, downwind at its highest speed and with its least turn efficiency,
 * in whole metres. It leaves 35% in hand over the hardest turn that the roll limit or the guidance gives, and is twice
 * the radius of a coordinated turn at least. An unmeasured aircraft is not counted on for over 45° of bank. Wind that
 * the vehicle cannot fly against is refused.
 */
export function followableRadius(vehicle: Vehicle, request: PlanRequest = { targets: [] }): number {
  const { bankAngle, navDamping, navPeriod, doubt } = vehicle;
  const speeds = airspeeds(vehicle, request);
  requireHeadway(vehicle, Math.min(...speeds));
  const v = Math.max(...speeds) * (1 + doubt.airspeed) + windSpeed(vehicle.wind) + WIND_ERROR_SHARE * doubt.wind;
  const banked = GRAVITY * Math.tan((bankAngle * Math.PI) / 180);
  // Both guidance laws ask for 4πζv/T at most.
  const hardest = doubt.turnEfficiency[0] * Math.min(banked, (4 * Math.PI * navDamping * v) / navPeriod);
  return Math.ceil(v * v * Math.max(1.35 / hardest, 2 / banked, doubt.measured ? 0 : 1 / GRAVITY));
}

/** The most items that a mission may have. */
export function itemBudget(settings: { readonly autopilot?: Autopilot; readonly maxItems?: number }): number {
  return settings.maxItems ?? AUTOPILOTS[settings.autopilot ?? 'ardupilot'].stock.maxItems;
}
