import { turnedAround, type Pose } from '../../geometry/pose.js';
import type { Kernel } from '../kernel/kernel.js';
import type { Task } from '../legs.js';
import type { Subproblem } from './subproblem.js';

/** In turning radii: the cost of a leg that the rules forbid outright. */
const PROHIBITIVE = 1e7;
/** Taken off a locked leg, so that no move drops it, even to be rid of several forbidden ones. */
const LOCK_REWARD = 10 * PROHIBITIVE;
/** The 65,535 quanta of a block then span some 65 turning radii, far more than two legs between two sites differ by. */
const QUANTA_PER_RADIUS = 1000;
/** About how many lengths are found in the time of one move: by the kernel, and by rules that must route round a fence. */
const LENGTHS_PER_MOVE = { open: 400, routed: 8 };

/** A directed node is left by its odd port, and entered by its even one. */
const isExitPort = (port: number): boolean => (port & 1) === 1;

/**
 * A cache of leg lengths. A block holds those from every pose of one pose set to every pose of another, as 16-bit
 * multiples of `quantum` over the least of them. It is computed when first asked for, and kept in a slot of the
 * kernel's memory until that slot is the oldest and another is needed.
 */
export class Blocks {
  readonly quantum: number;
  /** The least cost of the block last found. */
  base = 0;
  /** What filling has cost so far, in moves that would take as long. */
  work = 0;

  private readonly poseSetCount: number;
  private readonly poseSetOf: Int32Array;
  /** x, y and reach of each port. */
  private readonly places: Float64Array;
  /** By pose set: the address of its poses in the kernel. */
  private readonly tables: number[];
  /**
   * Room for the block being filled: the address of the kernel's lengths, and a copy in metres for the rules to raise.
   */
  private readonly lengths: number;
  private readonly raised: Float64Array;
  /** By pose set, its poses flown inwards. The rules remember poses by identity, so each is made once. */
  private readonly arrivals: (readonly Pose[] | undefined)[];
  private readonly blockBytes: number;
  private readonly firstBlock: number;
  /** By pair of pose sets: the slot, or 0. */
  private readonly slotOf: Int32Array;
  /** By slot: the two ports that its block was made for. */
  private readonly owners: Int32Array;
  private readonly bases: Float64Array;
  private newest = 0;

  /** Takes all the room that the kernel has left. */
  constructor(
    private readonly kernel: Kernel,
    private readonly task: Task,
    private readonly subproblem: Subproblem,
  ) {
    const { k, poseSets, poseSetOf } = subproblem;
    const reach = poseSets.reduce((most, set) => (set.poses ? Math.max(most, set.reach) : most), 0);
    this.quantum = (task.turnRadius + reach) / QUANTA_PER_RADIUS;
    this.poseSetCount = poseSets.length;
    this.poseSetOf = poseSetOf;
    this.places = Float64Array.from(
      [...poseSetOf].flatMap((set) => [poseSets[set].x, poseSets[set].y, poseSets[set].reach]),
    );
    this.tables = poseSets.map((set) => (set.poses ? kernel.storePoses(set.poses, set, task.turnRadius) : 0));
    this.lengths = kernel.allocate(4 * k * k);
    this.arrivals = poseSets.map(() => undefined);
    this.raised = new Float64Array(k * k);
    this.blockBytes = 2 * k * (k + 1);
    const slots = Math.floor(kernel.room / this.blockBytes) - 1;
    this.firstBlock = kernel.allocate(slots * this.blockBytes);
    this.slotOf = new Int32Array(poseSets.length ** 2);
    this.owners = new Int32Array(2 * slots);
    this.bases = new Float64Array(slots);
  }

  /** No leg between two ports is shorter than this. */
  lowerBound(p: number, q: number): number {
    const { places } = this;
    const dx = places[3 * p] - places[3 * q];
    const dy = places[3 * p + 1] - places[3 * q + 1];
    const gap = Math.sqrt(dx * dx + dy * dy) - places[3 * p + 2] - places[3 * q + 2];
    return gap > 0 ? gap : 0;
  }

  /** The address of the block with a row for each pose of port `p`, good until the next call. Sets `base`. */
  find(p: number, q: number): number {
    const slot = this.slotOf[this.pair(p, q)] || this.make(p, q);
    this.base = this.bases[slot];
    return this.firstBlock + slot * this.blockBytes;
  }

  private pair(p: number, q: number): number {
    return this.poseSetOf[p] * this.poseSetCount + this.poseSetOf[q];
  }

