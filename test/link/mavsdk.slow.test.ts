import { it } from 'vitest';
import { describePython } from '../support/python.js';
import { LOSSY } from './faults.js';
import { expectMavsdkToTake } from './mavsdk-vehicle.js';
import { settings } from './missions.js';

describePython("MAVSDK's mission server", () => {
  // MAVSDK may drop a transfer in silence, and each time the upload waits out the link's timeout before it starts again.
  it('takes 300 items through 30% loss, duplicates and delay', () =>
    expectMavsdkToTake(300, LOSSY, { ...settings, linkTimeout: 20 }));
});
