// One wrong digit puts a waypoint in another country, and no autopilot minds.
import { distance } from '../../geometry/pose.js';
import type { Evidence, Fault } from '../rule.js';

/** A lone waypoint this far from those before and after it is doubted, and at twice as far refused. */
const FAR = 25_000;

export function* rangeRule({ flights }: Evidence): Generator<Fault> {
  for (const { legs, samples } of flights) {
    for (const [i, { item, to, phase }] of legs.entries()) {
      const neighbours = [
        legs[i - 1]?.to ?? (distance(samples[0], to) > 0 ? samples[0] : undefined),
        legs[i + 1]?.to,
      ].filter((other) => other !== undefined);
      const far = Math.min(...neighbours.map((other) => distance(other, to)));
      // On a long way, the places before and after a waypoint are far from each other too.
      const isDetour = neighbours.length < 2 || distance(neighbours[0], neighbours[1]) < far / 2;
      if (phase === 'return' || far < FAR || far === Infinity || !isDetour) continue;
      const message = `Item ${item} lies ${Math.round(far / 1000)} km from the places before and after it. See that its position is right.`;
      yield { severity: far > 2 * FAR ? 'error' : 'warning', item, at: to, message };
    }
  }
}
