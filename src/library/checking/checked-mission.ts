// Checks a mission that was read or handed over, and puts the flight on the Earth for the report and the terminal.
import { mapZone } from '../../airspace/zone.js';
import type { Verdict } from '../../check/check.js';
import { withFenceFile } from '../../formats/read/fence-setting.js';
import { isFlown } from '../../mavlink/commands.js';
import { fromItem } from '../../mavlink/items.js';
import { positionOf } from '../../mavlink/parameters.js';
import type { CheckedMission, CheckedPoint } from '../../model/checked-mission.js';
import { isError, withAccepted } from '../../model/finding.js';
import type { SavedPlan } from '../../model/mission.js';
import type { StoredMission } from '../../model/stored-mission.js';
import type { Options } from '../../settings.js';
import { thinned } from '../../vehicle/flight.js';
import { followableRadius, vehicleOf } from '../../vehicle/vehicle.js';
import { checkStored, type StoredVerdict } from './check-stored.js';
import { missedTargets } from './missed-targets.js';

/** The points of a track are this far apart, or further where there would be too many. */
const [SPACING, MOST_POINTS] = [4, 20_000];

export interface Candidate {
  readonly mission: StoredMission;
  /** The plan that the mission was made for, where that is known. */
  readonly saved?: Required<SavedPlan>;
  readonly warnings: readonly string[];
}

/** With the zones of the `fence` setting's file, and without those that the options waive. */
export async function withFenceOptions(candidate: Candidate, options: Options): Promise<Candidate> {
  const { mission, saved } = candidate;
  if (options.fence === undefined && options.allowZones === undefined && options.inputFence !== false) return candidate;
  const places = mission.items.filter(isFlown).flatMap((item) => positionOf(fromItem(item)) ?? []);
  const flight = { targets: places, home: mission.home, ...saved?.plan.request, fence: mission.fence, warnings: [] };
  const { fence, warnings = [] } = await withFenceFile(flight, options);
  return { saved, mission: { ...mission, fence }, warnings: [...candidate.warnings, ...warnings] };
}

function trackOf({ flight, projection, fence }: Verdict): CheckedPoint[] {
  const samples = flight?.samples ?? [];
  const spacing = Math.max(SPACING, (samples.at(-1)?.distance ?? 0) / MOST_POINTS);
  return thinned(samples, spacing).map(({ x, y, seconds, height, distance, item }) => ({
    ...projection.latLon({ x, y }),
    ...(!Number.isNaN(height) && { altitude: height }),
    seconds,
    distance,
    item,
    beyondFence: fence !== undefined && fence.airspace.zoneBreached({ x, y }) >= 0,
  }));
}

/** A verdict on the candidate, with what its plan holds against it too. */
export function checkedMissionOf({ mission, saved, warnings }: Candidate, verdict: StoredVerdict): CheckedMission {
  const { settings, assumed, limits, projection, flight, fence, home, leastRoom } = verdict;
  const track = trackOf(verdict);
  const findings = [...verdict.findings, ...withAccepted(saved ? missedTargets(saved, track) : [], settings.accept)];
  const vehicle = vehicleOf(settings);
  return {
    findings: [...findings.filter(isError), ...findings.filter((finding) => !isError(finding))],
    leastRoom,
    seconds: track.at(-1)?.seconds,
    assumed,
    limits,
    warnings,
    autopilot: mission.autopilot,
    items: mission.items,
    home,
    airspeed: vehicle.airspeed,
    wind: settings.wind,
    turnRadius: followableRadius(vehicle),
    zones: (fence?.zones ?? []).map((zone) => mapZone(zone, projection.latLon)),
    rallyPoints: verdict.rallyPoints ?? [],
    track,
    circles: (flight?.circles ?? []).map(({ center, radius }) => ({
      center: projection.latLon(center),
      radius: Math.abs(radius),
    })),
  };
}

/** The options must be as they were given, with no defaults filled in. */
export async function checkCandidate(candidate: Candidate, options: Options): Promise<CheckedMission> {
  return checkedMissionOf(candidate, await checkStored(candidate.mission, options));
}
