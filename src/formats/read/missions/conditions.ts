// A condition is tied to a leg of the input: CONDITION_DISTANCE counts to the next waypoint, and a delay runs while the
// aircraft flies there. In a tour the next waypoint is another, so each is tied to its place on the ground instead.
import { CMD, endsFlight, isFlown, isLanding, isTakeoff } from '../../../mavlink/commands.js';
import { commandAt, heightOf, param, positionOf } from '../../../mavlink/parameters.js';
import { durationOf } from '../../../mavlink/state.js';
import type { Height, LatLon, Target } from '../../../model/request.js';
import { compact } from '../contents.js';
import type { Source } from '../text/source.js';
import type { Item } from './item.js';
import { legBetween } from './legs.js';

/** A delay up to this many seconds is over near its waypoint, whichever way the aircraft leaves. */
const SHORT_DELAY = 3;
/** A groundspeed that few aircraft pass, in m/s. The reader knows neither the aircraft nor the wind. */
const FAST = 30;

/** Where the aircraft is once an item is done. A takeoff's own position is not always flown to. */
const reachedBy = (item: Item | undefined, home?: LatLon): LatLon | undefined =>
  item && !isTakeoff(item) ? positionOf(item) : home;

/** The height at a share of the way from one item to another. */
function heightBetween(from: Item | undefined, to: Item, share: number): Height {
  const [start, end] = [from && heightOf(from), heightOf(to)];
  if (start?.altitudeFrame !== end.altitudeFrame) return start && isLanding(to) ? start : end;
  return { ...end, altitude: start.altitude + share * (end.altitude - start.altitude) };
}

/** The commands of one leg, with a waypoint in the place of each CONDITION_DISTANCE. */
function withDistancesPlaced(group: readonly Item[], from: Item | undefined, to: Item, home?: LatLon): Item[] {
  const [start, end] = [reachedBy(from, home), positionOf(to)];
  if (!end || !group.some(({ command }) => command === CMD.conditionDistance)) return [...group];
  // With nothing before it the leg has no direction, and its end is the nearest place that is known.
  const leg = legBetween(start ?? end, end);
  let passed = 0;
  return group.flatMap((item) => {
    if (item.command !== CMD.conditionDistance) return item;
    const along = leg.length - Math.max(param(item, 1), 1);
    // The aircraft is already that near.
    if (start && along <= passed) return [];
    passed = along;
    const place = start
      ? { ...leg.at(along), ...heightBetween(from, to, along / leg.length) }
      : { ...end, ...heightOf(to) };
    return { ...item, ...commandAt(CMD.waypoint, place), course: start && leg.course };
  });
}

/**
 * The items, with a waypoint wherever a distance or a gate lets commands go, and with `delayed` set on each waypoint
 * that a long delay, repeat or burst follows. A landing is flown as it stands, so its conditions stay as they are. So do those of
 * `--pairs`, whose legs are kept as lines.
 */
export function withConditionsPlaced(items: readonly Item[], home: LatLon | undefined, source: Source): Item[] {
  const gated = items.map((item) =>
    item.command === CMD.gate && !item.survey && positionOf(item)
      ? { ...item, command: CMD.waypoint, params: [0, 0, 0, 0, ...item.params.slice(4)] }
      : item,
  );
  const placed: Item[] = [];
  let group: Item[] = [];
  let from: Item | undefined;
  let landing = false;
  for (const item of gated) {
    landing ||= item.command === CMD.landStart;
    if (!isFlown(item)) {
      group.push(item);
      continue;
    }
    const kept = (landing || isLanding(item) || source.settings.pairs) && !group.some(endsFlight);
    for (const member of kept ? group : withDistancesPlaced(group, from, item, home)) placed.push(member);
    placed.push(item);
    if (positionOf(item) || isTakeoff(item)) from = item;
    if (isLanding(item)) landing = false;
    group = [];
  }
  return withDelaysNoted([...placed, ...group]);
}

function withDelaysNoted(items: readonly Item[]): Item[] {
  const noted = [...items];
  let next: Item | undefined;
  let legEnd = items.length;
  for (let i = items.length - 1; i >= 0; i--) {
    const item = items[i];
    if (!isFlown(item) || !positionOf(item)) continue;
    const commands = items.slice(i + 1, legEnd);
    const [seconds, ends] = [durationOf(commands), commands.some(endsFlight)];
    if (next && seconds > (ends ? 0 : SHORT_DELAY)) {
      noted[i] = { ...item, delayed: { seconds, towards: next, leavesTour: ends || isLanding(next) } };
    }
    [next, legEnd] = [item, i];
  }
  return noted;
}

/**
 * A target that a long delay follows, as a one-way line along as much of the input's leg as the delay needs. One that
 * cannot be a line is at least left in the leg's direction.
 */
export function alongDelay(point: Target & LatLon, item: Item, source: Source): Target {
  const end = item.delayed && positionOf(item.delayed.towards);
  if (!item.delayed || !end || source.settings.pairs) return point;
  const { seconds, towards, leavesTour } = item.delayed;
  const leg = legBetween(point, end);
  if (leg.length < 1) return point;
  if (leavesTour || point.hold) return { ...point, course: leg.course };

  const length = Math.min(leg.length, FAST * (seconds + SHORT_DELAY));
  const { lat: lat2, lon: lon2 } = length < leg.length ? leg.at(length) : end;
  const { altitude, altitudeFrame } = heightBetween(item, towards, length / leg.length);
  const climbs = altitudeFrame === point.altitudeFrame && altitude !== point.altitude && param(towards, 7) !== 0;
  return compact({ ...point, lat2, lon2, altitude2: climbs ? altitude : undefined, course: undefined, oneWay: true });
}
