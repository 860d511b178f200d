/** The pixels between two arrows: never under the first, and on a long leg never over the second. */
const SPACING = { least: 65, most: 260 };
const SHORTEST_LEG = 28;

/**
 * The distances along a path at which to show its direction, at `scale` pixels to the metre. Arrows keep clear of
 * `stops`: the ascending distances of the path's two ends and of its targets.
 */
export function arrowDistances(stops: readonly number[], scale: number): number[] {
  const distances: number[] = [];
  for (let i = 1; i < stops.length; i++) {
    const leg = stops[i] - stops[i - 1];
    const count = leg * scale < SHORTEST_LEG ? 0 : Math.ceil((leg * scale) / SPACING.most);
    for (let k = 0; k < count; k++) {
      const distance = stops[i - 1] + (leg * (k + 0.5)) / count;
      if ((distance - (distances.at(-1) ?? -Infinity)) * scale > SPACING.least) distances.push(distance);
    }
  }
  return distances;
}
