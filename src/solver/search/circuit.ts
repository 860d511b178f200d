import { SATURATED, type Kernel, type KernelFunctions } from '../kernel/kernel.js';
import type { Task } from '../legs.js';
import { Blocks } from './blocks.js';
import type { Subproblem } from './subproblem.js';

/** The link of a port that is not in the tour. */
export const DETACHED = -1;
/** In the blocks' quanta, so about 2.5 turning radii: a pose whose label is this much over the least is not followed further. */
const BEAM = 2500;
/** In turning radii: a label that changes by less than this is not carried on. */
const TOLERANCE = 0.08;

/** A depth that no tour reaches. Not Infinity, which would make V8 count the steps in floating point. */
const UNLIMITED = 0x3fffffff;

/** The index, under `count`, that costs least. */
function leastOf(count: number, cost: (index: number) => number): number {
  let least = 0;
  for (let i = 1; i < count; i++) if (cost(i) < cost(least)) least = i;
  return least;
}

/**
 * A cycle through a subproblem's nodes, with the way at each node left free. Edits are tentative until `commit`.
 *
 * Links. Node v has the ports 2v and 2v + 1, so `p >> 1` is the node of port p and `p ^ 1` is its other port. A leg
 * links two ports. The cycle thus has no direction, and turning a stretch around costs nothing.
 *
 * Labels. The best ways for an order come from dynamic programming, and the labels are its table. The label of a port
 * gives, for each pose by which the port can be left, the least cost of all that lies behind it. That reaches back to
 * the anchor: the one node whose way is pinned, so that the cycle has a beginning. A label is kept less its minimum,
 * and what was taken off is the port's `increment`. The increments add up to the tour's length, once in each direction.
 *
 * Edits. A new link makes the labels beyond it stale, and `propagate` computes them again. The best heading at a node
 * hardly depends on nodes far behind it, so the labels stop changing within a few nodes, and an edit costs the same in
 * a tour of any length.
 */
export class Circuit {
  readonly blocks: Blocks;
  /** By port: the port at the other end of its leg. */
  readonly link: Int32Array;
  anchor = 0;
  /** The port by which the anchor is left, and its pose there. */
  anchorExit = 0;
  pinned = 0;

  private readonly run: KernelFunctions;
  private readonly k: number;
  private readonly quantum: number;
  /** By port: its label's address in the kernel. Each has a spare, so that the committed label outlives an edit. */
  readonly label: Int32Array;
  private readonly spare: Int32Array;
  /** By port, in metres. */
  readonly increment: Float64Array;
  /** The address of room for two labels, which hold nothing between calls. */
  readonly scratch: number;
  private twiceLength = 0;
  private beam = BEAM;
  private tolerance: number;

  /** Ports whose label no longer follows from the one behind it. */
  readonly stale: Uint8Array;
  /** The ports that were made stale, for `propagate` to start from. */
  private readonly pending: Int32Array;
  private pendingCount = 0;

  /** Ports edited since the last commit, and what they held then. */
  private readonly edited: Int32Array;
  private editedCount = 0;
  private readonly isEdited: Uint8Array;
  private readonly keptLink: Int32Array;
  private readonly keptLabel: Int32Array;
  private readonly keptIncrement: Float64Array;
  private keptTwiceLength = 0;

  constructor(
    readonly kernel: Kernel,
    task: Task,
    readonly subproblem: Subproblem,
  ) {
    const ports = 2 * subproblem.nodes;
    const k = (this.k = subproblem.k);
    this.run = kernel.run;
    // Two labels to a port, each of k costs of two bytes. Addresses count bytes: halve one to index `u16`.
    const labels = kernel.allocate(4 * k * ports);
    this.label = Int32Array.from({ length: ports }, (_, p) => labels + 2 * k * p);
    this.spare = this.label.map((address) => address + 2 * k * ports);
    this.scratch = kernel.allocate(4 * k);
    this.blocks = new Blocks(kernel, task, subproblem);
    this.quantum = this.blocks.quantum;
    this.tolerance = Math.round((TOLERANCE * task.turnRadius) / this.quantum);
    this.link = new Int32Array(ports).fill(DETACHED);
    this.increment = new Float64Array(ports);
    this.stale = new Uint8Array(ports);
    // A port that is made stale again before the list is cleared stands in it twice, hence the slack.
    this.pending = new Int32Array(ports + 1024);
    this.edited = new Int32Array(ports);
    this.isEdited = new Uint8Array(ports);
    this.keptLink = new Int32Array(ports);
    this.keptLabel = new Int32Array(ports);
    this.keptIncrement = new Float64Array(ports);
  }

  /** Right once the labels are propagated. It leaves out the ways' own lengths, which no move changes. */
  get length(): number {
    return this.twiceLength / 2;
  }

  /** Makes the cycle that leaves by each of `exits` in turn, beginning at the anchor. */
  load(exits: Int32Array, pinned: number): void {
    this.pinned = pinned;
    exits.forEach((exit, i) => this.join(exit, exits[(i + 1) % exits.length] ^ 1));
    this.pin(exits[0]);
    this.twiceLength = this.keptTwiceLength = this.increment.reduce((sum, increment) => sum + increment);
  }

