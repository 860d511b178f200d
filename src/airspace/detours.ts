import { totalLength, type Segment } from '../geometry/path.js';
import { distance, TAU, type Point } from '../geometry/pose.js';
import { pathToPoint } from '../geometry/to-point.js';
import type { Airspace } from './airspace.js';
import type { Connector, TurningPose } from './connect.js';
import { Memo } from './memo.js';
import { reversed, Roadmap, type Link } from './roadmap.js';

/** A pose keeps this many gates to leave or arrive by, of those that it tries after the first that will do. */
const KEPT = 3;
const TRIED = 8;

/** What all the poses at one spot share, whatever their headings. */
interface Place extends Point {
  readonly id: number;
  /** The gates that can be flown to from here, and about how far that is. */
  readonly inSight: readonly Link[];
  /** About how far every gate is. */
  readonly lengths: Float32Array;
}

type Direction = 'leaving' | 'arriving';

/** A pose's place, and its best gates for each other place. */
type GateChoice = { readonly place: Place } & Record<Direction, Map<Place, readonly Link[]>>;

/** One end of many legs. Its gates are found when the first of those is blocked. */
export interface LegEnd {
  readonly pose: TurningPose;
  gates: GateChoice | undefined;
}

/**
 * Ways round a fence, from a pose through gates to a pose. The search asks for every pair of headings at two targets,
 * so the gates are ranked once for the two places, each pose connects to the best few, and a pair only adds them up.
 */
export class Detours {
  private readonly roadmap: Roadmap;
  private readonly cells = new Memo<string, readonly Place[]>(4000);
  private readonly rankings = new Memo<string, readonly Link[]>(500);
  private placeCount = 0;
  /** The first and last gates of the detour last measured. */
  private first = 0;
  private last = 0;

  constructor(
    private readonly airspace: Airspace,
    private readonly connector: Connector,
    private readonly turnRadius: number,
  ) {
    this.roadmap = new Roadmap(airspace, connector, turnRadius);
  }

  length(from: LegEnd, to: LegEnd): number {
    const [out, into] = [this.choiceOf(from), this.choiceOf(to)];
    const firsts = out.leaving.get(into.place) ?? this.chooseGates(from, 'leaving', into.place);
    const lasts = into.arriving.get(out.place) ?? this.chooseGates(to, 'arriving', out.place);
    let least = Infinity;
    for (const first of firsts) {
      const { lengths } = this.roadmap.from(first.gate);
      for (const last of lasts) {
        const length = first.length + lengths[last.gate] + last.length;
        if (length >= least) continue;
        least = length;
        this.first = first.gate;
        this.last = last.gate;
      }
    }
    return least;
  }

  path(from: LegEnd, to: LegEnd): Segment[] | undefined {
    if (this.length(from, to) === Infinity) return undefined;
    const poses = [from.pose, ...this.roadmap.route(this.first, this.last), to.pose];
    const hops = poses.slice(1).map((pose, i) => this.connector.path(poses[i], pose));
    return hops.includes(undefined) ? undefined : (hops as Segment[][]).flat();
  }

  /** Arriving from a place is leaving for it, flown backwards. */
  private chooseGates(legEnd: LegEnd, direction: Direction, there: Place): Link[] {
    const { pose } = legEnd;
    const gates = this.choiceOf(legEnd);
    const { connector, roadmap } = this;
    const found: (Link & { readonly whole: number })[] = [];
    let least = Infinity;
    let tried = 0;
    for (const ranked of this.ranking(gates.place, there)) {
      if (found.length > 0 && (++tried > TRIED || (found.length >= KEPT && ranked.length > least))) break;
      const gate = direction === 'leaving' ? ranked.gate : reversed(ranked.gate);
      const other = roadmap.gates[gate];
      const length = direction === 'leaving' ? connector.length(pose, other) : connector.length(other, pose);
      if (length === Infinity) continue;
      const whole = length + there.lengths[reversed(ranked.gate)];
      least = Math.min(least, whole);
      found.push({ gate, length, whole });
    }
    const best = found.sort((a, b) => a.whole - b.whole).slice(0, KEPT);
    gates[direction].set(there, best);
    return best;
  }

  /** The gates in sight of one place, and about how far another is by way of each: shortest first. */
  private ranking(here: Place, there: Place): readonly Link[] {
    const key = `${here.id},${there.id}`;
    const known = this.rankings.get(key);
    if (known) return known;
    const ranking = here.inSight
      .map(({ gate, length }) => ({ gate, length: length + there.lengths[reversed(gate)] }))
      .filter(({ length }) => length < Infinity)
      .sort((a, b) => a.length - b.length);
    return this.rankings.set(key, ranking);
  }

  private choiceOf(legEnd: LegEnd): GateChoice {
    return (legEnd.gates ??= { place: this.placeOf(legEnd.pose), leaving: new Map(), arriving: new Map() });
  }

  /** Points in one cell of a turning radius share a place, unless a wall stands between them. */
  private placeOf({ x, y }: Point): Place {
    const key = `${Math.floor(x / this.turnRadius)},${Math.floor(y / this.turnRadius)}`;
    const places = this.cells.get(key) ?? [];
    let place = places.find((other) => this.airspace.isLineClear(other, { x, y }));
    if (!place) {
      const inSight = this.gatesInSight({ x, y });
      const lengths = Float32Array.from(this.roadmap.shortestPaths(inSight).lengths);
      place = { x, y, id: this.placeCount++, inSight, lengths };
      this.cells.set(key, [...places, place]);
    }
    return place;
  }

  private gatesInSight(point: Point): Link[] {
    const { airspace, turnRadius } = this;
    return this.roadmap.gates.flatMap((start, gate) => {
      const seen = airspace.isLineClear(point, start);
      if (!seen && distance(point, start) > 6 * turnRadius && !this.isNearlySeen(point, start)) return [];
      // From the gate to the point is from the point to the reversed gate, flown backwards.
      const segments = pathToPoint(start, point, turnRadius);
      const clear = airspace.isPathClear({ start, segments, turnRadius });
      if (!clear && !seen) return [];
      // A gate in sight whose turn is blocked may still be reached from some heading, at about a circle more.
      return [{ gate: reversed(gate), length: totalLength(segments) + (clear ? 0 : TAU * turnRadius) }];
    });
  }

  /** A gate just round its own corner is hidden, and yet the turn through it is the one to fly. */
  private isNearlySeen(point: Point, gate: Point): boolean {
    const share = (2 * this.turnRadius) / distance(point, gate);
    return this.airspace.isLineClear(point, {
      x: gate.x + share * (point.x - gate.x),
      y: gate.y + share * (point.y - gate.y),
    });
  }
}
