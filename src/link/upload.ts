import { common } from 'node-mavlink';
import { badInput, PlannerError } from '../errors.js';
import type { Finding } from '../model/finding.js';
import type { Autopilot, MissionItem } from '../model/mission.js';
import { firstDifference } from './compare.js';
import { setCurrentItem } from './current-item.js';
import { linkFailure } from './inbox.js';
import { requireNavigatorApproval } from './px4-navigator.js';
import { readList } from './read-list.js';
import type { LinkSettings } from './settings.js';
import { inTurn } from './turn.js';
import { withVehicle, type ConnectedVehicle } from './vehicle.js';
import { cancelTransfer, ListWriter, type Written } from './write-list.js';

export interface UploadProgress {
  /** Rally points count as part of the fence. */
  readonly list: 'fence' | 'mission';
  readonly stage: 'sending' | 'verifying';
  readonly done: number;
  readonly total: number;
}

export interface UploadControl {
  /** Breaks the upload off: the promise rejects with `ErrorCode.Cancelled`, and says what the vehicle holds. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: UploadProgress) => void;
}

interface Approval {
  /** Runs before anything is sent. It may refuse the upload, by throwing, and gives the lists that go up first. */
  readonly approve?: (vehicle: ConnectedVehicle) => Promise<OtherLists>;
}

/** Each replaces the vehicle's list of its kind. */
export interface OtherLists {
  readonly fenceItems?: readonly MissionItem[];
  readonly rallyItems?: readonly MissionItem[];
}

export interface UploadResult {
  readonly systemId: number;
  /** How many items the vehicle holds, all read back and compared. */
  readonly items: number;
  readonly fenceItems?: number;
  /** Where the rally points were replaced: how many there now are. */
  readonly rallyPoints?: number;
  /** The item that the vehicle was told to fly first. */
  readonly currentItem?: number;
  /** What the check with this vehicle found. None is an error, or nothing would have been sent. */
  readonly findings?: readonly Finding[];
  /** The plan's own, the check's and the link's. */
  readonly warnings: readonly string[];
}

interface Uploadable {
  readonly autopilot: Autopilot;
  readonly items: readonly MissionItem[];
  readonly startItem?: number;
}

type UploadSettings = Pick<LinkSettings, 'systemId' | 'linkTimeout' | 'allowArmed'>;
type List = keyof typeof MISSION_TYPES;

const TRIES = 3;
/** Tries on top of those, for transfers that broke off under way: on a lossy link a vehicle may give up by chance. */
const SPARE_TRIES = 5;
const NAMES = { ardupilot: 'ArduPilot', px4: 'PX4' };
const MISSION_TYPES = {
  mission: common.MavMissionType.MISSION,
  fence: common.MavMissionType.FENCE,
  'rally list': common.MavMissionType.RALLY,
};

/**
 * Resolves once the vehicle holds the mission, read back and compared, and on PX4 once the navigator has taken it.
 * Every failure ends by saying what the vehicle now holds.
 */
export async function uploadMission(
  mission: Uploadable,
  url: string,
  settings: UploadSettings,
  control: UploadControl & Approval = {},
): Promise<UploadResult> {
  if (mission.items.length === 0 || mission.items.length > 0xffff) {
    throw badInput(`The mission has ${mission.items.length} items, and MAVLink takes 1 to 65535.`);
  }
  const holdings = new Map<List, string>([['mission', "The vehicle's mission is unchanged."]]);
  try {
    return await withVehicle(url, settings, control.signal, (vehicle) =>
      inTurn(vehicle, 'upload', async () => {
        checkVehicle(vehicle, { ...settings, autopilot: mission.autopilot });
        const lists = (await control.approve?.(vehicle)) ?? {};
        vehicle.connection.groundStation = true;
        try {
          return await new Upload(vehicle, mission, settings, control, holdings).run(lists);
        } finally {
          vehicle.connection.groundStation = false;
        }
      }),
    );
  } catch (error) {
    if (!(error instanceof PlannerError)) throw error;
    throw new PlannerError(error.code, [error.message, ...holdings.values()].join(' '), { cause: error });
  }
}

/** Refuses a vehicle that must not be given a mission for that autopilot. */
export function checkVehicle(vehicle: ConnectedVehicle, wanted: { autopilot?: Autopilot; allowArmed: boolean }): void {
  const { autopilot, armed } = vehicle;
  if (autopilot && wanted.autopilot && autopilot !== wanted.autopilot) {
    throw badInput(
      `The mission is made for ${NAMES[wanted.autopilot]}, and the vehicle runs ${NAMES[autopilot]}. ` +
        `Plan it with --autopilot ${autopilot}.`,
    );
  }
  if (armed && !wanted.allowArmed) {
    throw badInput('The vehicle is armed. Set --allow-armed to replace its mission all the same.');
  }
}

class Upload {
  private readonly warnings: string[] = [];

  constructor(
    private readonly vehicle: ConnectedVehicle,
    private readonly mission: Uploadable,
    private readonly settings: UploadSettings,
    private readonly control: UploadControl,
    /** For each list, a sentence on what the vehicle would hold if we stopped now. */
    private readonly holdings: Map<List, string>,
  ) {}

