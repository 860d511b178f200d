// What the aircraft is, from all that speaks of it: the settings first, then its parameters, then the input file.
import { badInput } from '../errors.js';
import type { MissionLimits } from '../model/mission.js';
import type { AircraftFacts, PlanRequest, VehicleParameters } from '../model/request.js';
import { parseSettings, type Settings } from '../settings.js';
import { relevantParameters, settingsFromParameters, settingsHeldBy } from '../vehicle/parameters.js';
import {
  DEFAULT_GLIDE_SLOPE,
  followableRadius,
  HEADWAY,
  hasAirspeedSensor,
  profileOf,
  slopeAtRate,
  vehicleOf,
  type VehicleDescription,
} from '../vehicle/vehicle.js';
import { windSpeed } from '../vehicle/wind.js';

/** The settings, with the parameters that some of them came from. */
export type AircraftSettings = Settings &
  Pick<VehicleDescription, 'parameters' | 'airspeedRatio' | 'doubt'> & {
    /** Whether `airspeed` is only the default, brought to the mission's height. */
    readonly guessedAirspeed?: boolean;
  };

/** The default airspeed stands as it is up to this ratio, about 600 m above sea level: it is no more exact than that. */
const LOWLAND_RATIO = 1.03;

/** Without the keys that have no value, so that a spread of it overrides only what it says. */
export function defined<T extends object>(record: T): Partial<T> {
  return Object.fromEntries(Object.entries(record).filter(([, value]) => value !== undefined)) as Partial<T>;
}

async function readParameterFile(path: string): Promise<VehicleParameters> {
  const { readVehicleParams } = await import('../formats/read/vehicle-params.js');
  const parameters = relevantParameters(await readVehicleParams(path));
  const found = settingsFromParameters(parameters);
  if (found.airspeed !== undefined || found.bankAngle !== undefined) return parameters;
  throw badInput(
    `${path} gives neither the airspeed nor the roll limit of a fixed-wing aircraft: AIRSPEED_CRUISE or ` +
      'TRIM_ARSPD_CM, ROLL_LIMIT_DEG or LIM_ROLL_CD, FW_AIRSPD_TRIM, FW_R_LIM.',
  );
}

/** The settings, with what the parameter file, or else the facts, say of whatever they leave open. */
export async function withAircraft(settings: Settings, facts: AircraftFacts = {}): Promise<AircraftSettings> {
  const { vehicleParams: path, autopilot } = settings;
  const parameters = path === undefined ? facts.parameters : await readParameterFile(path);
  const found = settingsFromParameters(parameters ?? {});
  const source = path ?? 'The vehicle';
  if (autopilot && found.autopilot && autopilot !== found.autopilot) {
    throw badInput(`${source} holds parameters of ${found.autopilot}, and the autopilot is set to ${autopilot}.`);
  }
  const airframe = facts.vtol === undefined ? undefined : facts.vtol ? 'vtol' : 'plane';
  const hinted = defined({ autopilot: facts.autopilot, airspeed: facts.airspeed, airframe });
  try {
    return { ...parseSettings({ ...hinted, ...found, ...defined(settings) }), ...(parameters && { parameters }) };
  } catch (error) {
    throw badInput(`${parameters ? source : 'The input'}: ${(error as Error).message}`);
  }
}

/**
 * The settings for air in which true airspeed is `airspeedRatio` times the equivalent one. An airspeed that was set
 * `isTrue` already; a parameter's and a file's are equivalent, and so is the default in the mountains.
 */
export function atHeight<T extends AircraftSettings>(settings: T, airspeedRatio: number, isTrue: boolean): T {
  if (airspeedRatio === 1) return settings;
  const { airspeed } = profileOf(settings);
  if (isTrue || (settings.airspeed === undefined && airspeedRatio < LOWLAND_RATIO))
    return { ...settings, airspeedRatio };
  const guessed = settings.airspeed === undefined && { guessedAirspeed: true };
  return { ...settings, ...guessed, airspeedRatio, airspeed: +(airspeed * airspeedRatio).toFixed(1) };
}

