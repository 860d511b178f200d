import { locate } from '../locate.js';
import type { MapData, Spot } from '../map-data.js';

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