  /** Whether the legs between two directed nodes cost the same from any of their ports after all. */
  private portsAlike(p: number, q: number): boolean {
    const { sites, depot, reversible } = this.subproblem;
    const { rules } = this.task;
    if (p >> 1 === depot || q >> 1 === depot) return false;
    const [a, b] = [sites[p >> 1], sites[q >> 1]];
    const plain = !rules || (rules.isPlain(a, b) && rules.isPlain(b, a));
    return plain && reversible[p >> 1] && reversible[q >> 1] && !this.isLocking(p) && !this.isLocking(q);
  }

  private isLocking(port: number): boolean {
    return this.subproblem.locks.some(
      (lock) => lock.includes(this.poseSetOf[port]) || lock.includes(this.poseSetOf[port ^ 1]),
    );
  }

  /** Finds a slot for a missing block. Under asymmetric rules, up to four pairs of ports may share one. */
  private make(p: number, q: number): number {
    const { slotOf } = this;
    if (this.task.rules?.symmetric === false && this.portsAlike(p, q)) {
      return (slotOf[this.pair(p, q)] = slotOf[this.pair(p | 1, q | 1)] || this.compute(p | 1, q | 1));
    }
    // The rules must be asked about the leg as it is flown. The block that is wanted then comes as the transpose.
    if (this.isFlownBackwards(p, q) && !slotOf[this.pair(q, p)]) this.compute(q, p);
    return this.compute(p, q);
  }

  /**
   * Whether the direction of a leg matters to the rules, and it is flown from q to p. At the depot it always may: a leg
   * that is taken the wrong way round leads to the path's end and not from its start, and so has another climb.
   */
  private isFlownBackwards(p: number, q: number): boolean {
    const { rules } = this.task;
    const { depot } = this.subproblem;
    if (!rules) return false;
    if (p >> 1 === depot) return !isExitPort(p);
    if (q >> 1 === depot) return isExitPort(q);
    return !rules.symmetric && isExitPort(q) && !isExitPort(p);
  }

  /** Takes the oldest slot for a new block, which is the transpose of the one from q to p if that is at hand. */
  private compute(p: number, q: number): number {
    const { slotOf, owners } = this;
    const source = slotOf[this.pair(q, p)];
    // Slots are used in turn from 1 on, since 0 stands for none.
    do this.newest = (this.newest % (this.bases.length - 1)) + 1;
    while (this.newest === source);
    const slot = this.newest;
    // The old block may be listed under either port of either of its nodes.
    for (let sides = 0; sides < 4; sides++) {
      const pair = this.pair(owners[2 * slot] ^ (sides & 1), owners[2 * slot + 1] ^ (sides >> 1));
      if (slotOf[pair] === slot) slotOf[pair] = 0;
    }
    owners[2 * slot] = p;
    owners[2 * slot + 1] = q;
    slotOf[this.pair(p, q)] = slot;

    const block = this.firstBlock + slot * this.blockBytes;
    if (source) this.kernel.run.transpose(this.firstBlock + source * this.blockBytes, this.subproblem.k, block);
    this.bases[slot] = source ? this.bases[source] : this.fill(this.poseSetOf[p], this.poseSetOf[q], block);
    return slot;
  }

  /** Computes a block from the poses, and returns its least cost in metres. Legs at a free end cost nothing. */
  private fill(from: number, to: number, block: number): number {
    const { k, poseSets, locks } = this.subproblem;
    const { turnRadius, rules } = this.task;
    const { run, f32 } = this.kernel;
    const a = poseSets[from];
    const b = poseSets[to];
    const at = this.lengths / 4;
    if (!a.poses || !b.poses) f32.fill(0, at, at + k * k);
    else {
      const [dx, dy] = [(b.x - a.x) / turnRadius, (b.y - a.y) / turnRadius];
      run.fillLengths(this.tables[from], this.tables[to], k, dx, dy, this.lengths);
      this.work += (k * k) / LENGTHS_PER_MOVE[rules?.isOpen?.(a.site, b.site) === false ? 'routed' : 'open'];
      if (rules && !rules.isPlain(a.site, b.site)) {
        const { raised } = this;
        for (let i = 0; i < k * k; i++) raised[i] = f32[at + i] * turnRadius;
        rules.raise(a.site, a.poses, b.site, (this.arrivals[to] ??= b.poses.map(turnedAround)), raised);
        for (let i = 0; i < k * k; i++) f32[at + i] = Math.min(raised[i] / turnRadius, PROHIBITIVE);
      }
    }
    const least = run.pack(this.lengths, k, turnRadius / this.quantum, block);
    const locked = locks.some(([f, g]) => (f === from && g === to) || (f === to && g === from));
    return (locked ? least - LOCK_REWARD : least) * turnRadius;
  }
}
