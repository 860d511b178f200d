import { CMD } from '../../../mavlink/commands.js';
import { FRAME } from '../../../mavlink/frames.js';
import { plainCommand } from '../../../mavlink/parameters.js';
import type { Command } from '../../../model/request.js';
import { readNumber } from '../text/numbers.js';
import type { Source } from '../text/source.js';
import type { Branch } from '../text/tree.js';
import { coordinateOf, type Item } from './item.js';

/** The items that QGroundControl uploads for a fixed-wing or VTOL landing pattern. */
export function landingItems(pattern: Branch, source: Source): Item[] {
  const flag = (...keys: string[]): unknown => pattern.get(...keys).value;
  const number = (key: string): number => readNumber(flag(key), key, source, pattern.get(key).place);
  const at = (command: number, params: (number | null)[], coordinate: Branch, oldKey: string): Command => {
    const { lat, lon, altitude = 0 } = coordinateOf(coordinate, source);
    const frame = flag('altitudesAreRelative', oldKey) === false ? FRAME.sea : FRAME.home;
    return { command, frame, params: [...params, lat, lon, altitude] };
  };
  const approach = pattern.get('landingApproachCoordinate', 'loiterCoordinate');
  const side = flag('loiterClockwise') === false ? -1 : 1;
  const land = flag('complexItemType') === 'vtolLandingPattern' ? CMD.vtolLand : CMD.land;
  const commands = [
    plainCommand(CMD.landStart),
    ...(flag('useDoChangeSpeed') ? [plainCommand(CMD.changeSpeed, 0, number('finalApproachSpeed'), -1)] : []),
    ...(flag('stopTakingPhotos') ? [plainCommand(CMD.triggerDistance), plainCommand(CMD.stopImages)] : []),
    ...(flag('stopVideoPhotos') ? [plainCommand(CMD.stopVideo)] : []),
    flag('useLoiterToAlt') === false
      ? at(CMD.waypoint, [0, 0, 0, null], approach, 'loiterAltitudeRelative')
      : at(CMD.loiterToAltitude, [1, side * number('loiterRadius'), 0, 1], approach, 'loiterAltitudeRelative'),
    at(land, [0, 0, 0, null], pattern.get('landCoordinate'), 'landAltitudeRelative'),
  ];
  return commands.map((command) => ({ ...command, autocontinue: true, place: pattern.place }));
}
