import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { localPlane } from '../../src/earth/local-plane.js';
import type { Point } from '../../src/geometry/pose.js';
import { upload, type Mission, type Options, type Plan } from '../../src/index.js';
import { Random } from '../../src/solver/random.js';
import { BINARIES, HOME, Simulator, type SimulatorOptions } from './simulator.js';

export const plane = localPlane(HOME);

/** The search is cut short by count, so that every run flies the same missions. */
export const REPEATABLE = { home: `${HOME.lat},${HOME.lon},${HOME.altitude}`, iterations: 200, threads: 1 };

export const AUTOPILOTS = (['ardupilot', 'px4'] as const).filter((autopilot) => BINARIES[autopilot]);

/** Targets, and the side of their square in metres. */
export const FIELDS = [
  [20, 700],
  [25, 500],
  [30, 1200],
  [35, 800],
  [40, 1000],
];

/** Random targets in a square north of home. */
export function field(count: number, side: number, seed: number) {
  const random = new Random(seed);
  return Array.from({ length: count }, () =>
    plane.toGeographic({ x: (random.next() - 0.5) * side, y: 500 + random.next() * side }),
  );
}

/** Uploads a mission with our link, and flies it from the takeoff to its end. */
export function fly(
  { plan, mission }: { plan: Plan; mission?: Mission },
  options: SimulatorOptions & { upload?: Options } = {},
) {
  return Simulator.run(mission!.autopilot, options, async (simulator) => {
    await upload(mission!, simulator.url, { linkTimeout: 30, ...options.upload }, { fence: plan.request.fence });
    await simulator.takeOff();
    await simulator.finish(mission!.items);
    return simulator;
  });
}

/** The nearest that a track comes to a point, and its height there: by brute force, to share nothing with `review`. */
export function closest(track: readonly (Point & { indicated: number })[], { x, y }: Point) {
  let best = { miss: Infinity, indicated: NaN };
  for (let i = 1; i < track.length; i++) {
    const [a, b] = [track[i - 1], track[i]];
    const [dx, dy] = [b.x - a.x, b.y - a.y];
    const share = Math.max(0, Math.min(1, ((x - a.x) * dx + (y - a.y) * dy) / (dx * dx + dy * dy || 1)));
    const miss = Math.hypot(a.x + share * dx - x, a.y + share * dy - y);
    if (miss < best.miss) best = { miss, indicated: a.indicated };
  }
  return best;
}

export const localTrack = ({ track }: Simulator) => track.map((fix) => ({ ...fix, ...plane.toLocal(fix) }));

/** Saves a plan and its track, as `review` reads them, in the folder that SITL_OUT names. */
export function keep(name: string, { plan, mission }: { plan: Plan; mission?: Mission }, { track }: Simulator) {
  const folder = process.env.SITL_OUT;
  if (!folder) return;
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, `${name}.json`), JSON.stringify({ ...plan, mission }));
  const rows = track.map(({ seconds, lat, lon, altitude, item }) => [seconds, lat, lon, altitude.toFixed(2), item]);
  writeFileSync(join(folder, `${name}.csv`), ['t,lat,lon,alt,seq', ...rows, ''].join('\n'));
}
