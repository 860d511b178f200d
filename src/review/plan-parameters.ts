import type { FlightLog } from '../model/flight-log.js';
import type { Mission } from '../model/mission.js';
import { settingsFromParameters } from '../vehicle/parameters.js';
import { legsOf } from './legs.js';

/** Those that a profile takes over as they are. The airspeed is measured, and on PX4 so is the waypoint radius. */
const TAKEN_OVER = ['bankAngle', 'navPeriod', 'navDamping'] as const;

/** Says so where the aircraft flew with other parameters than its mission was fitted to. */
export function parameterWarnings(log: FlightLog, mission: Mission | undefined): string[] {
  const planned = mission?.vehicle;
  const flown = settingsFromParameters(legsOf(log).at(-1)?.conditions.parameters ?? {});
  const differences = TAKEN_OVER.filter(
    (name) => planned && Math.abs((flown[name] ?? NaN) / planned[name] - 1) > 0.01,
  ).map((name) => `${name} ${flown[name]}, not ${planned?.[name]}`);
  if (differences.length === 0) return [];
  return [
    `The aircraft did not fly with the plan's parameters: ${differences.join('; ')}. Review the log alone for a profile with its own.`,
  ];
}
