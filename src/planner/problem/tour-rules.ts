import { Airspace } from '../../airspace/airspace.js';
import { estimateLengthened } from '../../airspace/lengthen.js';
import { Router } from '../../airspace/router.js';
import { totalLength } from '../../geometry/path.js';
import { distance, type Point, type Pose } from '../../geometry/pose.js';
import { lastPose } from '../../solver/legs.js';
import { TERMINAL, type LegRules, type Way } from '../../solver/problem.js';
import { leastLeg, lengthToClimb, type Level, type Levels } from './heights.js';
import { isBackwards, type TourProblem } from './tour-problem.js';

/**
 * How far a Dubins path can stray from the line between its ends: by its turning circles or, where those are near
 * enough for a third to touch both, by that one.
 */
function swing(apart: number, turnRadius: number): number {
  return (apart > 6 * turnRadius ? 2 : 4) * turnRadius;
}

/** Where a site's legs can begin and end: within `spread` of one of `ends`. */
interface Extent {
  readonly ends: readonly Point[];
  readonly spread: number;
  readonly levels: readonly Level[];
}

function extentAt(pose: Pose | undefined, level: Level | undefined): Extent {
  return { ends: pose ? [pose] : [], spread: 0, levels: level ? [level] : [] };
}

/** The fence and the climb limits, as rules for the solver. */
export class TourRules implements LegRules {
  readonly router: Router;
  readonly symmetric: boolean;
  /** False where there is nothing to keep to, and the solver is better off without rules. */
  readonly matter: boolean;

  private readonly stops: readonly Extent[];
  private readonly origin: Extent;
  private readonly destination: Extent;
  private readonly climbs: boolean;
  /** For each site, whether the fence is too far off to rule out any of its ways; once that has been asked. */
  private readonly roomy: (boolean | undefined)[];
  /** The solver asks of the same two sites many times running. */
  private pair = { a: NaN, b: NaN, open: false, level: false };

  constructor(private readonly problem: TourProblem) {
    const { sites, limits, startLevel } = problem;
    this.router = new Router(new Airspace(problem.zones, problem.fenceMargin), problem.turnRadius);
    this.stops = sites.map(({ x, y, end, radius = 0, runIn = 0, levels = [] }) => ({
      ends: end ? [{ x, y }, end] : [{ x, y }],
      spread: radius + runIn,
      levels: [...new Set(levels)],
    }));
    this.origin = extentAt(problem.start, startLevel);
    this.destination = extentAt(lastPose(problem), problem.closed ? startLevel : problem.endLevel);
    this.roomy = sites.map(() => undefined);

    const varies = (stops: readonly Extent[]): boolean =>
      new Set(stops.flatMap(({ levels }) => levels.map(({ altitude }) => altitude))).size > 1;
    this.climbs = varies([...this.stops, this.origin, this.destination]);
    this.symmetric = !varies(this.stops) || limits.climbAngle === limits.descentAngle;
    this.matter = this.climbs || problem.zones.length > 0;
  }

  /** Whether the aircraft can circle in any direction wherever it enters or leaves the site. */
  isRoomy(site: number): boolean {
    const { airspace } = this.router;
    const { ends, spread } = this.stops[site];
    return (this.roomy[site] ??=
      airspace.isLineClear(ends[0], ends[1] ?? ends[0], spread + 2 * this.problem.turnRadius) &&
      airspace.zoneBreached(ends[0]) < 0);
  }

  /** Whether a line's own slope is within the limits, flown that way. */
  allowsSlope(site: number, { exit, length }: Way): boolean {
    const { end, levels, runIn = 0 } = this.problem.sites[site];
    if (!end || !levels) return true;
    const [from, to]: Levels = isBackwards(this.problem.sites[site], exit.heading) ? [levels[1], levels[0]] : levels;
    return lengthToClimb(from, to, this.problem.limits) <= length - runIn;
  }

  allows(site: number, way: Way): boolean {
    return this.allowsSlope(site, way) && (this.isRoomy(site) || this.router.allowsRun(way.entry, way.exit));
  }

  isPlain(a: number, b: number): boolean {
    const { open, level } = this.about(a, b);
    return open && level;
  }

  /** Whether no Dubins path from one site to the other comes near the fence. */
  isOpen(a: number, b: number): boolean {
    return this.about(a, b).open;
  }

  length(a: number, from: Pose, b: number, to: Pose, plain: number): number {
    const { router } = this;
    const { open, level } = this.about(a, b);
    const length = open ? plain : router.length(router.legEnd(from), router.legEnd(to), plain);
    const least = level ? 0 : this.climb(a, from, b, to);
    if (least <= length) return length;
    const isSimple = estimateLengthened(length, distance(from, to), least, this.problem.turnRadius) === least;
    if (isSimple && (open || router.canCircle(from) || router.canCircle(to))) return least;
    const leg = router.leg(from, to, least);
    return leg ? totalLength(leg) : Infinity;
  }

  raise(a: number, from: readonly Pose[], b: number, to: readonly Pose[], lengths: Float64Array): void {
    const { router, problem } = this;
    const { open, level } = this.about(a, b);
    if (!open) {
      const entries = to.map((pose) => router.legEnd(pose));
      from.forEach((pose, u) => {
        const exit = router.legEnd(pose);
        for (let v = 0, i = u * to.length; v < to.length; v++, i++)
          lengths[i] = router.length(exit, entries[v], lengths[i]);
      });
    }
    if (level) return;
    const slopes = problem.sites[a]?.end || problem.sites[b]?.end;
    const always = this.climb(a, from[0], b, to[0]);
    from.forEach((exit, u) => {
      for (let v = 0, i = u * to.length; v < to.length; v++, i++) {
        const least = slopes ? this.climb(a, exit, b, to[v]) : always;
        lengths[i] = estimateLengthened(lengths[i], distance(exit, to[v]), least, problem.turnRadius);
      }
    });
  }

  /** The length that the change of height from one site to another needs. */
  private climb(a: number, from: Pose, b: number, to: Pose): number {
    const { sites, limits } = this.problem;
    const out = a === TERMINAL ? this.origin.levels[0] : sites[a].levels?.[isBackwards(sites[a], from.heading) ? 0 : 1];
    const into =
      b === TERMINAL ? this.destination.levels[0] : sites[b].levels?.[isBackwards(sites[b], to.heading) ? 1 : 0];
    return leastLeg(out, into, limits);
  }

  /** Whether every leg between two sites is clear of the fence (`open`), and long enough for its climb (`level`). */
  private about(a: number, b: number): { open: boolean; level: boolean } {
    if (this.pair.a === a && this.pair.b === b) return this.pair;
    const { turnRadius, limits } = this.problem;
    const from = a === TERMINAL ? this.origin : this.stops[a];
    const to = b === TERMINAL ? this.destination : this.stops[b];
    let open = true;
    let shortest = Infinity;
    for (const p of from.ends) {
      for (const q of to.ends) {
        const apart = Math.max(0, distance(p, q) - from.spread - to.spread);
        open &&= this.router.airspace.isLineClear(p, q, Math.max(from.spread, to.spread) + swing(apart, turnRadius));
        shortest = Math.min(shortest, apart);
      }
    }
    const level =
      !this.climbs || from.levels.every((out) => to.levels.every((into) => leastLeg(out, into, limits) <= shortest));
    this.pair = { a, b, open, level };
    return this.pair;
  }
}
