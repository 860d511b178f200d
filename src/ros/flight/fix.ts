import { distance, headingTo, headingToCourse } from '../../geometry/pose.js';
import type { VehiclePosition } from '../../link/telemetry.js';
import type { AltitudeFrame } from '../../model/request.js';
import type { Fix } from '../../tracking/fix.js';
import type { Odometry, Time } from '../messages/types.js';

const secondsOf = ({ sec, nanosec }: Time): number => sec + nanosec / 1e9;

export function fixFromLink({ lat, lon, altitude, course, groundSpeed }: VehiclePosition): Fix {
  return { position: { lat, lon }, altitude, altitudeFrame: 'home', course, speed: groundSpeed };
}

/** Where the twist is left empty, the speed comes from the message before. Undefined unless all is finite. */
export function fixFromOdometry(
  odometry: Odometry,
  before: Odometry | undefined,
  altitudeFrame: AltitudeFrame,
): Fix | undefined {
  const { position, orientation } = odometry.pose.pose;
  const { x, y, z, w } = orientation;
  // The twist is in the aircraft's own frame. These are the first two rows of the rotation out of it.
  const east = [1 - 2 * (y * y + z * z), 2 * (x * y - z * w), 2 * (x * z + y * w)];
  const north = [2 * (x * y + z * w), 1 - 2 * (x * x + z * z), 2 * (y * z - x * w)];
  const { linear } = odometry.twist.twist;
  const [vx, vy] = [east, north].map(([a, b, c]) => a * linear.x + b * linear.y + c * linear.z);

  let speed = Math.hypot(vx, vy);
  let heading = speed > 0 ? Math.atan2(vy, vx) : Math.atan2(north[0], east[0]);
  if (speed === 0 && before && distance(before.pose.pose.position, position) > 0) {
    const seconds = secondsOf(odometry.header.stamp) - secondsOf(before.header.stamp);
    heading = headingTo(before.pose.pose.position, position);
    if (seconds > 0) speed = distance(before.pose.pose.position, position) / seconds;
  }
  if (!Number.isFinite(position.x + position.y + position.z + heading + speed)) return undefined;
  const course = headingToCourse(heading);
  return { position: { x: position.x, y: position.y }, altitude: position.z, altitudeFrame, course, speed };
}
