import type { PlanRequest } from '../../src/model/request.js';

const command = (id: number, ...params: (number | null)[]) => ({
  command: id,
  frame: 2,
  params: [...params, 0, 0, 0, 0, 0, 0, 0].slice(0, 7),
});
const height = (altitude: number) => ({ altitude, altitudeFrame: 'home' as const });
const corners = [
  [46.98, 7.97],
  [46.98, 8.04],
  [47.03, 8.04],
  [47.03, 7.97],
];

/** A request that uses every field of the message. */
export const EVERYTHING: PlanRequest = {
  targets: [
    { lat: 47.004, lon: 8, ...height(80), name: 'Zürich 東 🛩', radius: 25, actions: [command(203, 0, 0, 0, 0, 1)] },
    { lat: 47.006, lon: 8.008, altitude: 520, altitudeFrame: 'sea' as const, course: 90, runIn: 100 },
    {
      lat: 47.01,
      lon: 8,
      lat2: 47.01,
      lon2: 8.006,
      ...height(90),
      altitude2: 95,
      oneWay: true,
      endActions: [command(206)],
    },
    { lat: 47.002, lon: 8.012, ...height(100), hold: command(19, 20, 0, 80, null), state: [command(178, 0, 20, -1)] },
  ].map((target, i) => ({ ...target, source: `waypoints[${i}]` })),
  home: { lat: 47, lon: 8, altitude: 430 },
  start: { lat: 47.001, lon: 7.995, ...height(60), course: 10 },
  end: { lat: 46.998, lon: 8.006, ...height(60), course: 270 },
  takeoff: [{ command: 22, frame: 3, params: [15, 0, 0, 0, 47, 7.996, 40] }],
  landing: [command(20)],
  fence: {
    zones: [
      { inclusion: true, polygon: corners.map(([lat, lon]) => ({ lat, lon })) },
      { inclusion: false, center: { lat: 47.02, lon: 8.02 }, radius: 150 },
    ],
    breachReturn: { lat: 47.001, lon: 8.001, ...height(70) },
  },
  rallyPoints: [{ lat: 46.999, lon: 8.002, ...height(75) }],
  warnings: ['The turn at 45° was left out.'],
};
