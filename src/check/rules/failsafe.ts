// A lost link or a low battery can start a return anywhere, and a return goes straight, whatever is in the way.
import { pathToPoint } from '../../geometry/to-point.js';
import { destinationsOf } from '../../vehicle/simulation/field.js';
import { AUTOPILOTS, followableRadius } from '../../vehicle/vehicle.js';
import { LEAST_HEIGHT } from '../heights.js';
import { metres, type Evidence, type Fault } from '../rule.js';

/** A return is tried this often along the track, and at this many places at most. */
const [SPACING, MOST_TRIES] = [40, 1000];
/** A return turns as hard as it can, which is about this share of the radius that a mission is planned with. */
const HARD_TURN = 0.75;

function* crossingTheFence({ commands, vehicle, field, fence, flights, approaches }: Evidence): Generator<Fault> {
  if (!fence || flights.length === 0) return;
  const { samples } = flights[0];
  const destinations = destinationsOf(commands, field);
  const turnRadius = HARD_TURN * followableRadius(vehicle);
  const spacing = Math.max(SPACING, samples[samples.length - 1].distance / MOST_TRIES);
  const crossings = [];
  let [next, tries] = [0, 0];
  for (const sample of samples) {
    const { distance, phase, item } = sample;
    if (distance < next || (phase !== 'leg' && phase !== 'loiter') || approaches.marked.has(item)) continue;
    next = distance + spacing;
    const way = AUTOPILOTS[vehicle.autopilot].returnFrom(sample, destinations, vehicle);
    if (!way) continue;
    tries++;
    const isClear = fence.airspace.isPathClear({
      start: sample,
      turnRadius,
      segments: pathToPoint(sample, way.to, turnRadius),
    });
    // Within its circle of the place, it no longer flies at it.
    const isThere = Math.hypot(sample.x - way.to.x, sample.y - way.to.y) < 2 * turnRadius;
    if (!isClear && !isThere) crossings.push({ at: sample, name: way.name });
  }
  if (crossings.length === 0) return;
  const [{ at, name }] = crossings;
  const message =
    `A failsafe return to ${name} would cross the fence from ${Math.ceil((100 * crossings.length) / tries)}% of the route, ` +
    `first on the way to item ${at.item}. A rally point on that side of it would help.`;
  yield { severity: 'warning', item: at.item, at, message };
}

/** ArduPlane circles a rally point at that point's height. PX4 takes it for the ground's, and adds its own. */
function* lowRallyPoints({ commands, vehicle, field, limits }: Evidence): Generator<Fault> {
  if (vehicle.autopilot !== 'ardupilot') return;
  for (const [i, at] of destinationsOf(commands, field).rallyPoints.entries()) {
    if (!(at.height < Math.min(LEAST_HEIGHT, limits.floor ?? Infinity))) continue;
    const message = `A failsafe return would circle rally point ${i + 1} at ${metres(at.height)} above home. Raise it.`;
    yield { severity: 'warning', item: 0, at, message };
  }
}

export function* failsafeRule(evidence: Evidence): Generator<Fault> {
  yield* crossingTheFence(evidence);
  yield* lowRallyPoints(evidence);
}
