import { onTestFinished, vi } from 'vitest';
import * as transport from '../../src/link/transport.js';
import { faultyChannel, type Faults } from './faults.js';
import { SimulatedVehicle } from './simulated-vehicle.js';

let links = 0;

/**
 * Puts vehicles behind a link in memory, in place of every real transport, until the test ends or makes another link.
 * As behind a UDP port, they answer whoever last spoke to them. For tests under `useVirtualClock`.
 */
export function virtualLink(vehicles: SimulatedVehicle[], faults: Faults = {}) {
  const carry = faultyChannel(faults);
  const opening = vi.spyOn(transport, 'openTransport').mockImplementation(async (_address, { onBytes }) => {
    let open = true;
    const answer = (bytes: Buffer) => carry(() => open && onBytes(bytes, send));
    const send = (bytes: Buffer) =>
      carry(() => {
        for (const vehicle of vehicles) {
          vehicle.write = answer;
          vehicle.read(bytes);
        }
      });
    return { broadcast: send, close: async () => void (open = false) };
  });
  onTestFinished(() => opening.mockRestore());
  return { url: `serial://virtual-${++links}`, faults };
}

/** One vehicle behind a virtual link. */
export function virtualVehicle(options: ConstructorParameters<typeof SimulatedVehicle>[0] = {}, faults: Faults = {}) {
  const vehicle = new SimulatedVehicle(options);
  return { vehicle, ...virtualLink([vehicle], faults) };
}
