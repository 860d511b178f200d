// The fence and the rally points: which of a mission's go up with it, and which will then be in force.
import { badInput } from '../../errors.js';
import { firstDifference } from '../../link/compare.js';
import type { VehicleReport } from '../../link/report.js';
import { fenceFromItems, fenceItems, rallyFromItems, rallyItems } from '../../mission/items/fence-items.js';
import type { MissionItem } from '../../model/mission.js';
import type { StoredMission } from '../../model/stored-mission.js';
import type { Vehicle } from '../../vehicle/aircraft.js';
import { AUTOPILOTS } from '../../vehicle/vehicle.js';

export interface Replaced {
  readonly fence: boolean;
  readonly rally: boolean;
}

/** `uploadFence` always replaces the rally points, if only by none. It never clears a fence. */
export function replacedBy({ fence, rallyPoints }: StoredMission, uploadFence = false): Replaced {
  const hasZones = Boolean(fence?.zones.length);
  if (uploadFence && !hasZones && !rallyPoints?.length)
    throw badInput('uploadFence is set, but there is no fence to send.');
  return { fence: uploadFence && hasZones, rally: uploadFence };
}

export interface Lists extends Pick<StoredMission, 'fence' | 'rallyPoints'> {
  readonly sent: { readonly fenceItems?: readonly MissionItem[]; readonly rallyItems?: readonly MissionItem[] };
  /** Where the vehicle will not hold what the mission counts on. */
  readonly doubts: readonly string[];
}

/** Whether the vehicle has stored these very items. One that could not be sent at all is not held either. */
function holds(
  stored: readonly MissionItem[] | null | undefined,
  make: () => MissionItem[],
  vehicle: Vehicle,
): boolean {
  try {
    return !!stored && !firstDifference(make(), stored, vehicle.autopilot);
  } catch {
    return false;
  }
}

/** A mission keeps to its own fence whether or not that is sent, but returns only to rally points that are on board. */
export function listsInForce(
  mission: StoredMission,
  replaced: Replaced,
  report: VehicleReport,
  vehicle: Vehicle,
): Lists {
  const { fence = { zones: [] }, rallyPoints = [] } = mission;
  const [ofFence, ofRally] = [() => fenceItems(fence, mission), () => rallyItems(rallyPoints, vehicle)];
  const sent = {
    fenceItems: replaced.fence ? ofFence() : undefined,
    rallyItems: replaced.rally ? ofRally() : undefined,
  };
  const hasOurFence = replaced.fence || holds(report.fence, ofFence, vehicle);
  const hasOurRally = replaced.rally || holds(report.rally, ofRally, vehicle);
  const others = hasOurFence ? [] : fenceFromItems(report.fence ?? []).zones;
  const onBoard = rallyFromItems(sent.rallyItems ?? report.rally ?? []);
  const isOn = AUTOPILOTS[vehicle.autopilot].fenceOf(vehicle.parameters).keepsZones;
  const doubts = [
    report.fence === null && 'The vehicle would not give its stored fence, so the mission is not checked against that.',
    report.rally === null && 'The vehicle would not give its rally points, so a return is checked as if it had none.',
    fence.zones.length > 0 && !hasOurFence && 'The fence is not sent: --upload-fence does that.',
    replaced.fence &&
      !isOn &&
      'The vehicle will not keep to the fence: FENCE_ENABLE or FENCE_TYPE has it switched off.',
    !hasOurRally &&
      rallyPoints.length + onBoard.length > 0 &&
      `A return is checked with the vehicle's own rally points (${onBoard.length}), and not with the mission's ` +
        `(${rallyPoints.length}). --upload-fence replaces them.`,
  ];
  return {
    fence: { ...fence, zones: [...fence.zones, ...others] },
    rallyPoints: onBoard,
    sent,
    doubts: doubts.filter((doubt) => doubt !== false),
  };
}
