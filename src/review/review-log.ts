import { badInput } from '../errors.js';
import type { FlightLog, LogEvent } from '../model/flight-log.js';
import type { LatLon } from '../model/request.js';
import { legsOf } from './legs.js';
import { profileFromLegs } from './log-profile.js';
import { missOf, wasPassed } from './passes.js';
import { noProfile } from './profile.js';
import type { Review } from './review.js';
import { Timeline } from './timeline.js';

export interface LogReview extends Review {
  /** Each pass of a waypoint, in the order flown, which is the order of `flown.misses`. A .ulg has no `item`. */
  readonly waypoints: readonly (LatLon & { readonly item?: number; readonly seconds: number; readonly miss: number })[];
}

/** The first thing that a log lacks, of those that make a leg. */
function whyNoLegs({ events, autopilot }: FlightLog): string {
  const has = (test: (event: LogEvent) => boolean): boolean => events.some(test);
  if (!autopilot) return 'The track has positions only, and no mission. Give the plan that was flown too.';
  if (!has((event) => event.kind === 'wing' && event.onWing)) return 'The log shows no flight on a fixed wing.';
  if (!has((event) => event.kind === 'mode' && event.inMission)) return 'The log shows no flight in the mission mode.';
  if (!has((event) => event.kind === 'command')) {
    return (
      'The log does not hold its mission: a .tlog needs a whole upload or download, and a .bin needs ' +
      '"Mission Commands" in LOG_BITMASK. Give the plan that was flown too.'
    );
  }
  return 'The log shows no waypoint that was passed on the wing in the mission mode.';
}

/** How closely a flight passed the waypoints of the mission in its own log, and what it shows of the aircraft. */
export function reviewLog(log: FlightLog): LogReview {
  const { track, autopilot } = log;
  const legs = track.length > 1 ? legsOf(log) : [];
  if (!autopilot || legs.length === 0) throw badInput(whyNoLegs(log));
  const timeline = new Timeline(log, legs[legs.length - 1].from);
  const passed = legs.filter((leg, i) => wasPassed(leg, legs[i + 1], timeline));
  const waypoints = passed.map((leg) => ({
    item: leg.item,
    ...leg.position,
    seconds: leg.until,
    miss: missOf(leg, timeline),
  }));
  if (waypoints.length === 0) throw badInput(whyNoLegs(log));

  const seconds = track[track.length - 1].seconds - track[0].seconds;
  const flown = { track, seconds, misses: waypoints.map(({ miss }) => miss) };
  const [begun, seen] = [legs, passed].map((some) => some.filter(({ end }) => end === 'command').length);
  const unseen = begun - seen;
  const warnings = [...log.warnings];
  if (unseen > 0) warnings.push(`Waypoints that were skipped, or passed in a gap of the log, are left out: ${unseen}.`);
  const found = profileFromLegs(legs, timeline, autopilot);
  return typeof found === 'string'
    ? { flown, waypoints, warnings: [...warnings, noProfile(found)] }
    : { flown, waypoints, ...found, warnings: [...warnings, ...found.warnings] };
}
