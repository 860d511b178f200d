// The first stage: a request and settings as they were given, made whole.
import { parseHome } from '../mission/settings.js';
import { hasPlace } from '../model/positions.js';
import type { PlanRequest } from '../model/request.js';
import { applySettings } from '../planner/request/apply-settings.js';
import { fitFence } from '../planner/request/fit-fence.js';
import type { Settings } from '../settings.js';
import { profileOf } from '../vehicle/vehicle.js';
import { chooseRadius, withParameterFile } from './vehicle-settings.js';

/** Both autopilots follow a change of height about 5 s late, and leave a waypoint early. */
const SETTLING_SECONDS = 6;
/** Above home: what RTL climbs to. */
const USUAL_RETURN_HEIGHT = 100;

export interface Prepared {
  readonly request: PlanRequest;
  readonly settings: Settings & { readonly turnRadius: number };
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

/** Checks the request, and decides all that the settings leave to the aircraft. */
export async function prepare(given: PlanRequest, chosen: Settings): Promise<Prepared> {
  const settings = await withParameterFile(chosen);
  const { request, warnings: ofFence } = fitFence(completed(given, settings), [
    settings.takeoffAltitude ?? 0,
    USUAL_RETURN_HEIGHT,
  ]);
  const flown = hasPlace(request);
  const { turnRadius, warnings } = chooseRadius(request, settings, flown);
  const levelOff = settings.levelOff ?? (flown ? SETTLING_SECONDS * profileOf(settings).airspeed : undefined);
  return { request, settings: { ...settings, turnRadius, levelOff }, warnings: [...warnings, ...ofFence] };
}
