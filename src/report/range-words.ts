// What the terminal, the report and the node say of the range that a mission was made for, so that they say the same.
import type { Doubt, Mission } from '../model/mission.js';
import { figure, missText } from './figures.js';

/** The widest of a mission's `missBounds`, where it has them. */
export function widestBound({ predicted }: Mission): number | undefined {
  return predicted?.missBounds?.reduce((widest, bound) => Math.max(widest, bound), 0);
}

/** Like "with the wind up to 3 m/s off and an unmeasured aircraft". */
export function rangeText({ wind, measured }: Doubt): string {
  const winds = wind > 0 ? `the wind up to ${figure(wind, 1)} m/s off` : 'the wind exactly as given';
  return `with ${winds} and ${measured ? 'a measured' : 'an unmeasured'} aircraft`;
}

/** Like "up to 9.1 m, with the wind up to 3 m/s off and an unmeasured aircraft". */
export function expectedMissText(mission: Mission): string | undefined {
  const widest = widestBound(mission);
  return widest === undefined || !mission.doubt ? undefined : `up to ${missText(widest)}, ${rangeText(mission.doubt)}`;
}
