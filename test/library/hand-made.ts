import { HOME, wpl, type Row } from '../formats/files.js';

/** A takeoff, these commands with their latitudes, longitudes and heights, and RTL. */
export function handMade(...items: [command: number, lat: number, lon: number, height: number][]) {
  const rows = items.map(([command, ...place]): Row => [command, 3, 0, 0, 0, 0, ...place]);
  return wpl(HOME, [22, 3, 15, 0, 0, 0, 0, 0, 40], ...rows, [20, 3]);
}

/** A kilometre north, and then almost straight back. */
export const CORNER = handMade([16, 47.009, 8, 100], [16, 47.004, 8.002, 100]);

const NORTH_EDGE = 47.00903;
const RING = [
  [7.99, 46.99],
  [8.02, 46.99],
  [8.02, NORTH_EDGE],
  [7.99, NORTH_EDGE],
  [7.99, 46.99],
];

/** Every waypoint of `CORNER` is inside it, and the turn is not. */
export const FENCE = JSON.stringify({ type: 'Polygon', coordinates: [RING] });
