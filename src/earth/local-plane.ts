import geographiclib from 'geographiclib-geodesic';
import { headingTo, shift, type Point, type Pose } from '../geometry/pose.js';

/** WGS 84 degrees. */
export interface LatLon {
  readonly lat: number;
  readonly lon: number;
}

/** Within this distance of its origin, every length in the plane is true to the ground to 1 part in 10,000. */
export const PLANE_REACH = 150_000;

/** Metres east and north of an origin: the azimuthal equidistant projection of the WGS 84 ellipsoid. */
export interface LocalPlane {
  readonly origin: LatLon;
  toLocal(position: LatLon): Point;
  toGeographic(point: Point): LatLon;
  /** The heading in the plane of a true course at a position. Away from the origin, north is not quite along y. */
  headingAt(position: LatLon, course: number): number;
  /** The true course of a pose, in [0, 360). */
  courseAt(pose: Pose): number;
}

const { Geodesic } = geographiclib;
const { WGS84 } = Geodesic;
const DEGREE = Math.PI / 180;
/** Directions are carried over by a step this long: too short to bend, too long for rounding to show. */
const STEP = 1;

function travel(from: LatLon, course: number, distance: number): LatLon {
  const { lat2, lon2 } = WGS84.Direct(from.lat, from.lon, course, distance, Geodesic.LATITUDE | Geodesic.LONGITUDE);
  return { lat: lat2 as number, lon: lon2 as number };
}

function geodesic(from: LatLon, to: LatLon): { course: number; distance: number } {
  const { azi1, s12 } = WGS84.Inverse(from.lat, from.lon, to.lat, to.lon, Geodesic.AZIMUTH | Geodesic.DISTANCE);
  return { course: azi1 as number, distance: s12 as number };
}

export function localPlane({ lat, lon }: LatLon): LocalPlane {
  const origin = { lat, lon };
  const toLocal = (position: LatLon): Point => {
    const { course, distance } = geodesic(origin, position);
    return distance === 0
      ? { x: 0, y: 0 }
      : { x: distance * Math.sin(course * DEGREE), y: distance * Math.cos(course * DEGREE) };
  };
  const toGeographic = ({ x, y }: Point): LatLon => travel(origin, Math.atan2(x, y) / DEGREE, Math.hypot(x, y));
  return {
    origin,
    toLocal,
    toGeographic,
    headingAt: (position, course) => headingTo(toLocal(position), toLocal(travel(position, course, STEP))),
    courseAt: (pose) => (geodesic(toGeographic(pose), toGeographic(shift(pose, STEP))).course + 360) % 360,
  };
}

/** The middle of the box that holds the positions in space, so that neither the antimeridian nor a pole matters. */
export function centreOf(positions: readonly LatLon[]): LatLon {
  const low = [1, 1, 1];
  const high = [-1, -1, -1];
  for (const { lat, lon } of positions) {
    const cos = Math.cos(lat * DEGREE);
    [cos * Math.cos(lon * DEGREE), cos * Math.sin(lon * DEGREE), Math.sin(lat * DEGREE)].forEach((value, axis) => {
      low[axis] = Math.min(low[axis], value);
      high[axis] = Math.max(high[axis], value);
    });
  }
  const [x, y, z] = low.map((value, axis) => value + high[axis]);
  return { lat: Math.atan2(z, Math.hypot(x, y)) / DEGREE, lon: Math.atan2(y, x) / DEGREE };
}

/** The length of the geodesic between two positions. */
export function apart(a: LatLon, b: LatLon): number {
  return geodesic(a, b).distance;
}
