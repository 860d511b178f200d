import { shareUsed } from '../budget.js';
import type { SearchJob } from '../job.js';
import type { Random } from '../random.js';
import type { Circuit } from './circuit.js';
import { ruinRecreate } from './moves/ruin-recreate.js';
import { threeOpt } from './moves/three-opt.js';
import { Numbering } from './numbering.js';
import { Prices } from './prices.js';
import { RankGuard } from './rank-guard.js';

/** Moves between two looks at the clock, and between two moves of a cycle's anchor. */
const BATCH = 32;
/** The share of moves that ruin and recreate. One costs as much as several reconnections. */
const RUIN_SHARE = 0.15;
/** The last share of a cooling is the quench, in which the temperature falls to a third of `cold`. */
const QUENCH = 1 / 8;

/** The temperature falls geometrically. `progress` is the share of the cooling that is done. */
function temperatureAt([hot, cold]: SearchJob['temperatures'], progress: number): number {
  const quenched = Math.max(0, 1 - (1 - progress) / QUENCH);
  return (hot * (cold / hot) ** progress) / 3 ** quenched;
}

/** A cycle, in the form that `Circuit.load` takes. */
export interface Snapshot {
  readonly exits: Int32Array;
  pinned: number;
}

/**
 * Simulated annealing. Each attempt makes a move near a random node, and keeps it if it shortens the tour, or else with
 * the chance exp(−loss / temperature). It ends when the job's moves or its seconds run out, and returns the shortest
 * cycle met and the count of moves.
 */
export function anneal(
  circuit: Circuit,
  job: SearchJob,
  random: Random,
  stopped: () => boolean,
): Snapshot & { moves: number } {
  const { nodes, depot, ranks } = circuit.subproblem;
  const numbering = new Numbering(circuit);
  const guard = ranks && new RankGuard(circuit, numbering, ranks);
  const renumber = (): void => {
    numbering.renumber();
    guard?.findRuns();
  };
  renumber();
  const context = { circuit, prices: new Prices(circuit), numbering, guard, random };
  const rebuild = ruinRecreate(context);
  const reconnect = threeOpt(context);
  const best = { exits: numbering.exits.slice(), pinned: circuit.pinned };
  const [from, to] = job.span;
  // A cooler round that follows should not be sent back to the tour that this one began with.
  let shortest = to < 1 ? Infinity : circuit.length;

  function attempt(temperature: number): void {
    // Drawing the Metropolis threshold first lets a move prune by it.
    const allowance = -temperature * Math.log(1 - random.next());
    const limit = circuit.length + allowance;
    const move = random.next() < RUIN_SHARE ? rebuild : reconnect;
    if (!move(random.below(nodes), allowance)) return circuit.rollBack();
    circuit.propagate();
    if (circuit.length > limit || (guard && !guard.holds())) return circuit.rollBack();
    circuit.commit();
    renumber();
    if (circuit.length >= shortest) return;
    shortest = circuit.length;
    best.exits.set(numbering.exits);
    best.pinned = circuit.pinned;
  }

  const began = performance.now();
  let moves = 0;
  for (; !stopped(); moves += BATCH) {
    const used = shareUsed(job, moves, (performance.now() - began) / 1000);
    if (used === 1) break;
    const temperature = temperatureAt(job.temperatures, from + used * (to - from));
    // The anchor's way is pinned and no ruin takes it out, so in a cycle the nodes take turns at being it.
    if (depot === undefined) {
      circuit.repin(numbering.exitOf(random.below(nodes)));
      renumber();
    }
    for (let i = 0; i < BATCH; i++) attempt(temperature);
  }
  return { ...best, moves };
}
