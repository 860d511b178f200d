import { SATURATED, type Kernel, type KernelFunctions } from '../kernel/kernel.js';
import type { Task } from '../legs.js';
import { Blocks } from './blocks.js';
import type { Piece } from './piece.js';

/** The link of a port that is not in the tour. */
export const LOOSE = -1;
/** In quanta: a pose whose label is this much over the least is not followed further. */
const BEAM = 2500;
/** In turning radii: a label that changes by less than this is not carried on. */
const TOLERANCE = 0.08;

function leastOf(count: number, cost: (index: number) => number): number {
  let least = 0;
  for (let i = 1; i < count; i++) if (cost(i) < cost(least)) least = i;
  return least;
}

/**
 * A cycle through a piece's nodes, with its headings left free. Edits are tentative until `commit`.
 *
 * Each port is linked to a port of the next node, so the cycle has no direction and turning a stretch around costs
 * nothing. The label of a port gives, for each of its poses, the cost of all that lies behind it, back to the anchor:
 * the one node whose way is pinned. Labels are kept less their minimum, and the differences (`offset`) add up to the
 * tour's length, once in each direction.
 */
export class Circuit {
  readonly blocks: Blocks;
  readonly link: Int32Array;
  anchor = 0;
  /** The port by which the anchor is left, and its pose there. */
  origin = 0;
  pinned = 0;

  private readonly run: KernelFunctions;
  private readonly k: number;
  private readonly quantum: number;
  /** Addresses. Each port has two places for its label, so that the committed one outlives an edit. */
  private readonly label: Int32Array;
  private readonly spare: Int32Array;
  private readonly offset: Float64Array;
  private readonly scratch: number;
  private twiceLength = 0;
  private beam = BEAM;
  private tolerance: number;

  /** Ports whose label no longer follows from the one behind it. */
  private readonly stale: Uint8Array;
  private readonly pending: Int32Array;
  private pendingCount = 0;

  /** Ports edited since the last commit, and what they held then. */
  private readonly edited: Int32Array;
  private editedCount = 0;
  private readonly isEdited: Uint8Array;
  private readonly keptLink: Int32Array;
  private readonly keptLabel: Int32Array;
  private readonly keptOffset: Float64Array;
  private keptTwiceLength = 0;

  constructor(
    private readonly kernel: Kernel,
    task: Task,
    readonly piece: Piece,
  ) {
    const ports = 2 * piece.nodes;
    const k = (this.k = piece.k);
    this.run = kernel.run;
    const labels = kernel.allocate(4 * k * ports);
    this.label = Int32Array.from({ length: ports }, (_, p) => labels + 2 * k * p);
    this.spare = this.label.map((address) => address + 2 * k * ports);
    this.scratch = kernel.allocate(4 * k);
    this.blocks = new Blocks(kernel, task, piece);
    this.quantum = this.blocks.quantum;
    this.tolerance = Math.round((TOLERANCE * task.turnRadius) / this.quantum);
    this.link = new Int32Array(ports).fill(LOOSE);
    this.offset = new Float64Array(ports);
    this.stale = new Uint8Array(ports);
    this.pending = new Int32Array(ports + 1024);
    this.edited = new Int32Array(ports);
    this.isEdited = new Uint8Array(ports);
    this.keptLink = new Int32Array(ports);
    this.keptLabel = new Int32Array(ports);
    this.keptOffset = new Float64Array(ports);
  }

  /** True once settled. It leaves out the ways' own lengths, which no move changes. */
  get length(): number {
    return this.twiceLength / 2;
  }

  /** Makes the cycle that leaves by each of `exits` in turn, beginning at the anchor. */
  load(exits: Int32Array, pinned: number): void {
    this.pinned = pinned;
    exits.forEach((exit, i) => this.join(exit, exits[(i + 1) % exits.length] ^ 1));
    this.pin(exits[0]);
    this.twiceLength = this.keptTwiceLength = this.offset.reduce((sum, offset) => sum + offset);
  }

  /** Moves the anchor to the node left by port `exit`, with the way that is best there now. */
  repin(exit: number): void {
    if (exit >> 1 === this.anchor) return;
    const { u16 } = this.kernel;
    const { k, label } = this;
    this.pinned = leastOf(k, (u) => u16[label[exit] / 2 + u] + u16[label[exit ^ 1] / 2 + this.opposite(u)]);
    this.spoil(this.origin);
    this.spoil(this.origin ^ 1);
    this.pin(exit);
  }

