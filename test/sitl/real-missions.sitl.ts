// Missions planned from other people's files, and from inputs that once gave unsafe ones, on the real autopilots.
import { readdirSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { localPlane } from '../../src/earth/local-plane.js';
import {
  ErrorCode,
  plan,
  PlannerError,
  readTargets,
  upload,
  type Autopilot,
  type LatLon,
  type Mission,
  type Options,
  type PlanRequest,
  type Zone,
} from '../../src/index.js';
import { storedMissionOf } from '../../src/model/stored-mission.js';
import { describeShared, sharedPath } from '../support/shared.js';
import { roomKept } from './breaches.js';
import { modelErrors } from './model-error.js';
import { BINARIES, Simulator, type SimulatorOptions } from './simulator.js';
import { AUTOPILOTS } from './sortie.js';
import { flyToTheEnd, keepWhole, parametersOf } from './whole-flight.js';

const SEARCH = { iterations: 50, threads: 1 };

interface Flight extends Omit<SimulatorOptions, 'home'> {
  options?: Options;
  /** A fence is drawn this many metres outside home and the targets. */
  room?: number;
}

const TABLE = { home: '47,8,430' };
const LOW = { floor: 40, ceiling: 120 };

const FLIGHTS: Record<Autopilot, Record<string, Flight>> = {
  ardupilot: {
    'field/wpl/ap-cmac-circuit.txt': { room: 150, options: LOW },
    'field/wpl/ap-cmac-grid.txt': { room: 400, course: 180, wind: '6@210', options: LOW },
    'field/wpl/ap-cmac-turns.txt': { room: 200, options: { ceiling: 120 } },
    'field/wpl/qgc-missionplanner.waypoints': { room: 350, course: 0, options: { ...LOW, ending: 'land' } },
    'field/wpl/ap-terrain.txt': {},
    'field/wpl/ap-dalby-obc2016.txt': {
      model: 'vtol',
      options: { keepOrder: true, fence: sharedPath('field/fence/ap-dalby-obc2016-fence.txt'), turnHeight: 12 },
    },
    'field/plan/mavsdk-sample.plan': { room: 550, course: 180 },
    'field/plan/mavsdk-survey.plan': { model: 'vtol', room: 450, wind: '5@30', options: { ceiling: 70 } },
    'field/plan/qgc-section-test.plan': { room: 450, course: 90, options: { ceiling: 60, turnHeight: 25 } },
    'field/typed/mixed-frames.waypoints': { room: 300 },
    'faults/takeoff-to-10m.waypoints': { model: 'vtol', room: 150, options: LOW },
    'faults/vtol-land-from-200m.waypoints': { model: 'vtol', options: { floor: 150, ceiling: 220 } },
    'faults/way-home-sea.waypoints': { parameters: { RTL_AUTOLAND: 3 } },
    'faults/way-home-terrain.waypoints': { parameters: { RTL_AUTOLAND: 3 } },
    'faults/loiter-time.waypoints': { room: 450, parameters: { WP_LOITER_RAD: 150 } },
  },
  px4: {
    'field/plan/px4-fw-mission-1.plan': { room: 600 },
    'field/wpl/ap-cmac-circuit.txt': { room: 300, options: LOW },
    'field/wpl/qgc-missionplanner.waypoints': { room: 550, options: LOW },
    'faults/px4-vtol-nav-land.plan': { model: 'vtol' },
    'faults/points.csv': { model: 'vtol', room: 150, options: { ...TABLE, ...LOW, airframe: 'vtol' } },
  },
};

function boxAround({ home, targets }: PlanRequest, room: number): Zone {
  const { toLocal, toGeographic } = localPlane(home!);
  const points = [home!, ...(targets as LatLon[])].map(toLocal);
  const [[west, east], [south, north]] = (['x', 'y'] as const).map((axis) => {
    const values = points.map((point) => point[axis]);
    return [Math.min(...values) - room, Math.max(...values) + room];
  });
  const corners = [west, east, east, west].map((x, i) => ({ x, y: i < 2 ? south : north }));
  return { inclusion: true, polygon: corners.map(toGeographic) };
}

/** The autopilot's own fence, which would end the mission at a breach. */
function fenceParameters(autopilot: Autopilot, hasZones: boolean, ceiling?: number): Record<string, number> {
  if (autopilot === 'px4') return { GF_ACTION: 3, GF_MAX_VER_DIST: ceiling ?? 0 };
  const type = (hasZones ? 4 : 0) + (ceiling ? 1 : 0);
  return type ? { FENCE_ENABLE: 1, FENCE_TYPE: type, FENCE_ALT_MAX: ceiling ?? 100 } : {};
}

/** A mission that starts in the air has no home, and the aircraft then stands under its first item. */
function placeOf({ home, items: [first] }: Mission) {
  const { lat, lon, altitude = 0 } = home ?? { lat: first.x / 1e7, lon: first.y / 1e7, altitude: 0 };
  return { lat, lon, altitude };
}

describeShared('real files', () => {
  describe.each(AUTOPILOTS)('%s flies within its limits', (autopilot) => {
    it.for(Object.entries(FLIGHTS[autopilot]))('%s', async ([file, flight]) => {
      const { room, wind, course = 0 } = flight;
      const options = { ...SEARCH, ...flight.options, autopilot, wind, runwayCourse: course };
      const read = await readTargets(sharedPath(file), options);
      // PX4's simulated plane stalls after a takeoff from high ground.
      const given = read.home ?? { lat: 47, lon: 8, altitude: 430 };
      const home = { ...given, altitude: autopilot === 'px4' ? 0 : (given.altitude ?? 0) };
      const request = {
        ...read,
        home,
        aircraft: { parameters: await parametersOf(autopilot, flight) },
        ...(room && { fence: { zones: [boxAround({ ...read, home }, room)] } }),
      };
      const result = await plan(request, options);
      if (result.missionError) throw result.missionError;
      const mission = result.mission!;
      const { fence } = result.plan.request;
      const zones = fence?.zones ?? [];
      const parameters = { ...flight.parameters, ...fenceParameters(autopilot, zones.length > 0, options.ceiling) };
      const checked = storedMissionOf(result.plan, mission);

      const { track, breaches } = await Simulator.run(autopilot, { ...flight, home, parameters }, async (simulator) => {
        await upload(mission, simulator.url, { linkTimeout: 30, uploadFence: zones.length > 0 }, { fence });
        await flyToTheEnd(simulator, mission).finally(() => keepWhole(`${autopilot} ${file}`, checked, simulator));
        return simulator;
      });

      const kept = roomKept(mission, zones, track);
      const errors = await modelErrors(checked, track);
      const worst = (of: 'aside' | 'above' | 'below') => `${Math.max(...errors.map((e) => e[of])).toFixed(0)} m ${of}`;
      console.log(
        `${mission.items.length} items, ${(track.length / 10).toFixed(0)} s. In hand:`,
        Object.entries(kept)
          .flatMap(([limit, metres]) => (metres < Infinity ? `${limit} ${metres.toFixed(1)}` : []))
          .join(', '),
        `(the check gave ${mission.leastRoom?.toFixed(1)}). From the model: ${worst('aside')}, ${worst('above')}, ${worst('below')}`,
      );
      expect(Math.max(...track.map(({ item }) => item))).toBeGreaterThanOrEqual(mission.items.length - 2);
      expect(breaches).toBe(0);
      expect(Object.entries(kept).filter(([, metres]) => metres < 0)).toEqual([]);
    });
  });

  describe.runIf(BINARIES.ardupilot)('ardupilot stores', () => {
    const files = readdirSync(sharedPath('field'), { recursive: true, encoding: 'utf8' });
    it.for(files.filter((file) => file.includes('/')).sort())('%s', async (file, { skip }) => {
      const options = { ...SEARCH, iterations: 5 };
      const { mission, missionError } = await readTargets(sharedPath(`field/${file}`))
        .then(async (request) => {
          const settings = { ...options, autopilot: 'ardupilot' } as const;
          const result = await plan(request, settings);
          if (!result.mission || result.mission.vehicle?.airframe === 'vtol') return result;
          // A file's own speed is not the simulator's, and an upload refuses a mission made for another aircraft.
          return plan(
            { ...request, aircraft: { ...request.aircraft, parameters: await parametersOf('ardupilot', {}) } },
            settings,
          );
        })
        .catch((error: unknown) => {
          if (!(error instanceof PlannerError) || error.code === ErrorCode.Internal) throw error;
          return { mission: undefined, missionError: error };
        });
      if (!mission) return skip(missionError?.message.slice(0, 100) ?? 'It has no place on the earth.');
      const model = mission.vehicle?.airframe ?? 'plane';
      // An upload resolves only once the mission has been read back.
      await Simulator.run('ardupilot', { model, home: placeOf(mission), speedup: 20 }, ({ url }) =>
        expect(upload(mission, url, { linkTimeout: 30 })).resolves.toBeDefined(),
      );
    });
  });
});
