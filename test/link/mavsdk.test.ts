import { it } from 'vitest';
import { describePython } from '../support/python.js';
import { expectMavsdkToTake } from './mavsdk-vehicle.js';

describePython("MAVSDK's mission server", () => {
  it('takes 300 items over a clean link', () => expectMavsdkToTake(300, {}));
});
