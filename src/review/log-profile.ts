// Measures an aircraft from its log alone: the parameters and the waypoints are the log's own.
import type { Autopilot } from '../model/mission.js';
import type { VehicleParameters } from '../model/request.js';
import { settingsFromParameters } from '../vehicle/parameters.js';
import { vehicleOf } from '../vehicle/vehicle.js';
import { NAVIGATION, type Conditions, type FlownLeg } from './legs.js';
import { measure, rounded, type Measurement } from './profile.js';
import { runsOf, shortfallOf, stretchOf, type Run } from './stretches.js';
import type { Timeline } from './timeline.js';

/** Height alone makes the true airspeed this much more than the one that is set, at 3,000 m. */
const ODD_AIRSPEED = 0.16;

/** A profile with what to know about it, or why there is none. */
type Outcome = (Measurement & { readonly warnings: string[] }) | string;

function parameterFault(parameters: VehicleParameters, autopilot: Autopilot): string | undefined {
  if (autopilot === 'px4' && 'FW_L1_PERIOD' in parameters && parameters.FW_USE_NPFG !== 1) {
    return 'this PX4 steered by its older L1 law, and the model is of NPFG';
  }
  const settings = settingsFromParameters(parameters);
  const missing = NAVIGATION.filter((name) => !(Number.isFinite(settings[name]) && Number(settings[name]) > 0));
  if (missing.length === 0) return undefined;
  return `the log's parameters do not give ${missing.join(', ')}. A .tlog holds them only if the ground station read them`;
}

function profileUnder(conditions: Conditions, runs: readonly Run[], timeline: Timeline, autopilot: Autopilot): Outcome {
  const fault = parameterFault(conditions.parameters, autopilot);
  if (fault) return fault;
  const cruising = vehicleOf({
    ...settingsFromParameters(conditions.parameters),
    autopilot,
    parameters: conditions.parameters,
  });
  const expected = { ...cruising, airspeed: conditions.airspeed ?? cruising.airspeed };
  const found = measure(
    expected,
    runs.map((run) => stretchOf(run, timeline, expected)),
  );
  if (!found) return "the model cannot explain the track. Did the pilot's sticks, or gusts, move the aircraft?";

  const share = found.profile.airspeed / expected.airspeed;
  const asked = rounded(expected.airspeed, 1);
  const isOdd = Math.abs(share - 1) > ODD_AIRSPEED;
  if (isOdd && conditions.airspeed !== undefined) {
    return `the aircraft flew at ${found.profile.airspeed} m/s where ${asked} m/s was commanded, so its cruising speed is not known`;
  }
  const warnings = [
    isOdd &&
      `The aircraft flew at ${found.profile.airspeed} m/s where ${asked} m/s was set. The profile holds only if it always does.`,
    conditions.airspeed !== undefined &&
      `The turns were flown at a commanded ${asked} m/s. The profile's airspeed is scaled to the cruising speed.`,
  ].filter((warning) => warning !== false);
  return { ...found, profile: { ...found.profile, airspeed: rounded(share * cruising.airspeed, 1) }, warnings };
}

/**
 * One profile is measured from legs that were flown alike. Of those that show enough, it takes the ones at the cruising
 * speed if there are any, and the latest: a pilot who tunes an aircraft ends with the parameters to keep.
 */
export function profileFromLegs(legs: readonly FlownLeg[], timeline: Timeline, autopilot: Autopilot): Outcome {
  const groups = new Map<Conditions, FlownLeg[]>();
  for (const leg of legs.toReversed()) {
    const alike = groups.get(leg.conditions) ?? [];
    groups.set(leg.conditions, alike);
    alike.push(leg);
  }
  const candidates = [...groups]
    .map(([conditions, alike]) => ({ conditions, runs: runsOf(alike.reverse(), timeline) }))
    .sort((a, b) => Number(a.conditions.airspeed !== undefined) - Number(b.conditions.airspeed !== undefined));
  const turns = ({ runs }: { runs: Run[] }): number => runs.flatMap((run) => run.legs.slice(1)).length;
  // Where none shows enough, the reason given is that of the one with most turns.
  const chosen =
    candidates.find(({ runs }) => !shortfallOf(runs, timeline)) ??
    candidates.reduce((a, b) => (turns(b) > turns(a) ? b : a));
  const { conditions, runs } = chosen;
  const outcome = shortfallOf(runs, timeline) ?? profileUnder(conditions, runs, timeline, autopilot);
  if (typeof outcome !== 'string' && candidates.some((other) => other !== chosen && other.runs.length > 0)) {
    outcome.warnings.push(
      `The profile is from the turns between ${Math.round(runs[0].from)} s and ${Math.round(runs[runs.length - 1].until)} s. ` +
        'The others were in another flight, at another speed or with other parameters.',
    );
  }
  return outcome;
}
