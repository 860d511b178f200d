// The planner keeps the ideal path within the limits, and the check holds the flown one to them. The two differ by a few
// metres and a few degrees. Where that matters, the mission is planned again with that much in hand.
import { CMD, isFlown } from '../../mavlink/commands.js';
import type { AirfieldSettings } from '../../mission/airfield/surroundings.js';
import type { Built } from '../../mission/build.js';
import type { Finding } from '../../model/finding.js';
import type { TourSettings } from '../../planner/settings.js';
import type { Prepared } from './prepare.js';

export type AttemptSettings = Prepared['settings'] &
  Pick<AirfieldSettings, 'saferReturn'> &
  Pick<TourSettings, 'lowPassesBelow' | 'missRoom'>;

/** Metres added to the fence's margin at each further attempt. */
export const MARGIN_STEPS = [4, 6, 10, 15];
/** Metres added to the room within a target's radius, beyond what was lacking. */
const ROOM_IN_HAND = 1.5;
/** A low pass turns this far above `turnHeight`. */
const TURN_ROOM = 4;
/** A slope is eased by this much more than was lacking, but by no more than half at a time. */
const [IN_HAND, MOST_EASED] = [1.08, 2];

const isGrave = ({ severity, accepted }: Finding): boolean => severity === 'error' || accepted === true;

/** The findings that more room on the route could mend. */
function nearFence({ mission: { findings = [], items }, routeItems: [first, last] }: Built): Finding[] {
  return findings.filter(({ rule, item, severity }) => {
    if (rule !== 'fence' || item <= first) return false;
    return item <= last ? items[item].command === CMD.waypoint : severity === 'error' && isFlown(items[item]);
  });
}

/** How bad a mission is: errors count far more than all else. */
export function badness(built: Built): number {
  const { findings = [] } = built.mission;
  const steep = Object.values(built.steepness).filter((steepness) => steepness > 1).length;
  const errors = findings.filter(({ severity }) => severity === 'error').length;
  return 1e6 * errors + 1e3 * (findings.filter(isGrave).length + steep) + nearFence(built).length + built.lackingRoom;
}

/** Settings that should give a better mission than these did, if there are any. */
export function mended(settings: AttemptSettings, built: Built, attempt: number): AttemptSettings | undefined {
  const { items, findings = [], home } = built.mission;
  const eased = (angle: number, steepness: number): number =>
    (Math.atan(Math.tan((angle * Math.PI) / 180) / Math.min(MOST_EASED, steepness * IN_HAND)) * 180) / Math.PI;
  const { climb, descent } = built.steepness;
  const last = items[items.length - 1];
  const breaksLimits =
    home &&
    last.command === CMD.returnToLaunch &&
    findings.some(
      ({ severity, rule, item }) => severity === 'error' && item === last.seq && ['fence', 'ceiling'].includes(rule),
    );
  // An RTL that was asked for by name is never replaced.
  const saferReturn =
    settings.open && !settings.saferReturn ? ('led' as const) : settings.ending === undefined && ('loiter' as const);
  const turnsLow = findings.some(({ severity, rule }) => severity === 'error' && rule === 'low-turn');
  const changes = {
    ...(climb > 1 && { climbAngle: eased(settings.climbAngle, climb) }),
    ...(descent > 1 && { descentAngle: eased(settings.descentAngle, descent) }),
    ...(nearFence(built).length > 0 && { fenceMargin: settings.fenceMargin + MARGIN_STEPS[attempt] }),
    ...(built.lackingRoom > 0 && { missRoom: (settings.missRoom ?? 0) + built.lackingRoom + ROOM_IN_HAND }),
    ...(turnsLow &&
      !settings.lowPassesBelow && {
        lowPassesBelow: Math.min(settings.turnHeight + TURN_ROOM, settings.ceiling ?? Infinity),
      }),
    ...(breaksLimits && saferReturn && { saferReturn }),
  };
  return Object.keys(changes).length > 0 ? { ...settings, ...changes } : undefined;
}
