import geodesic from 'geographiclib-geodesic';
import type { Point } from '../../src/geometry/pose.js';
import { samplePath } from '../../src/geometry/sampling.js';
import type { Flight, Mission } from '../../src/model/mission.js';
import type { Plan } from '../../src/model/plan.js';

const HALF_TURN = 100 * Math.PI;

/** Worked out on paper: two straights of 400 m and two left half-turns of radius 100 m, anticlockwise from (0, 0). */
export const stadium: Plan = {
  version: 1,
  algorithm: 'search',
  closed: true,
  turnRadius: 100,
  length: 800 + 2 * HALF_TURN,
  start: { x: 0, y: 0, heading: 0 },
  segments: [
    { kind: 'straight', length: 400 },
    { kind: 'left', length: HALF_TURN },
    { kind: 'straight', length: 400 },
    { kind: 'left', length: HALF_TURN },
  ],
  visits: [
    { index: 2, distance: 0, x: 0, y: 0, heading: 0 },
    { index: 0, distance: 400 + HALF_TURN / 2, x: 500, y: 100, heading: Math.PI / 2 },
    { index: 1, distance: 600 + HALF_TURN, x: 200, y: 200, heading: Math.PI },
  ],
  warnings: [],
  request: {
    targets: [
      { x: 500, y: 100, name: 'Mast' },
      { x: 200, y: 200, name: 'Pond' },
      { x: 0, y: 0, name: 'Gate' },
    ],
  },
};

/**
 * The stadium laid on the Earth, with a mission, heights, a fence, and its third visit a line and its second a disc.
 * The aircraft is predicted to fly 2 m north of the path, and flew 7 m north of it.
 */
export function field(origin = { lat: 47, lon: 8 }) {
  const place = ({ x, y }: Point) => {
    const { lat2, lon2 } = geodesic.Geodesic.WGS84.Direct(
      origin.lat,
      origin.lon,
      (Math.atan2(x, y) * 180) / Math.PI,
      Math.hypot(x, y),
    );
    return { lat: lat2!, lon: lon2! };
  };
  const at = (x: number, y: number) => place({ x, y });
  const altitudes = [100, 140, 120];
  const visits = stadium.visits.map((visit, i) => ({ ...visit, ...place(visit), altitude: altitudes[i] }));
  const plan: Plan = {
    ...stadium,
    origin,
    visits: [visits[0], visits[1], { ...visits[2], endDistance: visits[2].distance + 150 }],
    profile: [...visits, { distance: stadium.length, altitude: 100 }].map(({ distance, altitude }) => ({
      distance,
      altitude,
      altitudeFrame: 'home',
    })),
    skipped: [3],
    warnings: ['The DO_JUMP on line 9 was left out.'],
    request: {
      targets: [
        { ...at(520, 100), name: 'Mast', radius: 25 },
        { ...at(50, 200), lat2: at(200, 200).lat, lon2: at(200, 200).lon, name: 'Pond' },
        { ...at(0, 0), name: 'Gate' },
        { ...at(300, 100), name: 'Barn' },
      ],
      fence: {
        zones: [
          { inclusion: true, polygon: [at(-160, -100), at(600, -100), at(600, 280), at(-160, 280)] },
          { inclusion: false, center: at(300, 100), radius: 50 },
        ],
      },
    },
  };
  const flight = (north: number, seconds: number, misses: number[]): Flight => ({
    seconds,
    misses,
    track: samplePath(stadium, 5).map(({ x, y, distance }) => ({
      ...at(x, y + north),
      seconds: (seconds * distance) / stadium.length,
    })),
  });
  const home = at(-60, -60);
  const item = ({ lat, lon }: typeof home, seq: number) => ({
    ...{ seq, frame: 3, command: 16, current: 0, autocontinue: 1, param1: 0, param2: 0, param3: 0, param4: 0 },
    ...{ x: Math.round(lat * 1e7), y: Math.round(lon * 1e7), z: 110 },
  });
  const mission: Mission = {
    autopilot: 'ardupilot',
    home,
    items: [home, at(0, 0), at(400, -20), at(530, 100), at(400, 220), at(-20, 200)].map(item),
    maxItems: 700,
    visitItems: [1, 3, 5],
    predicted: flight(2, 75, [2, 0.5, 2]),
    plain: flight(-30, 63, [9, 39, 12]),
    warnings: plan.warnings,
  };
  return { plan, mission, flown: flight(7, 80, [7, 1, 7.5]) };
}
