import { turnedAround, type Pose } from '../../geometry/pose.js';
import type { Kernel } from '../kernel/kernel.js';
import type { Task } from '../legs.js';
import type { Piece } from './piece.js';

/** In turning radii: the cost of a leg that the rules forbid outright, and the reward for keeping a locked one. */
const PROHIBITIVE = 1e7;

/**
 * The costs between every two poses of two faces, computed when first asked for and kept until their slot is needed
 * again. A block holds 16-bit multiples of `quantum`, over its least cost.
 */
export class Blocks {
  readonly quantum: number;
  /** The least cost of the block last found. */
  base = 0;

  private readonly faceCount: number;
  private readonly faceOf: Int32Array;
  /** x, y and reach of each port. */
  private readonly places: Float64Array;
  private readonly tables: number[];
  private readonly lengths: number;
  private readonly raised: Float64Array;
  /** By face, its poses flown inwards. The rules remember poses by identity, so each is made once. */
  private readonly arrivals: (readonly Pose[] | undefined)[];
  private readonly blockBytes: number;
  private readonly firstBlock: number;
  /** By pair of faces: the slot, or 0. */
  private readonly slotOf: Int32Array;
  /** By slot: the two ports that its block was made for. */
  private readonly owners: Int32Array;
  private readonly bases: Float64Array;
  private newest = 0;

  /** Takes all the room that the kernel has left. */
  constructor(
    private readonly kernel: Kernel,
    private readonly task: Task,
    private readonly piece: Piece,
  ) {
    const { k, faces, faceOf } = piece;
    const reach = faces.reduce((most, face) => (face.poses ? Math.max(most, face.reach) : most), 0);
    this.quantum = (task.turnRadius + reach) / 1000;
    this.faceCount = faces.length;
    this.faceOf = faceOf;
    this.places = Float64Array.from([...faceOf].flatMap((face) => [faces[face].x, faces[face].y, faces[face].reach]));
    this.tables = faces.map((face) => (face.poses ? kernel.storePoses(face.poses, face, task.turnRadius) : 0));
    this.lengths = kernel.allocate(4 * k * k);
    this.arrivals = faces.map(() => undefined);
    this.raised = new Float64Array(k * k);
    this.blockBytes = 2 * k * (k + 1);
    const slots = Math.floor(kernel.room / this.blockBytes) - 1;
    this.firstBlock = kernel.allocate(slots * this.blockBytes);
    this.slotOf = new Int32Array(faces.length ** 2);
    this.owners = new Int32Array(2 * slots);
    this.bases = new Float64Array(slots);
  }

  /** No leg between two ports is shorter than this. */
  floor(p: number, q: number): number {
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
    return this.faceOf[p] * this.faceCount + this.faceOf[q];
  }

  /** Whether the legs between two directed nodes cost the same from any of their ports after all. */
  private portsAlike(p: number, q: number): boolean {
    const { sites, depot, reversible } = this.piece;
    const { rules } = this.task;
    if (p >> 1 === depot || q >> 1 === depot) return false;
    const [a, b] = [sites[p >> 1], sites[q >> 1]];
    const plain = !rules || (rules.isPlain(a, b) && rules.isPlain(b, a));
    return plain && reversible[p >> 1] && reversible[q >> 1] && !this.isLocking(p) && !this.isLocking(q);
  }

  private isLocking(port: number): boolean {
    return this.piece.locks.some((lock) => lock.includes(this.faceOf[port]) || lock.includes(this.faceOf[port ^ 1]));
  }

  private make(p: number, q: number): number {
    const { slotOf } = this;
    if (this.task.rules?.symmetric === false) {
      if (this.portsAlike(p, q)) {
        return (slotOf[this.pair(p, q)] = slotOf[this.pair(p | 1, q | 1)] || this.compute(p | 1, q | 1));
      }
      // The leg is flown out of the odd port and into the even one, and the other block is its transpose.
      if ((q & ~p & 1) === 1 && !slotOf[this.pair(q, p)]) this.compute(q, p);
    }
    return this.compute(p, q);
  }

  /** Takes the oldest slot for a new block. */
  private compute(p: number, q: number): number {
    const { slotOf, owners } = this;
    const source = slotOf[this.pair(q, p)];
    do this.newest = (this.newest % (this.bases.length - 1)) + 1;
    while (this.newest === source);
    const slot = this.newest;
    for (let sides = 0; sides < 4; sides++) {
      const pair = this.pair(owners[2 * slot] ^ (sides & 1), owners[2 * slot + 1] ^ (sides >> 1));
      if (slotOf[pair] === slot) slotOf[pair] = 0;
    }
    owners[2 * slot] = p;
    owners[2 * slot + 1] = q;
    slotOf[this.pair(p, q)] = slot;

    const block = this.firstBlock + slot * this.blockBytes;
    if (source) this.kernel.run.transpose(this.firstBlock + source * this.blockBytes, this.piece.k, block);
    this.bases[slot] = source ? this.bases[source] : this.fill(this.faceOf[p], this.faceOf[q], block);
    return slot;
  }

  private fill(from: number, to: number, block: number): number {
    const { k, faces, locks } = this.piece;
    const { turnRadius, rules } = this.task;
    const { run, f32 } = this.kernel;
    const a = faces[from];
    const b = faces[to];
    const at = this.lengths / 4;
    if (!a.poses || !b.poses) f32.fill(0, at, at + k * k);
    else {
      const [dx, dy] = [(b.x - a.x) / turnRadius, (b.y - a.y) / turnRadius];
      run.fillLengths(this.tables[from], this.tables[to], k, dx, dy, this.lengths);
      if (rules && !rules.isPlain(a.site, b.site)) {
        const { raised } = this;
        for (let i = 0; i < k * k; i++) raised[i] = f32[at + i] * turnRadius;
        rules.raise(a.site, a.poses, b.site, (this.arrivals[to] ??= b.poses.map(turnedAround)), raised);
        for (let i = 0; i < k * k; i++) f32[at + i] = Math.min(raised[i] / turnRadius, PROHIBITIVE);
      }
    }
    const least = run.pack(this.lengths, k, turnRadius / this.quantum, block);
    const locked = locks.some(([f, g]) => (f === from && g === to) || (f === to && g === from));
    return (locked ? least - 10 * PROHIBITIVE : least) * turnRadius;
  }
}
