// A user's program. Each type is built once with only what it requires, and once with every field that it has.
// Usage: program INPUTS_FOLDER VEHICLE_URL
import assert from 'node:assert/strict';
import { readFile } from 'node:fs/promises';
import { ErrorCode, format, plan, PlannerError, readTargets, readTrack, review, upload, write } from 'dubins-planner';
import type {
  Autopilot,
  Command,
  Fence,
  Flight,
  Mission,
  MissionItem,
  Options,
  Plan,
  PlanControl,
  PlanRequest,
  PlanResult,
  Progress,
  Review,
  Segment,
  Target,
  TrackPoint,
  UploadControl,
  UploadProgress,
  UploadResult,
  VehicleProfile,
  Visit,
  Zone,
} from 'dubins-planner';

const [inputs, vehicleUrl] = process.argv.slice(2);
const home = { lat: 47, lon: 8, altitude: 430 };
const quick: Options = { threads: 1, iterations: 20 };

// Requests.
const photo: Command = { command: 203, frame: 2, params: [0, 0, 0, null, 1, 0, 0] };
const circle: Zone<{ x: number; y: number }> = { inclusion: false, center: { x: 0, y: 0 }, radius: 50 };
const outline: Zone = {
  inclusion: true,
  polygon: [
    { lat: 46.9, lon: 7.9 },
    { lat: 46.9, lon: 8.1 },
    { lat: 47.1, lon: 8.1 },
    { lat: 47.1, lon: 7.9 },
  ],
};
const fence: Fence = { zones: [outline] };
export const everyTarget: Target[] = [
  { x: 0, y: 0 },
  { x: 0, y: 0, x2: 1, y2: 1, oneWay: true, altitude: 80, altitude2: 90, altitudeFrame: 'home', endActions: [photo] },
  { lat: 47, lon: 8, lat2: 47, lon2: 8.1, altitudeFrame: 'sea', runIn: 50 },
  { lat: 47, lon: 8, name: 'Mast', source: 'line 2', radius: 20, course: 90, altitudeFrame: 'terrain' },
  { lat: 47, lon: 8, hold: photo, actions: [photo], state: [photo], altitudeFrame: 'ellipsoid' },
];
export const fullRequest: PlanRequest = {
  targets: everyTarget,
  home: { lat: 47, lon: 8, altitude: 430 },
  start: { x: 0, y: 0, course: 0 },
  end: { lat: 47, lon: 8, course: 180, altitude: 60, altitudeFrame: 'home' },
  takeoff: [photo],
  landing: [photo],
  fence: { zones: [circle, outline], breachReturn: { lat: 47, lon: 8, altitude: 70, altitudeFrame: 'home' } },
  rallyPoints: [{ lat: 47, lon: 8, altitude: 70, altitudeFrame: 'home' }],
  warnings: ['A warning.'],
};

// Plans and missions.
const segment: Segment = { kind: 'straight', length: 1000 };
const visit: Visit = { index: 0, x: 0, y: 0, heading: Math.PI / 2, distance: 0 };
const barePlan: Plan = {
  version: 1,
  start: { x: 0, y: 0, heading: Math.PI / 2 },
  turnRadius: 80,
  segments: [segment],
  closed: false,
  length: 1000,
  visits: [visit, { ...visit, index: 1, y: 1000, distance: 1000 }],
  warnings: [],
  algorithm: 'search',
  request: {
    targets: [
      { x: 0, y: 0 },
      { x: 0, y: 1000 },
    ],
  },
};
export const fullPlan: Plan = {
  ...barePlan,
  segments: [
    { kind: 'left', length: 1 },
    { kind: 'right', length: 1 },
  ],
  visits: [{ ...visit, lat: 47, lon: 8, altitude: 90, altitudeFrame: 'home', endDistance: 1, runIn: 1 }],
  origin: { lat: 47, lon: 8 },
  profile: [{ distance: 0, altitude: 90, altitudeFrame: 'home' }],
  heightLimits: { climbAngle: 8, descentAngle: 6, levelOff: 100, ceiling: 120, floor: 30 },
  skipped: [2],
  fenceMargin: 20,
  guarantee: 'None.',
};
export const bareLimits: Plan['heightLimits'] = { climbAngle: 8, descentAngle: 6 };

