// An autopilot handles one transfer of a list at a time, and a second would spoil the first.
import { linkFailure } from './inbox.js';
import type { ConnectedVehicle } from './vehicle.js';

const LOOK_EVERY_MS = 50;

/** Runs `use` once no other transfer is under way on the link. An upload does not queue behind another: it fails. */
export async function inTurn<T>(
  vehicle: ConnectedVehicle,
  kind: 'upload' | 'download',
  use: () => Promise<T>,
): Promise<T> {
  const { connection } = vehicle;
  while (connection.transfer) {
    if (kind === 'upload' && connection.transfer === 'upload') {
      throw linkFailure(`Another upload is under way on ${vehicle.inbox.url}.`);
    }
    await vehicle.pause(LOOK_EVERY_MS);
  }
  connection.transfer = kind;
  try {
    return await use();
  } finally {
    connection.transfer = undefined;
  }
}
