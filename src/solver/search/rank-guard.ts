import { Beginnings, type Ranks } from '../precedence.js';
import type { Circuit } from './circuit.js';
import type { Numbering } from './numbering.js';

/**
 * Tells which edits of a circuit keep the ranks. `holds` has the last word before a commit. Moves ask the other two
 * questions first, so as to look past an edit that would be refused to one that would not.
 */
export class RankGuard {
  private readonly beginnings: Beginnings;
  private readonly head: number | undefined;
  private readonly tail: number | undefined;
  /** By node: a number that it shares with the nodes that have the same ranks. */
  private readonly kinds: Int32Array;
  /** By position: the first and last positions of the run of nodes of one kind that it lies in. */
  private readonly runFirst: Int32Array;
  private readonly runLast: Int32Array;
  /** The nodes being judged, in flying order. */
  private readonly cycle: Int32Array;
  /** The ports that a reconnection joins, in pairs. */
  private readonly joined = new Int32Array(6);

  constructor(
    private readonly circuit: Circuit,
    private readonly numbering: Numbering,
    private readonly ranks: Ranks,
  ) {
    const { nodes, head, tail } = circuit.subproblem;
    this.beginnings = new Beginnings(ranks);
    this.head = head;
    this.tail = tail;
    const kindOf = new Map<string, number>();
    this.kinds = Int32Array.from(ranks, (own, node) => {
      const key = node === head || node === tail ? `${node}` : JSON.stringify(own);
      if (!kindOf.has(key)) kindOf.set(key, node);
      return kindOf.get(key) as number;
    });
    this.runFirst = new Int32Array(nodes);
    this.runLast = new Int32Array(nodes);
    this.cycle = new Int32Array(nodes);
  }

  /** To be called whenever the numbering has changed. */
  findRuns(): void {
    const { kinds, runFirst, runLast } = this;
    const { exits } = this.numbering;
    const n = exits.length;
    // The anchor, at position 0, is a run by itself.
    for (let at = 1; at < n; at++) {
      runFirst[at] = at > 1 && kinds[exits[at] >> 1] === kinds[exits[at - 1] >> 1] ? runFirst[at - 1] : at;
    }
    for (let at = n - 1; at > 0; at--) {
      runLast[at] = at + 1 < n && runFirst[at + 1] === runFirst[at] ? runLast[at + 1] : at;
    }
  }

  /** Whether the circuit as it is linked now keeps the ranks. */
  holds(): boolean {
    const { cycle } = this;
    const { link, anchorExit } = this.circuit;
    for (let at = 0, exit = anchorExit; at < cycle.length; at++, exit = link[exit] ^ 1) cycle[at] = exit >> 1;
    return this.mayBeFlown(cycle.length);
  }

  /**
   * Whether the committed circuit would keep the ranks with ports a and b joined, c and d, and e and f. For two new
   * legs, give one of them twice. Only the two ends of each run are looked at, so few ranks make this quick.
   */
  allowsJoins(a: number, b: number, c: number, d: number, e: number, f: number): boolean {
    const { cycle, joined } = this;
    const { link, anchorExit } = this.circuit;
    joined[0] = a;
    joined[1] = b;
    joined[2] = c;
    joined[3] = d;
    joined[4] = e;
    joined[5] = f;
    let count = 0;
    let exit = anchorExit;
    do {
      cycle[count++] = exit >> 1;
      const far = this.endOfRun(exit);
      if (far !== exit) cycle[count++] = far >> 1;
      let entry = link[far];
      for (let i = 0; i < 6; i++) if (joined[i] === far) entry = joined[i ^ 1];
      exit = entry ^ 1;
    } while (exit !== anchorExit);
    return this.mayBeFlown(count);
  }

  /**
   * Whether a detached node fits into the leg that is flown from port `exit`: in each of its rankings, between the
   * nearest members behind and ahead. In a cycle with no fixed end, rankings may still disagree on where it begins.
   */
  allowsInsertion(node: number, exit: number): boolean {
    for (const { ranking, rank } of this.ranks[node]) {
      const behind = this.nearestRank(ranking, exit ^ 1, this.tail, this.head, -Infinity);
      const ahead = this.nearestRank(ranking, this.circuit.link[exit] ^ 1, this.head, this.tail, Infinity);
      if (rank >= behind && rank <= ahead) continue;
      // In a cycle the node may also come last or first: where the ranks fall, or perhaps amid the only rank left.
      const mayWrap = this.head === undefined && this.tail === undefined && behind >= ahead;
      if (!mayWrap || (rank < behind && rank > ahead)) return false;
    }
    return true;
  }

  /** The last port by which the run is left that `exit` leads along, or the first on the way that is to be rejoined. */
  private endOfRun(exit: number): number {
    const { exits, position } = this.numbering;
    const at = position[exit >> 1];
    const backwards = exits[at] === exit ? 0 : 1;
    let end = backwards ? this.runFirst[at] : this.runLast[at];
    for (let i = 0; i < 6; i++) {
      const cut = position[this.joined[i] >> 1];
      if ((exits[cut] ^ backwards) !== this.joined[i]) continue;
      if (backwards ? cut <= at && cut > end : cut >= at && cut < end) end = cut;
    }
    return exits[end] ^ backwards;
  }

  /**
   * The rank of the first member of a ranking from the node of port `from` on, out by that port. It is `none` if the
   * order ends first: before node `beyond`, or after node `final`.
   */
  private nearestRank(
    ranking: number,
    from: number,
    beyond: number | undefined,
    final: number | undefined,
    none: number,
  ): number {
    const { link } = this.circuit;
    let port = from;
    do {
      if (port >> 1 === beyond) break;
      for (const own of this.ranks[port >> 1]) if (own.ranking === ranking) return own.rank;
      if (port >> 1 === final) break;
      port = link[port] ^ 1;
    } while (port !== from);
    return none;
  }

  /** Whether the first `count` nodes of `cycle` may begin at the head or after the tail, or else anywhere. */
  private mayBeFlown(count: number): boolean {
    const { beginnings, cycle, head, tail } = this;
    if (!beginnings.find(cycle, count)) return false;
    if (head !== undefined) return beginnings.allowed[cycle.indexOf(head)] === 1;
    return tail === undefined || beginnings.allowed[(cycle.indexOf(tail) + 1) % count] === 1;
  }
}
