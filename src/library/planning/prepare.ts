// The first stage: a request and settings as they were given, made whole.
import { CMD } from '../../mavlink/commands.js';
import { parseHome } from '../../mission/settings.js';
import { hasPlace } from '../../model/positions.js';
import type { AircraftFacts, PlanRequest } from '../../model/request.js';
import { applySettings } from '../../planner/request/apply-settings.js';
import { fitFence } from '../../planner/request/fit-fence.js';
import type { Settings } from '../../settings.js';
import { airspeedRatioOver } from '../../vehicle/airspeed.js';
import { likelyMiss } from '../../vehicle/range.js';
import { profileOf, vehicleOf } from '../../vehicle/vehicle.js';
import { withinVehicleFence } from './vehicle-fence.js';
import {
  assumedWarning,
  atHeight,
  chooseRadius,
  limitsOf,
  rangeWarnings,
  withAircraft,
  type AircraftSettings,
} from '../vehicle-settings.js';

/** Both autopilots follow a change of height about 5 s late, and leave a waypoint early. */
const SETTLING_SECONDS = 6;

export interface Prepared {
  readonly request: PlanRequest;
  readonly settings: AircraftSettings & { readonly turnRadius: number; readonly missRoom?: number };
  /** What the vehicle's own limits took away. They explain a failure too. */
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

/** The request with the home that is set, and, if it is to be flown, a height for every target. */
function completed(given: PlanRequest, settings: Settings): PlanRequest {
  const home = parseHome(settings.home ?? '');
  const request = applySettings(home ? { ...given, home } : given, settings);
  if (!hasPlace(request)) return request;
  const height = { altitude: settings.altitude, altitudeFrame: 'home' as const };
  return { ...request, targets: request.targets.map((t) => (t.altitude === undefined ? { ...t, ...height } : t)) };
}

/** A mission that takes off or lands vertically is a VTOL's, whatever else its file says. */
function factsOf({ aircraft, takeoff = [], landing = [] }: PlanRequest): AircraftFacts {
  const isVertical = [...takeoff, ...landing].some(
    ({ command }) => command === CMD.vtolTakeoff || command === CMD.vtolLand,
  );
  return { ...aircraft, ...(isVertical && { vtol: true }) };
}

/** Checks the request, and decides all that the settings leave to the aircraft. */
export async function prepare(given: PlanRequest, chosen: Settings): Promise<Prepared> {
  const stated = await withAircraft(chosen, factsOf(given ?? {}));
  const complete = completed(given, stated);
  const known = atHeight(stated, airspeedRatioOver(complete.targets, complete.home), chosen.airspeed !== undefined);
  const { rtlAltitude } = vehicleOf(known);
  const ownHeights = [known.takeoffAltitude ?? 0, known.turnHeight, rtlAltitude];
  const { request: whole, warnings: ofFence } = fitFence(complete, ownHeights);
  const { turnRadius, warnings } = chooseRadius(whole, known, hasPlace(whole));
  if (!hasPlace(whole))
    return { request: whole, settings: { ...known, turnRadius }, notes: [], warnings: [...warnings, ...ofFence] };

  const { request, settings, notes } = withinVehicleFence(whole, known);
  const limits = limitsOf(settings);
  const slowed = (['climbAngle', 'descentAngle'] as const).filter((name) => limits[name] < settings[name]);
  notes.push(
    ...slowed.map((name) => `${name} is lowered to ${limits[name]}°, which is all that the aircraft can do downwind.`),
  );
  const levelOff = settings.levelOff ?? SETTLING_SECONDS * profileOf(settings).airspeed;
  return {
    request,
    settings: { ...settings, ...limits, turnRadius, levelOff, missRoom: likelyMiss(vehicleOf(settings)) },
    notes,
    warnings: [...warnings, ...ofFence, ...notes, ...assumedWarning(settings), ...rangeWarnings(settings)],
  };
}
