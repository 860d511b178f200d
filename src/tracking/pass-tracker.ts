import type { Path } from '../geometry/path.js';
import { distance, headingTo, wrapAngle, type Point, type Pose } from '../geometry/pose.js';
import { posesAt } from '../geometry/sampling.js';
import { offsetsFrom } from '../geometry/track-offset.js';

/** A target as the tracker sees it. */
export interface Checkpoint {
  /** The stretch of the path that serves it. */
  readonly distance: number;
  readonly endDistance: number;
  /** The target itself, or points along it if it is a line. */
  readonly points: readonly Point[];
}

/** Positions closer together than this give no direction. */
const LEAST_STEP = 0.5;
const LONGEST_TRACK = 20_000;
const MOST_CANDIDATES = 2000;
/** How far the aircraft's heading may differ from the path's while it counts as following it. */
const ALIGNED = Math.PI / 3;

/**
 * Follows an aircraft along a path. A target is passed when the aircraft's place on the path goes by it, so that
 * crossing it by chance on another leg, or on the runway, counts for nothing.
 */
export class PassTracker<C extends Checkpoint> {
  /** How far along the path the aircraft was last seen. */
  progress = 0;
  /** Whether its last position was on the path. */
  following = false;

  /** Since the last pass. */
  private track: Point[] = [];
  /** How far it has flown since it was last seen on the path. */
  private strayed = 0;
  private next = 0;

  /** The checkpoints are in the order flown. The aircraft is on the path while it is within `capture` of it. */
  constructor(
    private readonly path: Path & { readonly length: number },
    private readonly checkpoints: readonly C[],
    private readonly capture: number,
  ) {}

  /** Takes the aircraft's next position, and returns the targets that it has just passed, with the miss at each. */
  advance(position: Point): { checkpoint: C; miss: number }[] {
    const last = this.track.at(-1);
    if (last && distance(last, position) < LEAST_STEP) return [];
    if (this.track.push(position) > LONGEST_TRACK) this.track.splice(0, LONGEST_TRACK / 2);
    if (!last) return [];

    const wasLost = !this.following;
    this.strayed += distance(last, position);
    const found = this.locate(last, position);
    this.following = found !== undefined;
    if (found === undefined) return [];
    this.progress = found;
    this.strayed = 0;

    const { checkpoints } = this;
    // An aircraft that comes back to an earlier part of the path gets another go at the targets from there on.
    while (wasLost && this.next > 0 && checkpoints[this.next - 1].distance > found + this.capture) this.next--;
    const passes = [];
    for (; this.next < checkpoints.length && checkpoints[this.next].endDistance <= found + LEAST_STEP; this.next++) {
      const checkpoint = checkpoints[this.next];
      const offsetOf = offsetsFrom(this.track);
      passes.push({ checkpoint, miss: Math.max(...checkpoint.points.map((point) => Math.abs(offsetOf(point)))) });
    }
    if (passes.length > 0) this.track = this.recentTrack();
    return passes;
  }

  /** The distance along the path of a step's end. The longer the aircraft has strayed, the wider the search. */
  private locate(from: Point, to: Point): number | undefined {
    const { path, progress, strayed, capture } = this;
    const step = distance(from, to);
    const first = Math.max(0, progress - 2 * (strayed - step));
    const last = Math.min(path.length, progress + 2 * strayed + capture);
    const count = Math.min(MOST_CANDIDATES, Math.ceil((8 * (last - first)) / Math.min(capture, path.turnRadius)) + 1);
    const distances = Array.from({ length: count + 1 }, (_, i) => first + ((last - first) * i) / count);
    // Over a long step, the chord's direction says less about the heading at its end.
    const aligned = ALIGNED + step / (2 * path.turnRadius);
    const heading = headingTo(from, to);

    let best: (Pose & { distance: number }) | undefined;
    let bestCost = Infinity;
    for (const sample of posesAt(path, distances)) {
      const gap = distance(sample, to);
      if (gap > capture || Math.abs(wrapAngle(sample.heading - heading)) > aligned) continue;
      // Where the path runs over itself, the part to believe is the one where the aircraft was expected.
      const cost = gap + 0.02 * Math.abs(sample.distance - progress - step);
      if (cost < bestCost) [best, bestCost] = [sample, cost];
    }
    return best && best.distance + (to.x - best.x) * Math.cos(best.heading) + (to.y - best.y) * Math.sin(best.heading);
  }

  /** Enough for a target that comes right after the last. */
  private recentTrack(): Point[] {
    const { track } = this;
    const outside = track.findLastIndex((point) => distance(point, track[track.length - 1]) > this.capture);
    return track.slice(Math.max(0, outside));
  }
}
