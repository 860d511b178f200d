import type { Random } from '../../random.js';
import type { Circuit } from '../circuit.js';
import type { Numbering } from '../numbering.js';
import type { Prices } from '../prices.js';
import type { RankGuard } from '../rank-guard.js';

/** What a move works on. */
export interface MoveContext {
  readonly circuit: Circuit;
  readonly prices: Prices;
  readonly numbering: Numbering;
  /** Absent if no site has a rank. */
  readonly guard: RankGuard | undefined;
  readonly random: Random;
}

/**
 * Edits the circuit near a node, if it sees a way to do so that adds no more than `allowance` to the length, and
 * tells whether it did. The caller propagates the labels, and commits or rolls back.
 */
export type Move = (node: number, allowance: number) => boolean;
