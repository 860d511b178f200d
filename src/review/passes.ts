// Which waypoints of a logged mission the aircraft passed, and how closely.
import { distance } from '../geometry/pose.js';
import { offsetsFrom } from '../geometry/track-offset.js';
import { param } from '../mavlink/parameters.js';
import type { FlownLeg } from './legs.js';
import type { Timeline } from './timeline.js';

/** A waypoint is accepted early or late, so its closest approach is looked for this many seconds either side. */
const NEAR = 10;
/** Beyond the waypoint's radius, in metres: a log tells of the next item late, and a finish line is crossed wide. */
const SLACK = 100;
/** ArduPlane widens its radius with height, and the last position is a moment old. */
const WIDENING = 1.25;
/** WP_RADIUS as ArduPlane comes, for a log that lacks it. */
const DEFAULT_RADIUS = 90;

/** Whether a leg ended at its waypoint, and the log shows it. A pilot may skip an item from anywhere. */
export function wasPassed(leg: FlownLeg, next: FlownLeg | undefined, timeline: Timeline): boolean {
  const { end, until, position, command, conditions } = leg;
  if (end === 'other' || !timeline.isUnbroken(until - NEAR / 2, until + NEAR / 2)) return false;
  const { WP_RADIUS, NAV_ACC_RAD } = conditions.parameters;
  const radius = Math.max(param(command, 2), param(command, 3), WP_RADIUS ?? NAV_ACC_RAD ?? DEFAULT_RADIUS);
  const point = timeline.plane.toLocal(position);
  const [earlier, last] = [until - 1, until].map((seconds) => distance(timeline.at(seconds), point));
  if (end === 'command') return last <= radius + SLACK;
  // The mode changes after a mission's last waypoint, but also when a pilot takes over, who may then resume.
  const isResumed = next?.position.lat === position.lat && next.position.lon === position.lon;
  return !isResumed && last <= (last > earlier ? radius + SLACK : WIDENING * radius);
}

export function missOf({ until, position }: FlownLeg, timeline: Timeline): number {
  const track = timeline.between(until - NEAR, until + NEAR);
  const point = timeline.plane.toLocal(position);
  return track.length > 1 ? Math.abs(offsetsFrom(track)(point)) : distance(track[0], point);
}
