export const TAU = 2 * Math.PI;

/** Metres east and north. */
export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Pose extends Point {
  /** Radians anticlockwise from east. */
  readonly heading: number;
}

/** The same angle in [0, 2π). */
export function mod2pi(angle: number): number {
  const turned = angle - TAU * Math.floor(angle / TAU);
  return turned < TAU && turned > 0 ? turned : 0;
}

/** The same angle in [−π, π]. */
export function wrapAngle(angle: number): number {
  return angle - TAU * Math.round(angle / TAU);
}

export function distance(a: Point, b: Point): number {
  const dx = b.x - a.x;
  const dy = b.y - a.y;
  return Math.sqrt(dx * dx + dy * dy);
}

/** The heading that leads from one point to another. */
export function headingTo(from: Point, to: Point): number {
  return Math.atan2(to.y - from.y, to.x - from.x);
}

/** From degrees clockwise from north. */
export function courseToHeading(course: number): number {
  return wrapAngle(((90 - course) * Math.PI) / 180);
}

/** To degrees clockwise from north, in [0, 360). */
export function headingToCourse(heading: number): number {
  return (mod2pi(Math.PI / 2 - heading) * 180) / Math.PI;
}

/** The pose moved forwards and to its left, with the same heading. */
export function shift({ x, y, heading }: Pose, forwards: number, left = 0): Pose {
  const cos = Math.cos(heading);
  const sin = Math.sin(heading);
  return { x: x + forwards * cos - left * sin, y: y + forwards * sin + left * cos, heading };
}

export function turnedAround({ x, y, heading }: Pose): Pose {
  return { x, y, heading: wrapAngle(heading + Math.PI) };
}
