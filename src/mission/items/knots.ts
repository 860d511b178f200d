// Waypoints between the targets. An arc is flown as a polygon, so each turn needs a few; where the autopilot cannot store
// them all, those that do least are dropped.
import type { Path } from '../../geometry/path.js';

/** The most that the path turns between two waypoints, in radians. */
const ARC_STEP = Math.PI / 3;
/** The least distance from another waypoint at which one more helps, in turning radii. */
const LEAST_GAP = 0.35;

/** Where along a path waypoints are wanted, besides those at `needed`: where turns begin and end, and round them. */
export function spareKnots({ segments, turnRadius }: Path, needed: readonly number[]): number[] {
  const gap = LEAST_GAP * turnRadius;
  const knots: number[] = [];
  let next = 0;
  let last = -Infinity;
  let reached = 0;
  const add = (distance: number): void => {
    while (next < needed.length && needed[next] <= distance) last = Math.max(last, needed[next++]);
    if (distance - last >= gap && (needed[next] ?? Infinity) - distance >= gap) knots.push((last = distance));
  };
  for (const { kind, length } of segments) {
    const pieces = kind === 'straight' ? 1 : Math.ceil(length / turnRadius / ARC_STEP);
    for (let piece = 1; piece <= pieces; piece++) add(reached + (length * piece) / pieces);
    reached += length;
  }
  return knots;
}

/** The angle that the path has turned, either way, by each of some ascending distances. */
function turnedBy({ segments, turnRadius }: Path, distances: readonly number[]): number[] {
  let index = 0;
  let reached = 0;
  let turned = 0;
  const turnOver = (length: number): number => (segments[index]?.kind === 'straight' ? 0 : length / turnRadius);
  return distances.map((distance) => {
    for (; index < segments.length && reached + segments[index].length <= distance; index++) {
      turned += turnOver(segments[index].length);
      reached += segments[index].length;
    }
    return turned + turnOver(distance - reached);
  });
}

/**
 * The `count` spare knots that matter most. A knot matters by how far the path turns between its neighbours, and the
 * more the sooner a needed knot follows, as the aircraft then has less room to recover.
 */
export function thinKnots(path: Path, needed: readonly number[], spare: readonly number[], count: number): number[] {
  const all = [...needed, ...spare].sort((a, b) => a - b);
  const turned = turnedBy(path, all);
  const isSpare = new Set(spare);
  let upcoming = Infinity;
  let knots = all
    .map((distance, i) => ({ distance, turned: turned[i], spare: isSpare.has(distance), urgency: 1 }))
    .reverse()
    .map((knot) => {
      if (!knot.spare) upcoming = knot.distance;
      return { ...knot, urgency: 1 + 1 / (1 + (upcoming - knot.distance) / (3 * path.turnRadius)) };
    })
    .reverse();

  for (let excess = spare.length - count; excess > 0;) {
    const turnAbout = (i: number): number => (knots[i + 1] ?? knots[i]).turned - (knots[i - 1] ?? knots[i]).turned;
    const cheapest = knots
      .flatMap(({ spare, urgency }, i) => (spare ? [{ i, worth: urgency * turnAbout(i) }] : []))
      .sort((a, b) => a.worth - b.worth);
    // Dropping a knot raises its neighbours' worth, so each round takes a few that are apart.
    const dropped = new Set<number>();
    for (const { i } of cheapest.slice(0, Math.min(excess, Math.ceil(cheapest.length / 10)))) {
      if (!dropped.has(i - 1) && !dropped.has(i + 1)) dropped.add(i);
    }
    knots = knots.filter((_, i) => !dropped.has(i));
    excess -= dropped.size;
  }
  return knots.filter(({ spare }) => spare).map(({ distance }) => distance);
}
