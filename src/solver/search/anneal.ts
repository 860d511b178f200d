import type { Random } from '../random.js';
import type { Circuit } from './circuit.js';
import type { SearchJob } from './job.js';
import { ruinRecreate } from './moves/ruin-recreate.js';
import { threeOpt } from './moves/three-opt.js';
import { Walk } from './walk.js';

/** Moves between two looks at the clock, and between two moves of a cycle's anchor. */
const BATCH = 32;
/** The share of moves that ruin and recreate. One costs as much as several reconnections. */
const REBUILDS = 0.15;

/** A cycle, in the form that `Circuit.load` takes. */
export interface Snapshot {
  readonly exits: Int32Array;
  pinned: number;
}

/** Anneals a loaded circuit until the job's moves or the `deadline` run out, and returns the shortest cycle met. */
export function anneal(
  circuit: Circuit,
  job: SearchJob,
  deadline: number,
  random: Random,
  stopped: () => boolean,
): Snapshot {
  const { nodes, depot } = circuit.piece;
  const walk = new Walk(circuit);
  walk.renumber();
  const rebuild = ruinRecreate({ circuit, walk, random });
  const reconnect = threeOpt({ circuit, walk, random });
  const best = { exits: walk.exits.slice(), pinned: circuit.pinned };
  let shortest = job.goesOn ? Infinity : circuit.length;

  function attempt(temperature: number): void {
    // Drawing the Metropolis threshold first lets a move prune by it.
    const allowance = -temperature * Math.log(1 - random.next());
    const limit = circuit.length + allowance;
    const move = random.next() < REBUILDS ? rebuild : reconnect;
    if (!move(random.below(nodes), allowance)) return circuit.rollBack();
    circuit.settle();
    if (circuit.length > limit) return circuit.rollBack();
    circuit.commit();
    walk.renumber();
    if (circuit.length >= shortest) return;
    shortest = circuit.length;
    best.exits.set(walk.exits);
    best.pinned = circuit.pinned;
  }

  const began = performance.now();
  const [hot, cold] = job.heat;
  for (let done = 0; done < job.moves && !stopped(); done += BATCH) {
    const now = performance.now();
    if (now >= deadline) break;
    const temperature = hot * (cold / hot) ** Math.max(done / job.moves, (now - began) / (deadline - began));
    if (depot === undefined) {
      circuit.repin(walk.exitOf(random.below(nodes)));
      walk.renumber();
    }
    for (let i = 0; i < BATCH; i++) attempt(temperature);
  }
  return best;
}
