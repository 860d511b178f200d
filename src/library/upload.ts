import type { UploadControl as LinkControl, UploadResult } from '../link/upload.js';
import { findingText, isError, type Finding } from '../model/finding.js';
import type { Fence, PlanRequest } from '../model/request.js';
import type { StoredMission } from '../model/stored-mission.js';
import type { Options } from '../settings.js';
import { checkStored } from './checking/check-stored.js';
import { refusalOf } from './checking/refusal.js';
import { defined } from './vehicle-settings.js';

export interface UploadControl extends LinkControl {
  /** The mission is checked against it, and `uploadFence` sends it. A plan's is `plan.request.fence`. */
  readonly fence?: Fence;
  /** What `uploadFence` puts in the place of the vehicle's rally points. A plan's are `plan.request.rallyPoints`. */
  readonly rallyPoints?: PlanRequest['rallyPoints'];
}

/** An aircraft that turns and climbs better than any real one. What it cannot fly, none can. */
const NIMBLE = { airspeed: 8, bankAngle: 80, navPeriod: 4, loiterRadius: 10, rtlAltitude: -1, glideSlope: 30 };

/** Of the errors that the stock aircraft has with a mission, those that any other would have too. */
async function whateverFlies(mission: StoredMission, options: Options, errors: readonly Finding[]): Promise<Finding[]> {
  let left = [...errors];
  for (const airframe of ['plane', 'vtol'] as const) {
    if (left.length === 0) break;
    const { findings } = await checkStored(mission, { ...NIMBLE, airframe, ...defined(options), wind: undefined });
    left = left.filter(({ rule, item }) => findings.some((f) => isError(f) && f.rule === rule && f.item === item));
  }
  return left;
}

/** The plan's warnings, but for those of its own check, which the check with the vehicle supersedes. */
function warningsOfPlan({ warnings = [], findings = [] }: StoredMission): string[] {
  const superseded = new Set(findings.map(findingText));
  return warnings.filter((warning) => !superseded.has(warning));
}

/**
 * Checks a mission with the vehicle's own parameters, home, fence and rally points, sends it if it passes, and resolves
 * once the vehicle is seen to hold it.
 *
 * @param url `udpin://[HOST]:PORT`, `udpout://HOST:PORT`, `tcp://HOST:PORT` or `serial://DEVICE:BAUD`.
 * @throws PlannerError with `BadInput`, `NoPlan` (the check refuses it), `Link` or `Cancelled`. Its message ends with
 *   what the vehicle now holds.
 * @example
 * ```ts
 * import { plan, readTargets, upload } from 'dubins-planner';
 *
 * const { plan: tour, mission } = await plan(await readTargets('examples/field.csv'));
 * const { fence, rallyPoints } = tour.request;
 * if (mission) console.log(await upload(mission, 'udpin://:14550', {}, { fence, rallyPoints }));
 * ```
 */
export async function upload(
  mission: StoredMission,
  url: string,
  options: Options = {},
  { fence = mission.fence, rallyPoints = mission.rallyPoints, ...control }: UploadControl = {},
): Promise<UploadResult> {
  const whole = { ...mission, fence, rallyPoints };
  const { findings: alone, settings } = await checkStored(whole, options);
  const errors = alone.filter(isError);
  const early = refusalOf(mission.vehicle ? errors : await whateverFlies(whole, options, errors), 'Nothing was sent.');
  if (early) throw early;

  // The link loads on first use, so that importing the library stays quick.
  const [{ uploadMission }, { checkWithReport }, { replacedBy }, { askVehicle }] = await Promise.all([
    import('../link/upload.js'),
    import('./connected/check-on-vehicle.js'),
    import('./connected/vehicle-lists.js'),
    import('./connected/vehicle-report.js'),
  ]);
  const replaced = replacedBy(whole, settings.uploadFence);
  let findings: readonly Finding[] = [];
  const result = await uploadMission(mission, url, settings, {
    ...control,
    async approve(vehicle) {
      const { verdict, sent } = await checkWithReport(whole, settings, await askVehicle(vehicle, replaced));
      findings = verdict.findings;
      const refusal = refusalOf(findings);
      if (refusal) throw refusal;
      return sent;
    },
  });
  const warnings = new Set([...warningsOfPlan(mission), ...findings.map(findingText), ...result.warnings]);
  return { ...result, findings, warnings: [...warnings] };
}
