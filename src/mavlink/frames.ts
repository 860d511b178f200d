import type { MavFrame } from 'mavlink-mappings/dist/lib/common.js';
import type { AltitudeFrame } from '../model/request.js';

export const FRAME = {
  sea: 0 satisfies MavFrame.GLOBAL,
  mission: 2 satisfies MavFrame.MISSION,
  home: 3 satisfies MavFrame.GLOBAL_RELATIVE_ALT,
  terrain: 10 satisfies MavFrame.GLOBAL_TERRAIN_ALT,
};

/** The frames that have a latitude and longitude: each global one, and its twin that ends in _INT. */
export const ALTITUDE_FRAMES: Record<number, AltitudeFrame | undefined> = {
  0: 'sea',
  5: 'sea',
  3: 'home',
  6: 'home',
  10: 'terrain',
  11: 'terrain',
};
