// From the fitted model to the profile that a pilot keeps.
import type { VehicleProfile } from '../model/mission.js';
import type { Vehicle } from '../vehicle/aircraft.js';
import { profileOf } from '../vehicle/vehicle.js';
import { windText } from '../vehicle/wind.js';
import { estimate, type Stretch } from './estimate.js';

/** A model that is further than this from the track, in metres RMS, does not describe the aircraft. */
const POOR_FIT = 8;

export interface Measurement {
  /** The aircraft as it flew, to plan with next time. */
  readonly profile: VehicleProfile & { readonly airspeedSensor?: boolean };
  /** The wind that it flew in, as `SPEED@FROM_DEG`. */
  readonly wind: string;
  /** How far the track lies from the model with that profile, as a root mean square. */
  readonly modelError: number;
}

export const rounded = (value: number, digits: number): number => Number(value.toFixed(digits));

export const noProfile = (reason: string): string =>
  `No profile was estimated: ${reason}${reason.endsWith('?') ? '' : '.'}`;

/** Undefined where the model cannot explain the stretches. */
export function measure(expected: Vehicle, stretches: readonly Stretch[]): Measurement | undefined {
  const found = estimate(expected, stretches);
  if (!found || !(found.rms <= POOR_FIT)) return undefined;
  const { vehicle, rms } = found;
  return {
    profile: {
      ...profileOf(vehicle),
      airspeed: rounded(vehicle.airspeed, 1),
      waypointRadius: rounded(vehicle.waypointRadius, 1),
      turnEfficiency: rounded(vehicle.turnEfficiency, 2),
      rollLag: rounded(vehicle.rollLag, 2),
      ...(vehicle.response.speedInTurn > 0 && { airspeedSensor: false }),
    },
    wind: windText(vehicle.wind),
    modelError: rms,
  };
}

/** A profile as a parameter file for the node, which `--config` reads too. */
export function profileYaml(profile: VehicleProfile): string {
  const lines = Object.entries(profile).map(
    ([name, value]) => `    ${name.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`)}: ${value}\n`,
  );
  return `# The aircraft, as estimated from a flight.\n/**:\n  ros__parameters:\n${lines.join('')}`;
}
