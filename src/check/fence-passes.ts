// Finds each stretch on which a flight comes within the fence's margin, or crosses the fence.
import { shift, TAU, type Point } from '../geometry/pose.js';
import type { FlightSample, SimulatedFlight } from '../vehicle/simulation/record.js';
import type { FenceRoom, NamedZone } from './fence-room.js';

/** The worst point of such a stretch. */
export interface FencePass extends Point, Pick<FlightSample, 'item' | 'phase'> {
  /** Negative beyond the fence. */
  readonly room: number;
  readonly zone: NamedZone;
  /** The room that the flight began or ended with, where the stretch holds that place. */
  readonly roomAtEnd?: number;
  /** Of the circle, where it lies on one. */
  readonly radius?: number;
}

type Place = Point & Pick<FlightSample, 'item' | 'phase'>;

/** A circle is measured at this many corners, and the depth of a breach at this many points at most. */
const [CIRCLE_CORNERS, MOST_SOUNDINGS] = [72, 40];
/** Room beyond this is not told apart. */
const FAR = 100_000;

function passesAlong(
  track: readonly Place[],
  fence: FenceRoom,
  margin: number,
): (FencePass & { from: number; to: number })[] {
  const passes = [];
  let outside = fence.airspace.zoneBreached(track[0]) >= 0;
  let stretch: { from: number; nearest: number; room: number; beyond: Place[] } | undefined;
  for (let i = 0; i <= track.length; i++) {
    const [from, to] = [track[Math.max(0, i - 1)], track[i]];
    // Only a piece that comes nearer than any before it on the stretch needs measuring.
    const isNear = to && (outside || !fence.airspace.isLineClear(from, to, margin));
    if (isNear) {
      stretch ??= { from: i, nearest: i, room: margin, beyond: [] };
      const room = fence.along(from, to, stretch.room);
      if (room < stretch.room) Object.assign(stretch, { nearest: i, room });
      if (!fence.airspace.isLineClear(from, to)) outside = fence.airspace.zoneBreached(to) >= 0;
      if (outside) stretch.beyond.push(to);
    } else if (stretch) {
      const { beyond, nearest, room } = stretch;
      const step = Math.ceil(beyond.length / MOST_SOUNDINGS);
      const soundings = beyond.filter((_, k) => k % step === 0).map((place) => ({ ...place, ...fence.at(place) }));
      const [deepest = { ...track[nearest], ...fence.at(track[nearest]), room }] = soundings.sort(
        (a, b) => a.room - b.room,
      );
      passes.push({ ...deepest, from: stretch.from, to: i - 1 });
      stretch = undefined;
    }
  }
  return passes;
}

function ringsOf({ circles }: SimulatedFlight): { radius: number; ring: Place[] }[] {
  return circles.map(({ center, radius, item, phase }) => ({
    radius,
    ring: Array.from({ length: CIRCLE_CORNERS + 1 }, (_, i) => ({
      ...shift({ ...center, heading: (TAU * i) / CIRCLE_CORNERS }, radius),
      item,
      phase,
    })),
  }));
}

/** Of all the passes of one item, only the worst is given. */
export function fencePasses(flight: SimulatedFlight, fence: FenceRoom, margin: number): FencePass[] {
  const { samples } = flight;
  const last = samples[samples.length - 1];
  const onTrack = passesAlong(samples, fence, margin).map(({ from, to, ...pass }): FencePass => {
    const ends = [from === 0 && samples[0], to === samples.length - 1 && last.phase === 'landing' && last];
    const rooms = ends.flatMap((end) => (end ? fence.at(end).room : []));
    return rooms.length > 0 ? { ...pass, roomAtEnd: Math.min(...rooms) } : pass;
  });
  const onCircles = ringsOf(flight).flatMap(({ radius, ring }) =>
    passesAlong(ring, fence, margin).map((pass): FencePass => ({ ...pass, radius })),
  );
  const worst = new Map<number, FencePass>();
  // A circle says more than the track along it, which is as good as the same.
  for (const pass of [...onCircles, ...onTrack]) {
    const other = worst.get(pass.item);
    if (
      !other ||
      pass.room < other.room - (other.radius ? 2 : 0) ||
      (other.roomAtEnd !== undefined && pass.roomAtEnd === undefined && other.room > 0)
    )
      worst.set(pass.item, pass);
  }
  return [...worst.values()].sort((a, b) => a.item - b.item);
}

/** Whether no part of a flight comes within that distance of an edge of the fence. */
export function isClear(flight: SimulatedFlight, { airspace }: FenceRoom, distance: number): boolean {
  const tracks = [flight.samples, ...ringsOf(flight).map(({ ring }) => ring)];
  return tracks.every((track) => track.every((to, i) => airspace.isLineClear(track[Math.max(0, i - 1)], to, distance)));
}

/** The least distance from the fence anywhere on a flight: negative where it crosses it. */
export function leastRoom(flight: SimulatedFlight, fence: FenceRoom): number {
  const breaches = fencePasses(flight, fence, 0);
  if (breaches.length > 0) return Math.min(...breaches.map(({ room }) => room));
  let least = FAR;
  for (const track of [flight.samples, ...ringsOf(flight).map(({ ring }) => ring)]) {
    // A coarse pass first, so that few pieces of the fine one come nearer than what is known.
    for (let i = 0; i < track.length; i += 50) least = fence.along(track[i], track[i], least);
    for (let i = 1; i < track.length; i++) least = fence.along(track[i - 1], track[i], least);
  }
  return least;
}
