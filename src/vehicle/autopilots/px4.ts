import { localPlane } from '../../earth/local-plane.js';
import { distance } from '../../geometry/pose.js';
import { CMD, isFlown, isLanding, isTakeoff } from '../../mavlink/commands.js';
import { heightOf, loiterRadius, param, positionOf } from '../../mavlink/parameters.js';
import { isStoredBy } from '../../mavlink/storage.js';
import { forPx4 } from '../../mavlink/translate.js';
import type { Mission } from '../../model/mission.js';
import { aboveHome } from '../../model/positions.js';
import type { Command, LatLon } from '../../model/request.js';
import { npfg } from '../guidance/npfg.js';
import type { AutopilotModel } from './autopilot.js';

/** MIS_DIST_1WP up to version 1.15. */
const FIRST_WAYPOINT_LIMIT = 900;

const apart = (a: LatLon, b: LatLon): number => distance({ x: 0, y: 0 }, localPlane(a).toLocal(b));

function itemFault(command: Command): string | undefined {
  if (isStoredBy('px4', command)) return undefined;
  return heightOf(command).altitudeFrame === 'terrain'
    ? 'it takes no heights above terrain; give them above home or sea level'
    : `it takes no command ${command.command} in frame ${command.frame}`;
}

function approachFault(
  [entry, land]: readonly Command[],
  glideSlope: number,
  home: Mission['home'],
): string | undefined {
  const [from, to] = [positionOf(entry), positionOf(land)];
  if (!from || !to || (entry.command !== CMD.waypoint && entry.command !== CMD.loiterToAltitude)) {
    return 'a landing must have a position, and follow a waypoint or LOITER_TO_ALT';
  }
  const drop =
    heightOf(entry).altitudeFrame === heightOf(land).altitudeFrame
      ? param(entry, 7) - param(land, 7)
      : (aboveHome(heightOf(entry), home) ?? NaN) - (aboveHome(heightOf(land), home) ?? NaN);
  if (drop <= 0) return 'the approach must start above the landing point';
  const orbit = entry.command === CMD.loiterToAltitude ? loiterRadius(entry) : 0;
  if (apart(from, to) <= orbit) return 'the landing point must lie outside the orbit before it';
  const slope = (Math.atan2(drop, Math.sqrt(apart(from, to) ** 2 - orbit ** 2)) * 180) / Math.PI;
  return slope > glideSlope + 0.1
    ? `the glide slope is ${slope.toFixed(1)}°, over the ${glideSlope}° of glideSlope (FW_LND_ANG)`
    : undefined;
}

/** What the navigator holds against a command where it stands. */
function orderFault(
  commands: readonly Command[],
  i: number,
  glideSlope: number,
  home: Mission['home'],
): string | undefined {
  const command = commands[i];
  const follows = (test: (earlier: Command) => boolean): boolean => commands.slice(0, i).some(test);
  const isLandStart = (other: Command): boolean => other.command === CMD.landStart;
  if (isTakeoff(command)) {
    if (follows(isFlown)) return 'a takeoff must come before every waypoint, and home is not an item';
    if ((aboveHome(heightOf(command), home) ?? 1) <= 0) return 'a takeoff must end above home';
  }
  if (isLanding(command) && i === 0) return 'a mission may not start with a landing';
  if (command.command === CMD.land) return approachFault(commands.slice(i - 1, i + 1), glideSlope, home);
  if (isLandStart(command) && !commands.slice(i).some(isLanding)) return 'DO_LAND_START must lead to a landing';
  if ((isLandStart(command) || command.command === CMD.returnToLaunch) && follows(isLandStart)) {
    return 'neither DO_LAND_START nor RTL may follow a DO_LAND_START';
  }
  return undefined;
}

export const px4: AutopilotModel = {
  guidance: npfg,
  stock: {
    airspeed: 15,
    bankAngle: 50,
    navPeriod: 10,
    navDamping: 0.7,
    waypointRadius: 10,
    turnEfficiency: 0.9,
    rollLag: 0.2,
    maxItems: 500,
    ending: 'land',
  },
  storesHome: false,

  // A fixed wing ignores an item's own acceptance radius.
  acceptance: (vehicle) => ({ lead: 0, early: vehicle.waypointRadius }),

  adapt: forPx4,

  refusals(commands, glideSlope, home) {
    return commands.flatMap((command, i) => {
      const fault = itemFault(command) ?? orderFault(commands, i, glideSlope, home);
      return fault ? [`PX4 would refuse item ${i}: ${fault}.`] : [];
    });
  },

  doubts(commands, home) {
    const doubts = [];
    if (!commands.some(isLanding)) {
      doubts.push('The mission has no landing, so PX4 will refuse it unless MIS_TKO_LAND_REQ is 0. A home adds one.');
    }
    const first = commands.filter(isFlown).map(positionOf).find(Boolean);
    if (home && first && apart(home, first) >= FIRST_WAYPOINT_LIMIT) {
      const far = Math.round(apart(home, first));
      doubts.push(`The first waypoint is ${far} m from home; PX4 1.15 refuses one past MIS_DIST_1WP (900 m).`);
    }
    return doubts;
  },
};