  /** Moves the anchor to the node left by port `exit`, with the way that is best there now. */
  repin(exit: number): void {
    if (exit >> 1 === this.anchor) return;
    const { u16 } = this.kernel;
    const { k, label } = this;
    this.pinned = leastOf(k, (u) => u16[label[exit] / 2 + u] + u16[label[exit ^ 1] / 2 + this.opposite(u)]);
    this.invalidate(this.anchorExit);
    this.invalidate(this.anchorExit ^ 1);
    this.pin(exit);
  }

  /** Loads a cycle exactly, with no beam, and gives the way flown at each of its `exits` as an index into its node's. */
  chosenWays(exits: Int32Array, pinned: number): number[] {
    const { k, beam, tolerance } = this;
    const { u16 } = this.kernel;
    [this.beam, this.tolerance] = [SATURATED, 0];
    this.load(exits, pinned);
    [this.beam, this.tolerance] = [beam, tolerance];

    // Backwards round the cycle: each way is the best one to reach the way already chosen ahead of it.
    const ways = new Array<number>(exits.length).fill(pinned);
    for (let i = exits.length - 1, ahead = 0; i > 0; ahead = i--) {
      const label = this.label[exits[i]] / 2;
      // A block's first row holds the rows' minima, hence the k.
      const column = this.blocks.find(exits[i], exits[ahead] ^ 1) / 2 + k + this.opposite(ways[ahead]);
      ways[i] = leastOf(k, (u) => u16[label + u] + u16[column + u * k]);
    }
    return ways;
  }

  /** Links two ports. Those that they were linked to must be joined to others before propagating. */
  join(p: number, q: number): void {
    this.edit(p);
    this.edit(q);
    this.link[p] = q;
    this.link[q] = p;
    this.invalidate(p ^ 1);
    this.invalidate(q ^ 1);
  }

  /** Takes a node out. The ports that it was linked to must be joined to others before propagating. */
  detach(node: number): void {
    for (let p = 2 * node; p < 2 * node + 2; p++) {
      this.edit(p);
      this.link[p] = DETACHED;
      this.twiceLength -= this.increment[p];
      this.increment[p] = 0;
    }
  }

  /**
   * Carries labels on from each edit until they stop changing. With a `depth` it goes only that many nodes beyond the
   * stale ones, and leaves the rest for a later call. With a `checkpoint` as `from` it sees only to the edits since.
   */
  propagate(depth = UNLIMITED, from = 0): void {
    const { stale, pending, link } = this;
    let left = from;
    const count = this.pendingCount;
    for (let i = from; i < count; i++) {
      let p = pending[i];
      if (!stale[p]) continue;
      if (link[p] === DETACHED) {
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

  /** Stands for the edits made so far, for `propagate`. */
  get checkpoint(): number {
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
      this.increment[p] = this.keptIncrement[p];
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

  /** The pose at a node's other port that belongs to the same way. */
  private opposite(pose: number): number {
    return (pose + (this.k >> 1)) % this.k;
  }

  private pinnedPose(port: number): number {
    return port === this.anchorExit ? this.pinned : this.opposite(this.pinned);
  }

  /** Makes the node of a port the anchor. Its labels allow only the pinned way. */
  private pin(anchorExit: number): void {
    this.anchorExit = anchorExit;
    this.anchor = anchorExit >> 1;
    for (const p of [anchorExit, anchorExit ^ 1]) {
      const label = this.label[p] / 2;
      this.kernel.u16.fill(SATURATED, label, label + this.k);
      this.kernel.u16[label + this.pinnedPose(p)] = 0;
      this.invalidate(p);
      this.invalidate(this.link[p] ^ 1);
    }
    this.propagate();
    this.commit();
  }

  /** Saves what a port holds, the first time that it is about to change after a commit. */
  private edit(p: number): void {
    if (this.isEdited[p]) return;
    this.isEdited[p] = 1;
    this.edited[this.editedCount++] = p;
    this.keptLink[p] = this.link[p];
    this.keptLabel[p] = this.label[p];
    this.keptIncrement[p] = this.increment[p];
  }

  private invalidate(p: number): void {
    if (this.stale[p]) return;
    this.stale[p] = 1;
    this.pending[this.pendingCount++] = p;
  }

  private swapLabel(p: number): void {
    const address = this.label[p];
    this.label[p] = this.spare[p];
    this.spare[p] = address;
  }

  /** Computes a port's label and increment from the label behind it, and tells whether the label changed. */
  private relabel(p: number): boolean {
    const { blocks, k, label } = this;
    const behind = this.link[p ^ 1];
    const block = blocks.find(behind, p ^ 1);
    this.edit(p);
    let cost: number;
    let changed = false;
    if (p >> 1 === this.anchor) {
      // The cycle closes here: the label stays as it is, and only the cost of arriving by the pinned way counts.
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
      // `advance` returns the cost in the low 16 bits, and sets the bit above them if the label changed.
      changed = cost > SATURATED;
      // A label that barely changed stays as it was, since those ahead of it were computed from that.
      if (changed && kept) this.swapLabel(p);
    }
    const increment = blocks.base + this.quantum * (cost & SATURATED);
    this.twiceLength += increment - this.increment[p];
    this.increment[p] = increment;
    return changed;
  }
}