  /** Loads a cycle exactly, with no beam, and gives the way flown at each of its `exits` as an index into its node's. */
  chosenWays(exits: Int32Array, pinned: number): number[] {
    const { k, beam, tolerance } = this;
    const { u16 } = this.kernel;
    [this.beam, this.tolerance] = [SATURATED, 0];
    this.load(exits, pinned);
    [this.beam, this.tolerance] = [beam, tolerance];

    const ways = new Array<number>(exits.length).fill(pinned);
    for (let i = exits.length - 1, ahead = 0; i > 0; ahead = i--) {
      const label = this.label[exits[i]] / 2;
      const column = this.blocks.find(exits[i], exits[ahead] ^ 1) / 2 + k + this.opposite(ways[ahead]);
      ways[i] = leastOf(k, (u) => u16[label + u] + u16[column + u * k]);
    }
    return ways;
  }

  /** What the leg from port `p` adds to the two labels that it joins. Prices below are in the same terms. */
  legCost(p: number): number {
    const q = this.link[p];
    const far = !this.stale[q ^ 1] && q >> 1 !== this.anchor ? q : p;
    if (this.stale[far ^ 1] || far >> 1 === this.anchor) return this.joinPrice(p, q, Infinity);
    const { k } = this;
    return this.offset[far ^ 1] + this.quantum * this.run.meet(this.label[far], this.label[far ^ 1], k, k >> 1);
  }

  /** The cost of a leg between two ports, or Infinity if it is over `bound`. */
  joinPrice(p: number, q: number, bound: number): number {
    const { blocks, run, k, quantum, scratch } = this;
    if (blocks.floor(p, q) > bound) return Infinity;
    const block = blocks.find(p, q);
    const room = this.quanta(bound - blocks.base);
    if (room < 0 || run.relax(this.label[p], block, k, room, scratch) > room) return Infinity;
    const cost = run.meet(scratch, this.label[q], k, 0);
    return cost > room ? Infinity : blocks.base + quantum * cost;
  }

  /** The cost of going from port `p` by way of a loose node to port `q`, or Infinity if it is over `bound`. */
  detourPrice(p: number, node: number, q: number, bound: number): number {
    const { blocks, run, k, quantum, scratch } = this;
    const onwards = blocks.floor(2 * node + 1, q);
    if (blocks.floor(p, 2 * node) + onwards > bound) return Infinity;
    const inbound = blocks.find(p, 2 * node);
    let base = blocks.base;
    let room = this.quanta(bound - base - onwards);
    if (room < 0) return Infinity;
    const least = run.relax(this.label[p], inbound, k, room, scratch);
    if (least > room) return Infinity;
    const outbound = blocks.find(q, 2 * node + 1);
    base += blocks.base;
    room = this.quanta(bound - base);
    if (room < least || run.relax(this.label[q], outbound, k, room - least, scratch + 2 * k) > room - least)
      return Infinity;
    const cost = run.meet(scratch, scratch + 2 * k, k, k >> 1);
    return cost > room ? Infinity : base + quantum * cost;
  }

  join(p: number, q: number): void {
    this.edit(p);
    this.edit(q);
    this.link[p] = q;
    this.link[q] = p;
    this.spoil(p ^ 1);
    this.spoil(q ^ 1);
  }

  /** Takes a node out. The ports that it was linked to must be joined to others before settling. */
  loosen(node: number): void {
    for (let p = 2 * node; p < 2 * node + 2; p++) {
      this.edit(p);
      this.link[p] = LOOSE;
      this.twiceLength -= this.offset[p];
      this.offset[p] = 0;
    }
  }

  /** Carries labels on from each edit until they stop changing, or for `depth` nodes and leaves the rest for later. */
  settle(depth = 0x3fffffff, from = 0): void {
    const { stale, pending, link } = this;
    let left = from;
    const count = this.pendingCount;
    for (let i = from; i < count; i++) {
      let p = pending[i];
      if (!stale[p]) continue;
      if (link[p] === LOOSE) {
        stale[p] = 0;
        continue;
      }
      // Begin where the staleness does, so that no label is computed twice.
      while (link[p ^ 1] >> 1 !== this.anchor && stale[link[p ^ 1]]) p = link[p ^ 1];
      for (let steps = 0; ; p = link[p] ^ 1) {
        const wasStale = stale[p];
        if (!wasStale && steps >= depth) {
          stale[p] = 1;
          pending[left++] = p;
          break;
        }
        steps = wasStale ? 0 : steps + 1;
        stale[p] = 0;
        const changed = this.relabel(p);
        if (p >> 1 === this.anchor || (!changed && !stale[link[p] ^ 1])) break;
      }
    }
    this.pendingCount = left;
  }

