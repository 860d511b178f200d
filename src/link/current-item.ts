import { common } from 'node-mavlink';
import type { MissionItem } from '../model/mission.js';
import { decode } from './packet.js';
import type { ConnectedVehicle } from './vehicle.js';

/** PX4 reports its item only once a second, by when it may have passed this many more. */
const PX4_SLACK = 2;

/**
 * Makes an item current, and says whether the vehicle confirmed it. PX4 needs this too: it heeds an item's `current`
 * flag only when the mission differs from the one that it has.
 */
export async function setCurrentItem(
  vehicle: ConnectedVehicle,
  items: readonly MissionItem[],
  seq: number,
): Promise<boolean> {
  const px4 = vehicle.autopilot === 'px4';
  // The autopilot runs any actions at once, and reports the next item that it flies to.
  const flownTo = items.findIndex((item, i) => i >= seq && item.command < common.MavCmd.NAV_LAST);
  const furthest = Math.max(seq, flownTo) + (px4 ? PX4_SLACK : 0);
  let due = true;
  vehicle.startAfresh();
  const confirmed = await vehicle.ask(
    () => {
      if (due) vehicle.send(common.MissionSetCurrent, { seq });
      // A needless repeat could turn the aircraft back, so PX4, which sends no answer, gets one only if it disagrees.
      due = !px4;
    },
    (packet) => {
      const current = decode(packet, common.MissionCurrent)?.seq;
      if (current === undefined) return undefined;
      due = true;
      return (current >= seq && current <= furthest) || undefined;
    },
  );
  return confirmed ?? false;
}
