import type { MapData, Spot } from '../map-data.js';

/** Where a distance falls among ascending ones: between `from` and `to`, and this `share` of the way. */
function locate(distances: readonly number[], distance: number): { from: number; to: number; share: number } {
  let from = 0;
  let to = distances.length - 1;
  while (to - from > 1) {
    const middle = (from + to) >> 1;
    if (distances[middle] <= distance) from = middle;
    else to = middle;
  }
  const span = distances[to] - distances[from];
  return { from, to, share: span > 0 ? Math.max(0, Math.min(1, (distance - distances[from]) / span)) : 0 };
}

/** The place at a distance along the path, and the degrees clockwise from the screen's x in which it leads. */
export function poseAt({ path, distances, geographic }: MapData, distance: number): { at: Spot; turn: number } {
  const { from, to, share } = locate(distances, distance);
  const [lat, lon] = path[from];
  const north = path[to][0] - lat;
  const east = path[to][1] - lon;
  const narrowing = geographic ? Math.cos((lat * Math.PI) / 180) : 1;
  return {
    at: [lat + share * north, lon + share * east],
    turn: (Math.atan2(-north, east * narrowing) * 180) / Math.PI,
  };
}
