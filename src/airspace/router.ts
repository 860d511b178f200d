import { dubinsPath } from '../geometry/dubins.js';
import { totalLength, type Segment } from '../geometry/path.js';
import type { Pose } from '../geometry/pose.js';
import type { Airspace } from './airspace.js';
import { Connector } from './connect.js';
import { Detours, type LegEnd } from './detours.js';
import { lengthened } from './lengthen.js';
import { Memo } from './memo.js';

/**
 * Finds flyable legs that keep clear of a fence, between poses that the airspace contains. A leg is its Dubins path if
 * that is clear, and otherwise the shorter of another path of three pieces (`Connector`) and a way round through gates
 * (`Detours`). For a climb it is then drawn out (`lengthened`).
 */
export class Router {
  private readonly connector: Connector;
  private readonly legEnds = new Memo<Pose, LegEnd>(2000);
  /** Made when the first leg is blocked, so that a fence that is never in the way costs nothing. */
  private made?: Detours;

  constructor(
    readonly airspace: Airspace,
    private readonly turnRadius: number,
  ) {
    this.connector = new Connector(airspace, turnRadius);
  }

  private get detours(): Detours {
    return (this.made ??= new Detours(this.airspace, this.connector, this.turnRadius));
  }

  /** A pose made ready to be joined to many others. */
  legEnd(pose: Pose): LegEnd {
    return this.legEnds.get(pose) ?? this.legEnds.set(pose, { pose: this.connector.withTurns(pose), gates: undefined });
  }

  isTrapped(pose: Pose, direction: 'ahead' | 'behind'): boolean {
    return this.connector.isTrapped(this.legEnd(pose).pose, direction);
  }

  /** Whether a whole turning circle is clear on either side of the pose. */
  canCircle(pose: Pose): boolean {
    const { left, right } = this.legEnd(pose).pose;
    return Math.max(left.ahead, right.ahead) === Infinity;
  }

  /** Whether a straight run from one pose to another is clear, and has room to turn before it and after it. */
  allowsRun(entry: Pose, exit: Pose): boolean {
    const isClear = this.airspace.isLineClear(entry, exit) && this.airspace.zoneBreached(entry) < 0;
    return isClear && !this.isTrapped(entry, 'behind') && !this.isTrapped(exit, 'ahead');
  }

  /** The length of `leg` without a `least`, or Infinity. `plain` is the Dubins length. */
  length(from: LegEnd, to: LegEnd, plain: number): number {
    const direct = this.connector.length(from.pose, to.pose);
    // The search's lengths are rounded, so a direct path this near to `plain` is the Dubins path itself.
    if (direct <= plain + 0.01 * this.turnRadius) return plain;
    return Math.max(plain, Math.min(direct, this.detours.length(from, to)));
  }

  /** The shortest clear leg found that is at least `least` long, as a climb may need it to be. */
  leg(from: Pose, to: Pose, least = 0): readonly Segment[] | undefined {
    const { airspace, turnRadius } = this;
    const isClear = (segments: readonly Segment[]): boolean =>
      airspace.isPathClear({ start: from, segments, turnRadius });
    const hasRoom = (pose: Pose, side: number): boolean => airspace.turn(pose, side, turnRadius).ahead === Infinity;
    const longEnough = (leg?: readonly Segment[]): readonly Segment[] | undefined => {
      if (!leg || totalLength(leg) >= least - 1e-9 * turnRadius) return leg;
      for (const longer of lengthened({ start: from, segments: leg, turnRadius }, least, hasRoom)) {
        if (isClear(longer)) return longer;
      }
      return undefined;
    };
    const plain = dubinsPath(from, to, turnRadius);
    const simple = isClear(plain) && longEnough(plain);
    if (simple) return simple;
    const [out, into] = [this.legEnd(from), this.legEnd(to)];
    const legs = [this.connector.path(out.pose, into.pose), this.detours.path(out, into)].map(longEnough);
    return legs.filter((leg) => leg !== undefined).sort((a, b) => totalLength(a) - totalLength(b))[0];
  }
}