function item(seq: number, command: number, frame: number, lat: number, z: number, param1 = 0): MissionItem {
  const [x, y] = lat ? [Math.round(lat * 1e7), 8e7] : [0, 0];
  return { seq, frame, command, current: 0, autocontinue: 1, param1, param2: 0, param3: 0, param4: 0, x, y, z };
}
export const autopilots: Autopilot[] = ['ardupilot', 'px4'];
const bareMission: Mission = {
  autopilot: 'ardupilot',
  // Home, takeoff, two waypoints and the return to launch.
  items: [
    item(0, 16, 0, 47, 430),
    item(1, 22, 3, 47.005, 60, 15),
    item(2, 16, 3, 47.012, 100),
    item(3, 16, 3, 47.021, 100),
    item(4, 20, 2, 0, 0),
  ],
  maxItems: 655,
  visitItems: [2, 3],
  warnings: [],
};
const point: TrackPoint = { lat: 47, lon: 8, seconds: 0 };
const flight: Flight = { track: [point, { lat: 47, lon: 8, seconds: 1, altitude: 5 }], seconds: 1, misses: [0, 0] };
const profile: VehicleProfile = {
  autopilot: 'px4',
  airspeed: 15,
  bankAngle: 50,
  navPeriod: 10,
  navDamping: 0.7,
  waypointRadius: 10,
  turnEfficiency: 1,
  rollLag: 0.5,
};
export const fullMission: Mission = {
  ...bareMission,
  vehicle: { ...profile, wind: '3@270' },
  home: { lat: 47, lon: 8, altitude: 430 },
  glideSlope: 5,
  startItem: 2,
  predicted: flight,
  plain: flight,
};
export const results: PlanResult[] = [
  { plan: barePlan },
  { plan: fullPlan, mission: fullMission, missionError: new PlannerError(ErrorCode.NoPlan, 'None.', { cause: 1 }) },
];
export const reviews: Review[] = [
  { flown: flight, warnings: [] },
  { flown: flight, warnings: [], profile, wind: '3@270', modelError: 1 },
];
export const receipts: UploadResult[] = [
  { systemId: 1, items: 5, warnings: [] },
  { systemId: 1, items: 5, warnings: [], fenceItems: 4, currentItem: 1 },
];
export const reports: [Progress, ...UploadProgress[]] = [
  { length: 1, seconds: 1 },
  { list: 'fence', stage: 'sending', done: 0, total: 1 },
  { list: 'mission', stage: 'verifying', done: 0, total: 1 },
];

// What is always there can be read without a test.
export function figuresOf(tour: Plan, mission: Mission, judged: Review, receipt: UploadResult): number[] {
  const { start, turnRadius, length, segments, visits, warnings, request } = tour;
  const [{ seq, frame, command, current, autocontinue, param1, param2, param3, param4, x, y, z }] = mission.items;
  const { track, seconds, misses } = judged.flown;
  return [
    ...[tour.version, start.x, start.y, start.heading, turnRadius, length, segments[0].length, segments[0].kind.length],
    ...[visits[0].index, visits[0].x, visits[0].y, visits[0].heading, visits[0].distance],
    ...[warnings[0].length, request.targets.length, tour.algorithm.length, tour.closed.valueOf() ? 1 : 0],
    ...[seq, frame, command, current, autocontinue, param1, param2, param3, param4, x, y, z],
    ...[mission.autopilot.length, mission.maxItems, mission.visitItems[0], mission.warnings[0].length],
    ...[track[0].lat, track[0].lon, track[0].seconds, seconds, misses[0], judged.warnings[0].length],
    ...[receipt.systemId, receipt.items, receipt.warnings[0].length],
  ];
}

// A plan that was built by hand is written.
assert.equal(JSON.parse(await format('.json', { plan: barePlan })).length, 1000);
assert.match(await format('svg', { plan: barePlan }), /<svg/);

// Targets are read, planned, and written in every format.
const request: PlanRequest = { ...(await readTargets(`${inputs}/points.csv`)), home, fence };
const lengths: number[] = [];
const control: PlanControl = {
  signal: new AbortController().signal,
  finish: new AbortController().signal,
  onProgress: ({ length }: Progress) => lengths.push(length),
  previous: undefined,
};
const result: PlanResult = await plan(request, { ...quick, wind: '3@200' }, control);
const { plan: tour, mission } = result;
assert.ok(mission);
assert.deepEqual(tour.visits.map(({ index }) => index).sort(), [0, 1, 2]);
for (const extension of ['.plan', '.waypoints', '.json', '.csv', '.geojson', '.kml', '.svg', '.html']) {
  await write(`tour${extension}`, result);
  const text: string = await format(extension, result);
  assert.ok(text.length > 0);
  assert.equal(await readFile(`tour${extension}`, 'utf8'), text);
}

// A flight is reviewed, and its profile serves as options.
const track: TrackPoint[] = await readTrack(`${inputs}/track.csv`);
const judged: Review = review({ ...tour, mission }, mission.predicted?.track ?? []);
assert.ok(track.length > 100);
assert.equal(judged.flown.misses.length, 3);
export const nextOptions: Options = { ...judged.profile, wind: judged.wind };

// Missions are uploaded: the planner's with its fence, and one that was built by hand.
const lists = new Set<string>();
const uploadControl: UploadControl = {
  fence: tour.request.fence,
  signal: new AbortController().signal,
  onProgress: ({ list }: UploadProgress) => lists.add(list),
};
const receipt: UploadResult = await upload(mission, vehicleUrl, { uploadFence: true, linkTimeout: 100 }, uploadControl);
assert.deepEqual([receipt.systemId, receipt.items, receipt.fenceItems], [1, mission.items.length, 4]);
assert.ok(lists.has('fence') && lists.has('mission'));
const byHand = await upload({ autopilot: bareMission.autopilot, items: bareMission.items }, vehicleUrl, {
  linkTimeout: 100,
});
assert.equal(byHand.items, 5);

// Failures carry their code.
const withCode = (code: ErrorCode) => (error: unknown) =>
  error instanceof PlannerError && error instanceof Error && error.name === 'PlannerError' && error.code === code;
await assert.rejects(plan({ targets: [] }), withCode(ErrorCode.BadInput));
await assert.rejects(plan(request, { ...quick, ceiling: 50 }), withCode(ErrorCode.NoPlan));
await assert.rejects(
  plan(request, quick, { signal: AbortSignal.abort(), previous: tour }),
  withCode(ErrorCode.Cancelled),
);
await assert.rejects(upload(mission, 'serial://no-such-device:57600'), withCode(ErrorCode.Link));
