import { dubinsLength } from '../../src/geometry/dubins.js';
import { Random } from '../../src/solver/random.js';

export function scatter(count, side, seed) {
  const random = new Random(seed, 99);
  return Array.from({ length: count }, () => ({ x: side * random.next(), y: side * random.next() }));
}

export function permutations(items) {
  if (items.length < 2) return [items];
  return items.flatMap((item) => permutations(items.filter((other) => other !== item)).map((rest) => [item, ...rest]));
}

/**
 * The shortest tour over every order and every choice among `k` even headings (or a site's required one), by Held and
 * Karp's recursion on plain Dubins lengths.
 */
export function exhaustiveLength({ sites, turnRadius, closed, start, end, first, last }, k, extra = () => 0) {
  const poses = sites.flatMap(({ x, y, heading }, site) =>
    Array.from({ length: heading === undefined ? k : 1 }, (_, i) => ({
      x,
      y,
      site,
      heading: heading ?? (2 * Math.PI * i) / k,
    })),
  );
  const leg = (a, b) => (a && b ? dubinsLength(a, b, turnRadius) + extra(a.site, b.site) : 0);
  const legs = poses.map((a) => Float64Array.from(poses, (b) => leg(a, b)));
  const all = (1 << sites.length) - 1;

  function shortest(opening, finish) {
    const cost = Array.from({ length: all + 1 }, () => new Float64Array(poses.length).fill(Infinity));
    poses.forEach((pose, u) => (cost[1 << pose.site][u] = opening(pose)));
    for (let met = 1; met < all; met++) {
      for (let u = 0; u < poses.length; u++) {
        if (cost[met][u] === Infinity) continue;
        for (let w = 0; w < poses.length; w++) {
          const next = met | (1 << poses[w].site);
          if (next !== met) cost[next][w] = Math.min(cost[next][w], cost[met][u] + legs[u][w]);
        }
      }
    }
    return Math.min(
      ...poses.map((pose, u) => ((last ?? pose.site) === pose.site ? cost[all][u] + leg(pose, finish) : Infinity)),
    );
  }

  if (!closed || start) {
    return shortest((pose) => ((first ?? pose.site) === pose.site ? leg(start, pose) : Infinity), closed ? start : end);
  }
  const anchors = poses.filter((pose) => pose.site === (first ?? 0));
  return Math.min(...anchors.map((anchor) => shortest((pose) => (pose === anchor ? 0 : Infinity), anchor)));
}
