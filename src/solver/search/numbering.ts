import type { Circuit } from './circuit.js';

/**
 * The committed circuit in flying order, numbered from its anchor. The links alone have no direction, so moves read
 * from this which way a leg is flown and which reconnections leave a single cycle.
 */
export class Numbering {
  /** The port by which each node is left, in turn. */
  readonly exits: Int32Array;
  /** By node. */
  readonly position: Int32Array;

  constructor(private readonly circuit: Circuit) {
    this.exits = new Int32Array(circuit.subproblem.nodes);
    this.position = new Int32Array(circuit.subproblem.nodes);
  }

  /** To be called after each commit, and whenever the anchor moves. */
  renumber(): void {
    const { exits, position } = this;
    const { link, anchorExit } = this.circuit;
    for (let i = 0, exit = anchorExit; i < exits.length; i++, exit = link[exit] ^ 1) {
      exits[i] = exit;
      position[exit >> 1] = i;
    }
  }

  exitOf(node: number): number {
    return this.exits[this.position[node]];
  }

  isExit(port: number): boolean {
    return this.exitOf(port >> 1) === port;
  }

  /** Whether, going round the cycle out of port `from`, one meets `node` no later than node `to`. */
  meetsBefore(from: number, node: number, to: number): boolean {
    const { position } = this;
    const n = position.length;
    const start = position[from >> 1];
    const sign = this.isExit(from) ? 1 : -1;
    const a = sign * (position[node] - start);
    const b = sign * (position[to] - start);
    return (a < 0 ? a + n : a) <= (b < 0 ? b + n : b);
  }
}
