/** Where a distance falls among ascending ones: between `from` and `to`, and this `share` of the way. */
export function locate(distances: readonly number[], distance: number): { from: number; to: number; share: number } {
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
