import type { Circuit } from '../circuit.js';

/** Turning more nodes than this around costs more time than the move is worth. */
const MOST_TURNED = 60;

/**
 * After a stretch was reversed, its directed nodes are entered by their odd ports. This turns each around where it
 * stands, so that the order stays and it is flown forwards again. False if there are too many.
 */
export function align(circuit: Circuit): boolean {
  const { link, anchorExit } = circuit;
  const { directed } = circuit.subproblem;
  let turned = 0;
  for (let exit = anchorExit; link[exit] !== (anchorExit ^ 1); exit = link[exit] ^ 1) {
    const entry = link[exit];
    if (!directed[entry >> 1] || (entry & 1) === 0) continue;
    if (++turned > MOST_TURNED) return false;
    circuit.join(entry, link[entry ^ 1]);
    circuit.join(exit, entry ^ 1);
  }
  return true;
}
