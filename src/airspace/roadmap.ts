import FlatQueue from 'flatqueue';
import { distance, shift, turnedAround } from '../geometry/pose.js';
import type { Airspace } from './airspace.js';
import type { Connector, TurningPose } from './connect.js';
import { gatePoses } from './gates.js';

/** The most gates. Each is flown both ways, and the work of linking them grows with the square. */
const MOST_POSES = 600;
/** Gates farther apart than this many turning radii are linked only if they face the way from one to the other. */
const NEAR = 6;
/** The least cosine between the heading of either gate and that way. */
const FACING = 0.3;

/** The shortest lengths to every gate, and the gate before each on its way (−1 at a source). */
export interface ShortestPaths {
  readonly lengths: Float64Array;
  readonly before: Int16Array;
}

/** A gate, and the length flown to reach it. */
export interface Link {
  readonly gate: number;
  readonly length: number;
}

/** The same gate, flown the other way. The two are numbered 2i and 2i + 1. */
export const reversed = (gate: number): number => gate ^ 1;

/** How many times a line through the gate can be doubled and stay clear. Gates on the outermost corners score best. */
function exposure(airspace: Airspace, gate: TurningPose, turnRadius: number): number {
  let doublings = 0;
  const isClear = (reach: number): boolean => airspace.isLineClear(shift(gate, -reach), shift(gate, reach));
  while (doublings < 10 && isClear(turnRadius * 2 ** doublings)) doublings++;
  return doublings;
}

/** Keeps the most exposed gate for each cell and direction, in ever wider cells until few enough are left. */
function thinned(airspace: Airspace, gates: readonly TurningPose[], turnRadius: number): readonly TurningPose[] {
  if (gates.length <= MOST_POSES) return gates;
  const scores = new Map(gates.map((gate) => [gate, exposure(airspace, gate, turnRadius)]));
  let kept = gates.toSorted((a, b) => (scores.get(a) as number) - (scores.get(b) as number));
  for (let cell = turnRadius / 4; kept.length > MOST_POSES; cell *= 1.3) {
    // Four directions, 45° apart: `& 3` makes a heading and its opposite one. In the map, the last of a key wins.
    const keyOf = ({ x, y, heading }: TurningPose): string =>
      [Math.round(x / cell), Math.round(y / cell), Math.round((4 * heading) / Math.PI) & 3].join();
    const winners = new Set(new Map(kept.map((gate) => [keyOf(gate), gate])).values());
    kept = kept.filter((gate) => winners.has(gate));
  }
  return kept;
}

/** The gates of a fence, and the clear connections between them. */
export class Roadmap {
  readonly gates: readonly TurningPose[];
  private readonly links: Link[][];
  private readonly trees: (ShortestPaths | undefined)[] = [];
  private readonly queue = new FlatQueue<number>();

  constructor(airspace: Airspace, connector: Connector, turnRadius: number) {
    const flyable = gatePoses(airspace, turnRadius)
      .map((pose) => connector.withTurns(pose))
      .filter((pose) => !connector.isTrapped(pose, 'ahead') && !connector.isTrapped(pose, 'behind'));
    const gates = thinned(airspace, flyable, turnRadius).flatMap((pose) => [
      pose,
      connector.withTurns(turnedAround(pose)),
    ]);
    const directions = gates.map(({ heading }) => ({ x: Math.cos(heading), y: Math.sin(heading) }));
    this.gates = gates;
    this.links = gates.map(() => []);
    gates.forEach((from, f) => {
      // A path flown backwards is a path too, so each pair is tried once: from this gate's own even number on.
      for (let t = f & ~1; t < gates.length; t++) {
        const [dx, dy, apart] = [gates[t].x - from.x, gates[t].y - from.y, distance(from, gates[t])];
        const facing = Math.min(
          dx * directions[f].x + dy * directions[f].y,
          dx * directions[t].x + dy * directions[t].y,
        );
        if (t === f || (apart > NEAR * turnRadius && facing < FACING * apart)) continue;
        const length = connector.length(from, gates[t]);
        if (length === Infinity) continue;
        this.links[f].push({ gate: t, length });
        this.links[reversed(t)].push({ gate: reversed(f), length });
      }
    });
  }

  /** Dijkstra's search from some gates, each with the length flown to reach it. */
  shortestPaths(sources: readonly Link[]): ShortestPaths {
    const { queue, links } = this;
    const lengths = new Float64Array(links.length).fill(Infinity);
    const before = new Int16Array(links.length).fill(-1);
    for (const { gate, length } of sources) queue.push(gate, (lengths[gate] = length));
    while (queue.length > 0) {
      const flown = queue.peekValue() as number;
      const from = queue.pop() as number;
      if (flown > lengths[from]) continue;
      for (const { gate, length } of links[from]) {
        if (flown + length >= lengths[gate]) continue;
        before[gate] = from;
        queue.push(gate, (lengths[gate] = flown + length));
      }
    }
    return { lengths, before };
  }

  /** The shortest paths from one gate, worked out when first asked for. */
  from(gate: number): ShortestPaths {
    return (this.trees[gate] ??= this.shortestPaths([{ gate, length: 0 }]));
  }

  /** The gates on the shortest way from one to another, both included. */
  route(first: number, last: number): TurningPose[] {
    const route: TurningPose[] = [];
    for (let gate = last; gate >= 0; gate = this.from(first).before[gate]) route.unshift(this.gates[gate]);
    return route;
  }
}