  async run({ fenceItems, rallyItems }: OtherLists): Promise<UploadResult> {
    const { vehicle, mission, warnings } = this;
    this.noteDoubts();
    vehicle.connection.beat();
    // The fence goes first, so that PX4 judges the mission by it.
    if (fenceItems) await this.store('fence', fenceItems);
    const rallyPoints = rallyItems && (await this.storeRally(rallyItems));

    const currentItem = this.chooseCurrentItem();
    const items = mission.items.map((item, seq) => ({ ...item, current: seq === currentItem ? 1 : 0 }));
    let storedAt = 0;
    await this.store('mission', items, async () => {
      storedAt = performance.now();
      if (currentItem === undefined || (await setCurrentItem(vehicle, items, currentItem))) return;
      const doubt = `The vehicle did not confirm that it heads for item ${currentItem}.`;
      if (vehicle.armed) throw linkFailure(doubt);
      warnings.push(doubt);
    });
    if (vehicle.autopilot === 'px4') await requireNavigatorApproval(vehicle, storedAt);
    return {
      systemId: vehicle.systemId,
      items: items.length,
      fenceItems: fenceItems?.length,
      rallyPoints,
      currentItem,
      warnings,
    };
  }

  /** Gives how many the vehicle then holds. One that keeps no rally points need not fail for having none to clear. */
  private async storeRally(items: readonly MissionItem[]): Promise<number | undefined> {
    const { vehicle } = this;
    if (items.length === 0) {
      const held =
        vehicle.autopilot && (await readList(vehicle, MISSION_TYPES['rally list'], () => {}, vehicle.watchSilence()));
      if (!held) {
        this.warnings.push('The vehicle would not give its rally points, so any that it has are left as they are.');
        return undefined;
      }
      if (held.length === 0) return 0;
      this.warnings.push(`The mission has no rally points, so the vehicle's (${held.length}) are cleared.`);
    }
    await this.store('rally list', items);
    return items.length;
  }

  private noteDoubts(): void {
    const { autopilot, systemId, kind } = this.vehicle;
    const madeFor = NAMES[this.mission.autopilot];
    if (!autopilot) this.warnings.push(`System ${systemId} runs an unknown autopilot; the mission is for ${madeFor}.`);
    if (!kind) this.warnings.push(`System ${systemId} does not say that it is a fixed-wing aircraft.`);
  }

  /** The index that the vehicle had reached in its old mission means nothing in the new one. */
  private chooseCurrentItem(): number | undefined {
    const { vehicle, mission } = this;
    if (mission.startItem !== undefined) return mission.startItem;
    if (vehicle.autopilot === 'ardupilot' && vehicle.armed && vehicle.standingBy) {
      this.warnings.push('The vehicle is armed on the ground. Its current item was left alone, lest it take off.');
      return undefined;
    }
    return mission.autopilot === 'ardupilot' && mission.items.length > 1 ? 1 : 0;
  }

  /**
   * Sends a list and reads it back, until the two agree. `onStored` is called as soon as the vehicle is known to have
   * it: reading back can take minutes, in which an aircraft must not be flying to the wrong item.
   */
  private async store(list: List, items: readonly MissionItem[], onStored?: () => Promise<void>): Promise<void> {
    let trouble: string | undefined;
    for (let tries = 0, broken = 0; tries < TRIES + Math.min(broken, SPARE_TRIES); tries++) {
      checkVehicle(this.vehicle, { ...this.settings, autopilot: this.mission.autopilot });
      let verified = false;
      try {
        const written = await this.write(list, items, tries === 0);
        if (written.ending === 'accepted') await onStored?.();
        if (written.ending === 'broke off' && written.begun) {
          broken++;
          this.vehicle.clock.forget();
        }
        trouble = 'reason' in written ? written.reason : await this.verify(list, items);
        verified = !trouble;
        if (verified && written.ending === 'unconfirmed') await onStored?.();
        if (verified) return;
        if (written.ending === 'refused' || written.ending === 'declined') break;
      } finally {
        if (!verified) for (const type of Object.values(MISSION_TYPES)) cancelTransfer(this.vehicle, type);
      }
    }
    throw linkFailure(`${trouble}`);
  }

  private async write(list: List, items: readonly MissionItem[], untouched: boolean): Promise<Written> {
    const total = items.length;
    // ArduPilot overwrites its mission item by item. Everything else changes over at the last item.
    const inPlace = list === 'mission' && this.vehicle.autopilot !== 'px4';
    const before = this.holdings.get(list) ?? `The vehicle's ${list} is unchanged.`;
    this.holdings.set(list, before);
    if (inPlace && untouched) this.hold(list, `has its old mission, which it may have cut to ${total} items`);

    const written = await new ListWriter(this.vehicle, MISSION_TYPES[list], items, (done) => {
      if (inPlace) this.hold(list, `holds about ${done} of the ${total} new items, then any old ones: do not fly it`);
      else if (done === total) this.hold(list, `holds either its old ${list} or the new one`);
      this.tell(list, { stage: 'sending', done, total });
    }).run();
    if (written.ending === 'declined' || (written.ending === 'refused' && !inPlace)) this.holdings.set(list, before);
    if (written.ending === 'accepted') this.hold(list, `says that it holds the new ${list}, which is not verified`);
    return written;
  }

  /** What is wrong with the list that the vehicle holds, if anything. */
  private async verify(list: List, items: readonly MissionItem[]): Promise<string | undefined> {
    const total = items.length;
    const stored = await readList(this.vehicle, MISSION_TYPES[list], (done) =>
      this.tell(list, { stage: 'verifying', done: Math.min(done, total), total }),
    );
    if (!stored) return `The vehicle would not give its ${list} back.`;
    const difference = firstDifference(items, stored, this.vehicle.autopilot);
    this.hold(list, difference ? `holds that other ${list}: do not fly it` : `holds the new ${list} of ${total} items`);
    return difference && `The ${list} read back is not the one sent: ${difference}.`;
  }

  private tell(list: List, progress: Omit<UploadProgress, 'list'>): void {
    this.control.onProgress?.({ list: list === 'mission' ? list : 'fence', ...progress });
  }

  private hold(list: List, what: string): void {
    this.holdings.set(list, `The vehicle ${what}.`);
  }
}
