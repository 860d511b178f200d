// How far a true flight was from the one that the check flew in its model, item by item.
import { distance, headingTo, type Point } from '../../src/geometry/pose.js';
import { checkStored } from '../../src/library/checking/check-stored.js';
import type { StoredMission } from '../../src/model/stored-mission.js';
import { commandName } from '../../src/mavlink/commands.js';
import { fromItem } from '../../src/mavlink/items.js';
import type { FlightSample, SimulatedFlight } from '../../src/vehicle/simulation/record.js';
import { simulate } from '../../src/vehicle/simulation/simulate.js';
import { vehicleOf } from '../../src/vehicle/vehicle.js';
import type { Truth } from './simulator.js';
import { isReturning } from './whole-flight.js';

/** In metres. Heights are the autopilot's own, as no model can know the error of a barometer. */
export interface ModelError {
  item: number;
  name: string;
  /** The furthest from the model's track, or from its circle. */
  aside: number;
  above: number;
  below: number;
}

/** The nearest place on a track, and the height there. */
function nearestOn(track: readonly FlightSample[], { x, y }: Point) {
  return track.slice(1).map((b, i) => {
    const a = track[i];
    const [dx, dy] = [b.x - a.x, b.y - a.y];
    const share = Math.max(0, Math.min(1, ((x - a.x) * dx + (y - a.y) * dy) / (dx * dx + dy * dy || 1)));
    const height = a.height + share * (b.height - a.height);
    const heights = Math.hypot(dx, dy) < 1 ? [a.height, b.height] : [height];
    return { aside: Math.hypot(a.x + share * dx - x, a.y + share * dy - y), heights };
  });
}

/** A track passes a place more than once in a loiter. Each pass within this of the nearest gives a height. */
const SAME_PLACE = 5;

async function errorsOf(mission: StoredMission, track: readonly Truth[]): Promise<ModelError[]> {
  const { flight, projection } = await checkStored(mission, {});
  const { samples, circles, returned } = flight!;
  const flownItems = [...new Set(samples.map(({ item }) => item))];
  const errors = new Map<number, ModelError>();
  for (const fix of track.filter((_, i) => i % 3 === 0)) {
    const item = isReturning(fix) ? (returned?.item ?? flownItems.at(-1)!) : fix.item;
    const order = flownItems.indexOf(item);
    if (order < 0) continue;
    // The model and the autopilot do not go on to the next item at the very same place.
    const isNear = (part: { item: number }) => flownItems.slice(Math.max(0, order - 1), order + 2).includes(part.item);
    const point = projection.point(fix);
    const passes = nearestOn(
      samples.slice(Math.max(0, samples.findIndex(isNear) - 1), samples.findLastIndex(isNear) + 1),
      point,
    );
    const onTrack = Math.min(...passes.map(({ aside }) => aside));
    const onCircles = circles.filter(isNear).map(({ center, radius }) => Math.abs(distance(center, point) - radius));
    // Where a circle or a vertical takeoff has all its heights over one place, any of them will do.
    const isStacked =
      item === samples[0].item ||
      circles.some((circle) => circle.item === item && distance(circle.center, point) < 1.3 * circle.radius);
    const heights = isStacked
      ? samples.filter((sample) => sample.item === item).map(({ height }) => height)
      : passes.filter(({ aside }) => aside < onTrack + SAME_PLACE).flatMap((pass) => pass.heights);
    const error = errors.get(item) ?? {
      item,
      name: commandName(mission.items[item].command),
      aside: 0,
      above: 0,
      below: 0,
    };
    error.aside = Math.max(error.aside, Math.min(onTrack, ...onCircles));
    error.above = Math.max(error.above, fix.indicated - Math.max(...heights));
    error.below = Math.max(error.below, Math.min(...heights) - fix.indicated);
    errors.set(item, error);
  }
  return [...errors.values()];
}

/** The first fix after the takeoff, which is the first item that is flown. */
const handoverOf = (track: readonly Truth[]) => {
  const airborne = track.findIndex(({ altitude }) => altitude > 5);
  return track.findIndex(({ item }, i) => i > airborne && item !== track[airborne].item);
};

const takesOffOnTheWing = (flight: SimulatedFlight) => distance(flight.samples[0], flight.legs[0].to) > 1;

/**
 * Of a takeoff on the wing the model knows only the shortest and the longest. So the leg after one is flown in the model
 * from where the takeoff truly ended, and its heights are left out.
 */
export async function modelErrors(mission: StoredMission, track: readonly Truth[]): Promise<ModelError[]> {
  const { flight, projection } = await checkStored(mission, {});
  const errors = await errorsOf(mission, track);
  if (!takesOffOnTheWing(flight!)) return errors;
  const at = handoverOf(track);
  const { lat, lon, item } = track[at];
  const [from, to] = [track[at - 2], track[at]].map(projection.point);
  const course = projection.plane.courseAt({ ...to, heading: headingTo(from, to) });
  const leg = track.slice(at).filter((fix) => fix.item === item);
  const first = await errorsOf({ ...mission, startItem: item, start: { lat, lon, course } }, leg);
  return [...first.map((error) => ({ ...error, above: 0, below: 0 })), ...errors.filter((error) => error.item > item)];
}

/** How long a takeoff on the wing was and how high the aircraft then rose, in truth and in the model. */
export async function takeoffOf(mission: StoredMission, track: readonly Truth[]) {
  const { flight, projection, settings } = await checkStored(mission, {});
  if (!takesOffOnTheWing(flight!)) return undefined;
  const field = { projection, home: mission.home, runwayCourse: settings.runwayCourse, briskness: 1 };
  const brisk = simulate(mission.items.map(fromItem), vehicleOf(settings), field)!;
  const [start, at] = [flight!.samples[0], handoverOf(track)];
  return {
    length: distance(start, projection.point(track[at])),
    shortest: distance(start, brisk.legs[0].to),
    longest: distance(start, flight!.legs[0].to),
    peak: Math.max(...track.slice(at, at + 50).map(({ indicated }) => indicated)),
    highest: Math.max(...flight!.samples.filter(({ item }) => item === start.item).map(({ height }) => height)),
  };
}

export const inWords = ({ item, name, aside, above, below }: ModelError) =>
  `${item} ${name}: ${aside.toFixed(0)} m aside, ${above.toFixed(0)} above, ${below.toFixed(0)} below`;
