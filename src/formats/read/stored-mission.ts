import { CMD } from '../../mavlink/commands.js';
import { ALTITUDE_FRAMES, FRAME } from '../../mavlink/frames.js';
import { toItem } from '../../mavlink/items.js';
import { keepsPosition } from '../../mavlink/storage.js';
import type { Autopilot, MissionItem, SavedPlan } from '../../model/mission.js';
import type { Command } from '../../model/request.js';
import { storedMissionOf, type StoredMission } from '../../model/stored-mission.js';
import { compact } from './contents.js';
import { parseDocument } from './document.js';
import { positionOf, type Item, type MissionFile } from './missions/item.js';
import { openSource, type Source } from './text/source.js';

function itemsOf(file: MissionFile, autopilot: Autopilot, source: Source): MissionItem[] {
  const { lat = 0, lon = 0, altitude = 0 } = file.home ?? {};
  const home = { command: CMD.waypoint, frame: FRAME.sea, params: [0, 0, 0, 0, lat, lon, altitude] };
  const first = autopilot === 'ardupilot' ? [toItem(home, 0, true)] : [];
  const seqs = new Map(file.items.map(({ id }, i) => [id, first.length + i]));
  const renumbered = (item: Item): Command => {
    if (item.command !== CMD.jump) return item;
    const seq = seqs.get(item.params[0] ?? NaN);
    if (seq === undefined) throw source.error(`there is no item ${item.params[0]} to jump to.`, item.place);
    return { ...item, params: item.params.with(0, seq) };
  };
  const items = file.items.map((item, i) => {
    const located = keepsPosition(autopilot, item);
    if (item.frame in ALTITUDE_FRAMES && located) positionOf(item, source);
    if (item.frame === FRAME.mission && located && (item.params[4] || item.params[5])) {
      throw source.error('frame 2 cannot carry its position. Give it frame 0, 3 or 10.', item.place);
    }
    const stored = toItem(renumbered(item), first.length + i, item.autocontinue);
    if (Math.max(Math.abs(stored.x), Math.abs(stored.y)) < 2 ** 31) return stored;
    throw source.error(
      `parameters 5 and 6 are too large for MAVLink: ${item.params.slice(4, 6).join(', ')}.`,
      item.place,
    );
  });
  return [...first, ...items];
}

/** With the plan that it was made for, where the file is a saved one. */
export type ReadMission = StoredMission & { readonly saved?: Required<SavedPlan> };

export async function parseMission(bytes: Uint8Array, source: Source, autopilot?: Autopilot): Promise<ReadMission> {
  const document = await parseDocument(bytes, source);
  if (document.kind === 'saved') {
    const { plan, mission } = document.saved;
    if (!mission)
      throw source.error(
        'the plan has no mission. Its warnings say why; or, if it is in x,y, plan it again with --home.',
      );
    return { ...storedMissionOf(plan, mission), saved: { plan, mission } };
  }
  if (document.kind !== 'mission' || document.inferred) {
    throw source.error(
      'it is no mission to upload as it stands. Plan its targets first, and upload the .plan, .waypoints or .json.',
    );
  }
  return missionOfFile(document.mission, source, autopilot);
}

/** The items of a ground station's file as its autopilot would store them. */
export function missionOfFile(file: MissionFile, source: Source, autopilot?: Autopilot): StoredMission {
  for (const place of file.unexpanded ?? []) {
    throw source.error("the file does not hold this pattern's waypoints. Upload it with QGroundControl.", place);
  }
  if (file.items.length === 0) throw source.error('it holds no mission items.');
  // ArduPilot would put home in the place of the first item of a list that has none.
  const madeFor = file.autopilot ?? autopilot ?? (file.home ? undefined : 'px4');
  if (!madeFor) throw source.error('it does not say which autopilot it is for. Set --autopilot.');
  const fence = file.fence?.zones.length ? compact(file.fence) : undefined;
  const { home, rallyPoints, aircraft } = file;
  return compact({ autopilot: madeFor, items: itemsOf(file, madeFor, source), home, fence, rallyPoints, aircraft });
}

/** A .plan, .waypoints or saved plan, item for item. `autopilot` counts only where the file does not show its own. */
export async function readMission(path: string, autopilot?: Autopilot): Promise<ReadMission> {
  const { bytes, source } = await openSource(path);
  return parseMission(bytes, source, autopilot);
}
