import { DETACHED } from '../circuit.js';
import type { Move, MoveContext } from './move.js';

const MOST_STRINGS = 2;
const LONGEST_STRING = 3;
/** Nodes whose legs are tried for each insertion. */
const NEIGHBOURS_TRIED = 12;
/** The chance of overlooking a leg, so that the same ruin need not be rebuilt the same way. */
const BLINK = 0.02;
/** How far labels are carried after each insertion. The rest waits until the move is known to be worth it. */
const DEPTH = 2;

/**
 * Takes short strings of nodes out of the tour around one place, and puts each node back where it adds least (after
 * Christiaens and Vanden Berghe). A detour is never a saving, so the move gives up once it has spent its allowance.
 */
export function ruinRecreate({ circuit, prices, numbering, guard, random }: MoveContext): Move {
  const { link, subproblem } = circuit;
  const { neighbours, nodes, depot } = subproblem;
  const removed = new Int32Array(MOST_STRINGS * LONGEST_STRING);
  let removedCount = 0;
  /** The ports on both sides of the gaps. */
  const gapEnds = new Int32Array(2 * MOST_STRINGS);
  let gapEndCount = 0;
  /** By node, the move in which it was last put back; by port, the insertion that last tried its leg. */
  const restoredIn = new Int32Array(nodes);
  const triedIn = new Int32Array(2 * nodes);
  let move = 0;
  let insertion = 0;
  let bestExit = DETACHED;
  let bestRise = 0;

  /** Takes out a few nodes in a row, one of them `node`, and closes the gap. The anchor, at position 0, stays. */
  function removeString(node: number): void {
    const { exits, position } = numbering;
    const size = 1 + random.below(LONGEST_STRING);
    const from = Math.max(1, position[node] - random.below(size));
    const to = Math.min(nodes, from + size);
    if (removedCount + to - from > nodes - 2) return;
    for (let i = from; i < to; i++) if (link[exits[i]] === DETACHED) return;
    const before = link[exits[from] ^ 1];
    const after = link[exits[to - 1]];
    for (let i = from; i < to; i++) circuit.detach((removed[removedCount++] = exits[i] >> 1));
    circuit.join(before, after);
    gapEnds[gapEndCount++] = before;
    gapEnds[gapEndCount++] = after;
  }

  /** Takes strings out at the seed and then at its nearest neighbours, until there are as many gaps as were drawn. */
  function ruin(seed: number): void {
    removedCount = gapEndCount = 0;
    const wanted = 2 * (1 + random.below(MOST_STRINGS));
    const near = neighbours[seed];
    for (let i = -1; i < near.length && gapEndCount < wanted; i++) {
      const node = i < 0 ? seed : near[i];
      let bordersGap = false;
      for (let s = 0; s < gapEndCount; s++) bordersGap ||= gapEnds[s] >> 1 === node;
      if (!bordersGap && node !== circuit.anchor) removeString(node);
    }
  }

  /** Prices putting the node into the leg at `port`, and remembers the leg if it is the best so far. */
  function tryLeg(port: number, node: number): void {
    if (link[port] === DETACHED || triedIn[port] === insertion) return;
    triedIn[port] = triedIn[link[port]] = insertion;
    if (random.next() < BLINK) return;
    // A node that was put back is left by its odd port. The numbering still holds for the others.
    const leaves = restoredIn[port >> 1] === move ? (port & 1) === 1 : numbering.isExit(port);
    const exit = leaves ? port : link[port];
    if (guard && !guard.allowsInsertion(node, exit)) return;
    const now = prices.legCost(exit);
    const rise = prices.detourPrice(exit, node, link[exit], now + bestRise) - now;
    if (rise >= bestRise) return;
    bestRise = rise;
    bestExit = exit;
  }

  /** Returns what the insertion adds, or Infinity if no leg takes the node within `budget`. */
  function insert(node: number, budget: number): number {
    insertion++;
    bestExit = DETACHED;
    bestRise = budget;
    const near = neighbours[node];
    for (let i = 0, tried = 0; i < near.length && tried < NEIGHBOURS_TRIED; i++) {
      if (link[2 * near[i]] !== DETACHED) tried++;
      tryLeg(2 * near[i], node);
      tryLeg(2 * near[i] + 1, node);
    }
    for (let i = 0; i < gapEndCount; i++) tryLeg(gapEnds[i], node);
    // A free end of a path is near every node, and in no list of neighbours.
    if (depot !== undefined) {
      tryLeg(2 * depot, node);
      tryLeg(2 * depot + 1, node);
    }
    if (bestExit === DETACHED) return Infinity;

    const { checkpoint } = circuit;
    circuit.join(2 * node + 1, link[bestExit]);
    circuit.join(bestExit, 2 * node);
    circuit.propagate(DEPTH, checkpoint);
    restoredIn[node] = move;
    return bestRise;
  }

  return (seed, allowance) => {
    move++;
    const limit = circuit.length + allowance;
    ruin(seed);
    circuit.propagate();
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
