import { common, type MavLinkData, type MavLinkDataConstructor } from 'node-mavlink';
import type { MissionItem } from '../model/mission.js';
import { linkFailure } from './inbox.js';
import { decodeOurs, type ConnectedVehicle } from './vehicle.js';
import { PATIENCE } from './write-list.js';

const { MissionAck, MissionCount, MissionItemInt, MissionRequestInt, MissionRequestList, MavMissionResult } = common;

const TRIES = 5;
/**
 * MAVSDK ends a download without a word once it has sent an item five times, which at 30% loss cuts most long ones
 * short. Such a lapse is known by this many unanswered repeats, and is borne more often than a refusal.
 */
const LAPSE = { repeats: 25, most: 20 };

/**
 * Downloads a list of items. Gives nothing if the vehicle will not start, as when it is still waiting for an item.
 *
 * @param isIgnored Ends the wait for the vehicle's first answer before the link's timeout does.
 */
export async function readList(
  vehicle: ConnectedVehicle,
  missionType: common.MavMissionType,
  onRead: (count: number) => void,
  isIgnored: () => boolean = () => false,
): Promise<MissionItem[] | undefined> {
  let refused = false;

  /** Gives up early after an error, though not at once: the error may be the answer to a late duplicate. */
  function ask<T extends MavLinkData & { targetSystem: number; missionType: number }>(
    question: () => void,
    type: MavLinkDataConstructor<T>,
    fits: (answer: T) => boolean,
    giveUp: (tries: number) => boolean,
  ): Promise<T | undefined> {
    refused = false;
    let patience = PATIENCE;
    return vehicle.ask(
      question,
      (packet) => {
        refused ||= Boolean(decodeOurs(packet, MissionAck, missionType)?.type);
        const answer = decodeOurs(packet, type, missionType);
        return answer && fits(answer) ? answer : undefined;
      },
      (tries) => giveUp(tries) || (refused && patience-- === 0),
    );
  }

  let furthest = 0;
  let restarts = 0;
  let lapses = 0;
  while (restarts < TRIES && lapses < LAPSE.most) {
    vehicle.startAfresh();
    const list = await ask(
      () => vehicle.send(MissionRequestList, { missionType }),
      MissionCount,
      () => true,
      (tries) => tries >= PATIENCE && restarts + lapses === 0 && isIgnored(),
    );
    if (!list) return undefined;
    const items: MissionItem[] = [];
    for (let seq = 0; seq < list.count; seq++) {
      // PX4 ends a download at a request that was overtaken by the next. Leave stragglers time to arrive.
      if (restarts > 0) await vehicle.pause((restarts * vehicle.clock.waitMs) / 2);
      const request = (): void => vehicle.send(MissionRequestInt, { seq, missionType });
      const item = await ask(
        request,
        MissionItemInt,
        (answer) => answer.seq === seq,
        (tries) => tries === LAPSE.repeats,
      );
      if (!item) break;
      onRead(items.push(item));
    }
    if (items.length === list.count) {
      // Nothing answers this, and until it arrives PX4 refuses all else.
      for (let copy = 0; copy < 3; copy++) vehicle.send(MissionAck, { type: MavMissionResult.ACCEPTED, missionType });
      return items;
    }
    furthest = Math.max(furthest, items.length);
    if (refused || items.length === 0) restarts++;
    else lapses++;
  }
  throw linkFailure(`Reading back failed ${restarts + lapses} times, and got no further than item ${furthest}.`);
}
