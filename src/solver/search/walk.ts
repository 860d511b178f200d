import type { Random } from '../random.js';
import type { Circuit } from './circuit.js';

/** The committed cycle, numbered from its anchor. Moves read from it which reconnections leave a single cycle. */
export class Walk {
  /** The port by which each node is left, in turn. */
  readonly exits: Int32Array;
  /** By node. */
  readonly position: Int32Array;

  constructor(private readonly circuit: Circuit) {
    this.exits = new Int32Array(circuit.piece.nodes);
    this.position = new Int32Array(circuit.piece.nodes);
  }

  renumber(): void {
    const { exits, position } = this;
    const { link, origin } = this.circuit;
    for (let i = 0, exit = origin; i < exits.length; i++, exit = link[exit] ^ 1) {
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

  /** Whether a walk out by port `from` meets `node` no later than `to`. */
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

/** What a move works on. */
export interface Workbench {
  readonly circuit: Circuit;
  readonly walk: Walk;
  readonly random: Random;
}

/**
 * Edits the circuit near a node, if it sees a way to do so that adds no more than `allowance` to the length, and
 * tells whether it did. The caller settles, and commits or rolls back.
 */
export type Move = (node: number, allowance: number) => boolean;
