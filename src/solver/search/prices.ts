import { SATURATED, type KernelFunctions } from '../kernel/kernel.js';
import type { Blocks } from './blocks.js';
import type { Circuit } from './circuit.js';

/**
 * What legs would cost in a circuit, without editing it. The price of a leg between two ports is the least, over the
 * poses at both, of the two labels and the leg itself. So it counts what the turns behind either port would lose by
 * giving way to the new leg, and a move can compare the legs that it drops with those that it adds.
 */
export class Prices {
  private readonly blocks: Blocks;
  private readonly run: KernelFunctions;
  private readonly k: number;
  private readonly quantum: number;
  private readonly label: Int32Array;
  private readonly increment: Float64Array;
  private readonly stale: Uint8Array;
  private readonly scratch: number;

  constructor(private readonly circuit: Circuit) {
    this.blocks = circuit.blocks;
    this.run = circuit.kernel.run;
    this.k = circuit.subproblem.k;
    this.quantum = circuit.blocks.quantum;
    this.label = circuit.label;
    this.increment = circuit.increment;
    this.stale = circuit.stale;
    this.scratch = circuit.scratch;
  }

  /** The price of the leg that port `p` has now. */
  legCost(p: number): number {
    const { circuit } = this;
    const q = circuit.link[p];
    // Where a label has already been carried over the leg, the price can be read from it, without the block.
    const far = !this.stale[q ^ 1] && q >> 1 !== circuit.anchor ? q : p;
    if (this.stale[far ^ 1] || far >> 1 === circuit.anchor) return this.joinPrice(p, q, Infinity);
    const { k } = this;
    return this.increment[far ^ 1] + this.quantum * this.run.meet(this.label[far], this.label[far ^ 1], k, k >> 1);
  }

  /** The price of a leg between two ports, or Infinity if it is over `bound`. */
  joinPrice(p: number, q: number, bound: number): number {
    const { blocks, run, k, quantum, scratch } = this;
    if (blocks.lowerBound(p, q) > bound) return Infinity;
    const block = blocks.find(p, q);
    const room = this.quanta(bound - blocks.base);
    if (room < 0 || run.relax(this.label[p], block, k, room, scratch) > room) return Infinity;
    const cost = run.meet(scratch, this.label[q], k, 0);
    return cost > room ? Infinity : blocks.base + quantum * cost;
  }

  /** The price of going from port `p` by way of a detached node to port `q`, or Infinity if it is over `bound`. */
  detourPrice(p: number, node: number, q: number, bound: number): number {
    const { blocks, run, k, quantum, scratch } = this;
    const onwards = blocks.lowerBound(2 * node + 1, q);
    if (blocks.lowerBound(p, 2 * node) + onwards > bound) return Infinity;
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
    // Both labels have been carried to the node. Poses k / 2 apart at its two ports belong to one way.
    const cost = run.meet(scratch, scratch + 2 * k, k, k >> 1);
    return cost > room ? Infinity : base + quantum * cost;
  }

  /** A length in the kernel's units, rounded down; −1 if it is negative. */
  private quanta(length: number): number {
    const quanta = length / this.quantum;
    return quanta < 0 ? -1 : quanta < SATURATED ? quanta | 0 : SATURATED;
  }
}
