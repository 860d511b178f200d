import type { Circuit } from '../circuit.js';

/** Turning more nodes than this around costs more time than the move is worth. */
const MOST_TURNED = 60;

/** After a stretch was reversed, turns its directed nodes to face forwards again. False if there are too many. */
export function align(circuit: Circuit): boolean {
  const { link, origin } = circuit;
  const { directed } = circuit.piece;
  let turned = 0;
  for (let exit = origin; link[exit] !== (origin ^ 1); exit = link[exit] ^ 1) {
    const entry = link[exit];
    if (!directed[entry >> 1] || (entry & 1) === 0) continue;
    if (++turned > MOST_TURNED) return false;
    circuit.join(entry, link[entry ^ 1]);
    circuit.join(exit, entry ^ 1);
  }
  return true;
}
