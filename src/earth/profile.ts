import type { AltitudeFrame } from './altitude.js';

/**
 * A corner of a height profile. Height changes evenly with distance between two corners. Corners differ in frame only
 * where one cannot be converted to the other, and all the way between them then has the second one's height.
 */
export interface ProfilePoint {
  readonly distance: number;
  readonly altitude: number;
  readonly altitudeFrame: AltitudeFrame;
}

/** The height at a distance along a profile, which is level beyond its ends. */
export function heightAt(profile: readonly ProfilePoint[], distance: number): Omit<ProfilePoint, 'distance'> {
  let low = 0;
  let high = profile.length - 1;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (profile[middle].distance < distance) low = middle + 1;
    else high = middle;
  }
  const { altitude, altitudeFrame, distance: end } = profile[low];
  const before = profile[low - 1];
  if (before?.altitudeFrame !== altitudeFrame || distance >= end) return { altitude, altitudeFrame };
  const share = (end - distance) / (end - before.distance);
  return { altitude: altitude + share * (before.altitude - altitude), altitudeFrame };
}
