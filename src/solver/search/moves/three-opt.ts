import { align } from './align.js';
import type { Move, MoveContext } from './move.js';

/**
 * A move gives up once the ranks have refused this many reconnections. Where they force long legs, nearly every
 * reconnection would gain, and pricing them all takes more time than it wins.
 */
const MOST_REFUSALS = 4;

/**
 * Drops two or three legs and joins their ends anew, in Lin and Kernighan's manner: ports t1–t2 part, t2 joins t3,
 * t3–t4 part, t4 joins t5, t5–t6 part and t6 joins t1, with the gain positive all the way. Each new leg is priced by
 * the labels at its two ports, as if the others were too far along the tour to matter.
 */
export function threeOpt({ circuit, prices, numbering, guard, random }: MoveContext): Move {
  const { link, subproblem, blocks } = circuit;
  const { neighbours, depot } = subproblem;
  // The depot is left out: it is the anchor, from which the direction of flight is counted.
  const anyDirected = subproblem.directed.subarray(0, depot).includes(1);

  /** The port by which a node is left, going round in the sense that leaves by t1. */
  const onwards = (node: number, t1: number): number => numbering.exitOf(node) ^ (numbering.isExit(t1) ? 0 : 1);

  let refusals = 0;
  function keepsRanks(t1: number, t2: number, t3: number, t4: number, t5: number, t6: number): boolean {
    if (!guard || guard.allowsJoins(t2, t3, t4, t5, t6, t1)) return true;
    refusals++;
    return false;
  }

  /** Finds the third cut. If t2…t3 has closed into a loop, the cut must open it, and either side will do. */
  function close(t1: number, t2: number, t3: number, gain: number, looped: boolean): boolean {
    const t4 = link[t3];
    const near = neighbours[t4 >> 1];
    for (let i = 0; i < near.length && blocks.lowerBound(t4, 2 * near[i]) <= gain && refusals < MOST_REFUSALS; i++) {
      const node = near[i];
      if (node === t3 >> 1 || node === t2 >> 1 || node === t1 >> 1) continue;
      const inside = numbering.meetsBefore(t2 ^ 1, node, t3 >> 1);
      if (looped && !inside) continue;
      for (let side = 0; side < (looped ? 2 : 1); side++) {
        const t5 = onwards(node, t1) ^ (inside ? side : 1);
        const t6 = link[t5];
        if (t6 >> 1 === t4 >> 1) continue;
        // The last leg is often far too long, and its mere distance then spares pricing the one before it.
        const dropped = prices.legCost(t5);
        const left = gain - prices.joinPrice(t4, t5, gain + Math.min(0, dropped - blocks.lowerBound(t6, t1)));
        if (left < 0 || prices.joinPrice(t6, t1, left + dropped) === Infinity) continue;
        if (!keepsRanks(t1, t2, t3, t4, t5, t6)) continue;
        circuit.join(t2, t3);
        circuit.join(t4, t5);
        circuit.join(t6, t1);
        return true;
      }
    }
    return false;
  }

  /**
   * Tries each near port as t3. With one of its node's two ports, joining t4 to t1 makes a cycle again (a 2-opt move,
   * which reverses a stretch). With the other, t2…t3 closes into a loop and a third cut is needed.
   */
  function open(t2: number, gain: number): boolean {
    const t1 = link[t2];
    const near = neighbours[t2 >> 1];
    for (let i = 0; i < near.length && blocks.lowerBound(t2, 2 * near[i]) <= gain && refusals < MOST_REFUSALS; i++) {
      for (let side = 0; side < 2; side++) {
        const t3 = onwards(near[i], t1) ^ side;
        const t4 = link[t3];
        if (near[i] === t1 >> 1 || t4 >> 1 === t2 >> 1) continue;
        const left = gain - prices.joinPrice(t2, t3, gain);
        if (left < 0) continue;
        const freed = left + prices.legCost(t3);
        const closes = side === 1 && prices.joinPrice(t4, t1, freed) < Infinity;
        if (closes && keepsRanks(t1, t2, t3, t4, t1, t4)) {
          circuit.join(t2, t3);
          circuit.join(t4, t1);
          return true;
        }
        if (close(t1, t2, t3, freed, side === 0)) return true;
      }
    }
    return false;
  }

  return (node, allowance) => {
    refusals = 0;
    const t2 = 2 * node + random.below(2);
    return open(t2, allowance + prices.legCost(t2)) && (!anyDirected || align(circuit));
  };
}