  get mark(): number {
    return this.pendingCount;
  }

  commit(): void {
    for (let i = 0; i < this.editedCount; i++) this.isEdited[this.edited[i]] = 0;
    this.editedCount = 0;
    this.keptTwiceLength = this.twiceLength;
  }

  rollBack(): void {
    for (let i = 0; i < this.editedCount; i++) {
      const p = this.edited[i];
      this.link[p] = this.keptLink[p];
      this.offset[p] = this.keptOffset[p];
      if (this.label[p] !== this.keptLabel[p]) this.swapLabel(p);
    }
    for (let i = 0; i < this.pendingCount; i++) this.stale[this.pending[i]] = 0;
    this.pendingCount = 0;
    this.twiceLength = this.keptTwiceLength;
    this.commit();
  }

  /** Whether any node has other neighbours than at the last commit. */
  get relinked(): boolean {
    for (let i = 0; i < this.editedCount; i++) {
      const p = this.edited[i];
      const now = this.link[p] >> 1;
      if (now !== this.keptLink[p] >> 1 && now !== this.keptLink[p ^ 1] >> 1) return true;
    }
    return false;
  }

  private quanta(length: number): number {
    const quanta = length / this.quantum;
    return quanta < 0 ? -1 : quanta < SATURATED ? quanta | 0 : SATURATED;
  }

  /** The pose at a node's other port that belongs to the same way. */
  private opposite(pose: number): number {
    return (pose + (this.k >> 1)) % this.k;
  }

  private pinnedPose(port: number): number {
    return port === this.origin ? this.pinned : this.opposite(this.pinned);
  }

  private pin(origin: number): void {
    this.origin = origin;
    this.anchor = origin >> 1;
    for (const p of [origin, origin ^ 1]) {
      const label = this.label[p] / 2;
      this.kernel.u16.fill(SATURATED, label, label + this.k);
      this.kernel.u16[label + this.pinnedPose(p)] = 0;
      this.spoil(p);
      this.spoil(this.link[p] ^ 1);
    }
    this.settle();
    this.commit();
  }

  private edit(p: number): void {
    if (this.isEdited[p]) return;
    this.isEdited[p] = 1;
    this.edited[this.editedCount++] = p;
    this.keptLink[p] = this.link[p];
    this.keptLabel[p] = this.label[p];
    this.keptOffset[p] = this.offset[p];
  }

  private spoil(p: number): void {
    if (this.stale[p]) return;
    this.stale[p] = 1;
    this.pending[this.pendingCount++] = p;
  }

  private swapLabel(p: number): void {
    const address = this.label[p];
    this.label[p] = this.spare[p];
    this.spare[p] = address;
  }

  /** Computes a port's label and offset from the label behind it, and tells whether the label changed. */
  private relabel(p: number): boolean {
    const { blocks, k, label } = this;
    const behind = this.link[p ^ 1];
    const block = blocks.find(behind, p ^ 1);
    this.edit(p);
    let cost: number;
    let changed = false;
    if (p >> 1 === this.anchor) {
      this.run.relax(label[behind], block, k, SATURATED, this.scratch);
      cost = this.kernel.u16[this.scratch / 2 + this.pinnedPose(p ^ 1)];
    } else {
      const kept = label[p] === this.keptLabel[p];
      cost = this.run.advance(
        label[behind],
        block,
        k,
        this.beam,
        this.tolerance,
        label[p],
        kept ? this.spare[p] : label[p],
      );
      changed = cost > SATURATED;
      // A label that barely changed stays as it was, since those ahead of it were computed from that.
      if (changed && kept) this.swapLabel(p);
    }
    const offset = blocks.base + this.quantum * (cost & SATURATED);
    this.twiceLength += offset - this.offset[p];
    this.offset[p] = offset;
    return changed;
  }
}