/** What makes the range wider than a pilot would think, or more than the aircraft can fly in. */
export function rangeWarnings(settings: AircraftSettings): string[] {
  const { airspeed, wind, doubt } = vehicleOf(settings);
  const strongest = windSpeed(wind) + doubt.wind;
  const unsensed =
    'The aircraft has no airspeed sensor, so its speed is whatever its throttle gives: ' +
    `${airspeed} m/s is taken, give or take ${Math.round(100 * doubt.airspeed)}%. Let review measure it.`;
  const blownBack =
    `With windError the wind may reach ${+strongest.toFixed(1)} m/s, and the aircraft flies ${airspeed} m/s. ` +
    'The misses and the fence are checked only for winds that it can fly against.';
  return [
    ...(hasAirspeedSensor(settings) || doubt.measured ? [] : [unsensed]),
    ...(strongest > airspeed - HEADWAY ? [blownBack] : []),
  ];
}

/** The settings that a vehicle's parameters would have given and nothing did, with the values that stand in. */
export function assumedOf(settings: AircraftSettings): Record<string, number> {
  const used: Record<string, unknown> = { glideSlope: DEFAULT_GLIDE_SLOPE, ...vehicleOf(settings) };
  const given = defined({ ...settings, ...(settings.guessedAirspeed && { airspeed: undefined }) });
  const names = settingsHeldBy(settings.autopilot ?? 'ardupilot').filter((name) => !(name in given));
  // An RTL radius of 0 only refers to the loiter radius.
  const valueOf = (name: string): number => Number(used[name] || used.loiterRadius);
  return Object.fromEntries(names.map((name) => [name, valueOf(name)]));
}

/** Where parameters were given, a pilot takes it that all is known of the aircraft, unless told. */
export function assumedWarning(settings: AircraftSettings): string[] {
  const assumed = Object.entries(assumedOf(settings)).map(([name, value]) => `${name} ${value}`);
  if (!settings.parameters || assumed.length === 0) return [];
  return [`The vehicle's parameters do not give these, so they are assumed: ${assumed.join(', ')}.`];
}

/** The limits that are set, with slopes no steeper than the aircraft is known to climb and sink. */
export function limitsOf(settings: AircraftSettings): MissionLimits {
  const { fenceMargin, turnHeight, ceiling, floor, runwayCourse, climbRate, sinkRate } = settings;
  const vehicle = vehicleOf(settings);
  const within = (angle: number, rate?: number): number =>
    rate === undefined ? angle : Math.min(angle, Math.max(0.1, Math.floor(10 * slopeAtRate(vehicle, rate)) / 10));
  return {
    fenceMargin,
    climbAngle: within(settings.climbAngle, climbRate),
    descentAngle: within(settings.descentAngle, sinkRate),
    turnHeight,
    ...defined({ ceiling, floor, runwayCourse }),
  };
}

/** The radius that is set, or else the tightest that the aircraft follows; and a warning if it is set tighter. */
export function chooseRadius(
  request: PlanRequest,
  settings: Settings,
  flown: boolean,
): { turnRadius: number; warnings: string[] } {
  const { autopilot, airspeed, bankAngle, wind } = settings;
  // Bare points in a plane, with no word of an aircraft, are a problem in geometry, and have no wind to doubt.
  const hasAircraft = flown || (autopilot ?? airspeed ?? bankAngle ?? wind) !== undefined;
  const vehicle = vehicleOf({ ...settings, windError: 0 });
  const followable = followableRadius(vehicle, request);
  const { turnRadius = hasAircraft ? followableRadius(vehicleOf(settings), request) : followable } = settings;
  const warning =
    `A turn radius of ${turnRadius} m is too tight to follow at ${vehicle.airspeed} m/s and ` +
    `${vehicle.bankAngle}° of bank${wind ? ' in this wind' : ''}: ${followable} m would do.`;
  return { turnRadius, warnings: hasAircraft && turnRadius < 0.95 * followable ? [warning] : [] };
}
