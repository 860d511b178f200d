import { LOOSE } from '../circuit.js';
import type { Move, Workbench } from '../walk.js';

const MOST_STRINGS = 2;
const LONGEST_STRING = 3;
/** Nodes whose legs are tried for each insertion. */
const HOSTS = 12;
/** The chance of overlooking a leg, so that the same ruin need not be rebuilt the same way. */
const BLINK = 0.02;
/** How far labels are carried after each insertion. The rest waits until the move is known to be worth it. */
const DEPTH = 2;

/**
 * Takes short strings of nodes out of the tour around one place, and puts each node back where it adds least (after
 * Christiaens and Vanden Berghe). A detour is never a saving, so the move gives up once it has spent its allowance.
 */
export function ruinRecreate({ circuit, walk, random }: Workbench): Move {
  const { link, piece } = circuit;
  const { neighbours, nodes, depot } = piece;
  const removed = new Int32Array(MOST_STRINGS * LONGEST_STRING);
  let removedCount = 0;
  /** The ports on both sides of the gaps. */
  const shores = new Int32Array(2 * MOST_STRINGS);
  let shoreCount = 0;
  /** By node, the move in which it was last put back; by port, the insertion that last tried its leg. */
  const restoredIn = new Int32Array(nodes);
  const triedIn = new Int32Array(2 * nodes);
  let move = 0;
  let insertion = 0;
  let bestExit = LOOSE;
  let bestRise = 0;

  function removeString(node: number): void {
    const { exits, position } = walk;
    const size = 1 + random.below(LONGEST_STRING);
    const from = Math.max(1, position[node] - random.below(size));
    const to = Math.min(nodes, from + size);
    if (removedCount + to - from > nodes - 2) return;
    for (let i = from; i < to; i++) if (link[exits[i]] === LOOSE) return;
    const before = link[exits[from] ^ 1];
    const after = link[exits[to - 1]];
    for (let i = from; i < to; i++) circuit.loosen((removed[removedCount++] = exits[i] >> 1));
    circuit.join(before, after);
    shores[shoreCount++] = before;
    shores[shoreCount++] = after;
  }

  function ruin(seed: number): void {
    removedCount = shoreCount = 0;
    const wanted = 2 * (1 + random.below(MOST_STRINGS));
    const near = neighbours[seed];
    for (let i = -1; i < near.length && shoreCount < wanted; i++) {
      const node = i < 0 ? seed : near[i];
      let onShore = false;
      for (let s = 0; s < shoreCount; s++) onShore ||= shores[s] >> 1 === node;
      if (!onShore && node !== circuit.anchor) removeString(node);
    }
  }

  function tryLeg(port: number, node: number): void {
    if (link[port] === LOOSE || triedIn[port] === insertion) return;
    triedIn[port] = triedIn[link[port]] = insertion;
    if (random.next() < BLINK) return;
    const leaves = restoredIn[port >> 1] === move ? (port & 1) === 1 : walk.isExit(port);
    const exit = leaves ? port : link[port];
    const now = circuit.legCost(exit);
    const rise = circuit.detourPrice(exit, node, link[exit], now + bestRise) - now;
    if (rise >= bestRise) return;
    bestRise = rise;
    bestExit = exit;
  }

  /** Returns what the insertion adds, or Infinity if no leg takes the node within `budget`. */
  function insert(node: number, budget: number): number {
    insertion++;
    bestExit = LOOSE;
    bestRise = budget;
    const near = neighbours[node];
    for (let i = 0, hosts = 0; i < near.length && hosts < HOSTS; i++) {
      if (link[2 * near[i]] !== LOOSE) hosts++;
      tryLeg(2 * near[i], node);
      tryLeg(2 * near[i] + 1, node);
    }
    for (let i = 0; i < shoreCount; i++) tryLeg(shores[i], node);
    if (depot !== undefined) {
      tryLeg(2 * depot, node);
      tryLeg(2 * depot + 1, node);
    }
    if (bestExit === LOOSE) return Infinity;

    const { mark } = circuit;
    circuit.join(2 * node + 1, link[bestExit]);
    circuit.join(bestExit, 2 * node);
    circuit.settle(DEPTH, mark);
    restoredIn[node] = move;
    return bestRise;
  }

  return (seed, allowance) => {
    move++;
    const limit = circuit.length + allowance;
    ruin(seed);
    circuit.settle();
    let budget = limit - circuit.length;
    while (removedCount > 0 && budget >= 0) {
      const i = random.below(removedCount);
      const node = removed[i];
      removed[i] = removed[--removedCount];
      budget -= insert(node, budget);
    }
    return budget >= 0 && circuit.relinked;
  };
}
