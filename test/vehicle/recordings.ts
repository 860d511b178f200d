import { readFileSync } from 'node:fs';
import { localPlane } from '../../src/earth/local-plane.js';
import { waypointsOf } from '../../src/vehicle/flight.js';
import { vehicleOf } from '../../src/vehicle/vehicle.js';
import { sharedPath, sharedTable } from '../support/shared.js';

const plane = localPlane({ lat: 47, lon: 8 });

/** The flights recorded in SITL, and how each aircraft differed from the stock one. */
export const RECORDINGS = {
  'ardupilot-targets-only': {},
  'ardupilot-samples': {},
  'ardupilot-samples-lead55': {},
  'ardupilot-samples-lead35-period8': { navPeriod: 8 },
  'ardupilot-samples-lead35-period8-wind7': { navPeriod: 8, wind: '7@270' },
  'ardupilot-fitted': {},
  'px4-samples-accrad20': { autopilot: 'px4', waypointRadius: 20 },
} as const;

/** A recording's waypoints, and its track through the tour. */
export function recording(name: keyof typeof RECORDINGS) {
  const vehicle = vehicleOf({
    ...(name.startsWith('ardupilot') && { turnEfficiency: 0.69, rollLag: 0.1 }),
    ...RECORDINGS[name],
  });
  const rows = readFileSync(sharedPath(`flights/${name}/mission.waypoints`), 'utf8')
    .trim()
    .split('\n')
    .slice(1);
  const commands = rows
    .map((row) => row.split('\t').map(Number))
    .map(([, , frame, command, ...params]) => ({ frame, command, params: params.slice(0, 7) }));
  const stops = waypointsOf(commands, plane, vehicle, undefined).filter(({ item }) => item >= 2);
  const end = stops.at(vehicle.autopilot === 'px4' ? -3 : -1)!.item;
  const track = sharedTable(`flights/${name}/track.csv`)
    .filter(({ seq }) => seq >= 4 && seq < end)
    .map(({ t, lat, lon }) => ({ ...plane.toLocal({ lat, lon }), seconds: t }));
  return { vehicle, stops, track };
}
