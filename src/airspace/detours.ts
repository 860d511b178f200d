import { totalLength, type Segment } from '../geometry/path.js';
import { distance, TAU, type Point } from '../geometry/pose.js';
import { pathToPoint } from '../geometry/to-point.js';
import type { Airspace } from './airspace.js';
import type { Connector, Port } from './connect.js';
import { reversed, Roadmap, type Link } from './roadmap.js';

/** A pose keeps this many gates to leave or arrive by, of those that it tries after the first that will do. */
const KEPT = 3;
const TRIED = 8;

/** What all the poses at one spot share, whatever their headings. */
interface Place extends Point {
  /** The gates that can be flown to from here, and about how far that is. */
  readonly inSight: readonly Link[];
  /** About how far every gate is. */
  readonly lengths: Float64Array;
  /** For each other place, the gates in sight and about how far it is by way of them, shortest first. */
  readonly rankings: Map<Place, readonly Link[]>;
}

/** A pose's place, and its gates for the place that it was last joined to. */
interface Ends {
  readonly place: Place;
  leaving?: { readonly other: Place; readonly gates: readonly Link[] };
  arriving?: { readonly other: Place; readonly gates: readonly Link[] };
}

/**
 * Ways round a fence, from a pose through gates to a pose. The search asks for every pair of headings at two targets,
 * so the gates are ranked once for the two places, each pose connects to the best few, and a pair only adds them up.
 */
export class Detours {
  private readonly roadmap: Roadmap;
  private readonly cells = new Map<string, Place[]>();
  private readonly ends = new WeakMap<Port, Ends>();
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

  length(from: Port, to: Port): number {
    const [out, into] = [this.endsOf(from), this.endsOf(to)];
    if (out.leaving?.other !== into.place) {
      out.leaving = { other: into.place, gates: this.bestGates(from, 'leaving', out.place, into.place) };
    }
    if (into.arriving?.other !== out.place) {
      into.arriving = { other: out.place, gates: this.bestGates(to, 'arriving', into.place, out.place) };
    }
    let least = Infinity;
    for (const first of out.leaving.gates) {
      const { lengths } = this.roadmap.from(first.gate);
      for (const last of into.arriving.gates) {
        const length = first.length + lengths[last.gate] + last.length;
        if (length >= least) continue;
        least = length;
        this.first = first.gate;
        this.last = last.gate;
      }
    }
    return least;
  }

  path(from: Port, to: Port): Segment[] | undefined {
    if (this.length(from, to) === Infinity) return undefined;
    const ports = [from, ...this.roadmap.way(this.first, this.last), to];
    const hops = ports.slice(1).map((port, i) => this.connector.path(ports[i], port));
    return hops.includes(undefined) ? undefined : (hops as Segment[][]).flat();
  }

  /** Arriving from a place is leaving for it, flown backwards. */
  private bestGates(port: Port, way: 'leaving' | 'arriving', here: Place, there: Place): Link[] {
    const { connector, roadmap } = this;
    const found: (Link & { readonly whole: number })[] = [];
    let least = Infinity;
    let tried = 0;
    for (const ranked of this.ranking(here, there)) {
      if (found.length > 0 && (++tried > TRIED || (found.length >= KEPT && ranked.length > least))) break;
      const gate = way === 'leaving' ? ranked.gate : reversed(ranked.gate);
      const other = roadmap.gates[gate];
      const length = way === 'leaving' ? connector.length(port, other) : connector.length(other, port);
      if (length === Infinity) continue;
      const whole = length + there.lengths[reversed(ranked.gate)];
      least = Math.min(least, whole);
      found.push({ gate, length, whole });
    }
    return found.sort((a, b) => a.whole - b.whole).slice(0, KEPT);
  }

  private ranking(here: Place, there: Place): readonly Link[] {
    let ranking = here.rankings.get(there);
    if (!ranking) {
      ranking = here.inSight
        .map(({ gate, length }) => ({ gate, length: length + there.lengths[reversed(gate)] }))
        .filter(({ length }) => length < Infinity)
        .sort((a, b) => a.length - b.length);
      if (here.rankings.size > 8) here.rankings.clear();
      here.rankings.set(there, ranking);
    }
    return ranking;
  }

  private endsOf(port: Port): Ends {
    let ends = this.ends.get(port);
    if (!ends) this.ends.set(port, (ends = { place: this.placeOf(port), leaving: undefined, arriving: undefined }));
    return ends;
  }

  /** Points in one cell of a turning radius share a place, unless a wall stands between them. */
  private placeOf({ x, y }: Point): Place {
    const key = `${Math.floor(x / this.turnRadius)},${Math.floor(y / this.turnRadius)}`;
    const places = this.cells.get(key) ?? [];
    let place = places.find((other) => this.airspace.isLineClear(other, { x, y }));
    if (!place) {
      const inSight = this.gatesInSight({ x, y });
      place = { x, y, inSight, lengths: this.roadmap.spread(inSight).lengths, rankings: new Map() };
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
