import { beforeAll, describe, expect, it } from 'vitest';
import { localPlane } from '../../src/earth/local-plane.js';
import { offsetsFrom } from '../../src/geometry/track-offset.js';
import { plan, type Options, type PlanRequest, type PlanResult } from '../../src/index.js';
import { checkStored } from '../../src/library/checking/check-stored.js';
import { fromItem } from '../../src/mavlink/items.js';
import { Random } from '../../src/solver/random.js';
import { trackThrough, waypointsOf } from '../../src/vehicle/flight.js';
import { vehicleOf, type VehicleDescription } from '../../src/vehicle/vehicle.js';

const home = { lat: 47, lon: 8, altitude: 0 };
const plane = localPlane(home);
const at = (x: number, y: number) => plane.toGeographic({ x, y });
const random = new Random(5);
const targets = Array.from({ length: 12 }, () => at(random.next() * 500 - 250, 500 + random.next() * 500));
const quick = (options: Options = {}, request: Partial<PlanRequest> = {}) =>
  plan({ targets, home, ...request }, { iterations: 50, threads: 1, ...options });
const EXACT = { windError: 0, turnEfficiency: 0.74 };

/** How near to each target the model comes, as another aircraft or in another wind. */
function passes({ plan: tour, mission }: PlanResult, truth: VehicleDescription) {
  const vehicle = vehicleOf({ ...mission!.vehicle, ...truth });
  const waypoints = waypointsOf(mission!.items.map(fromItem), plane, vehicle, home).slice(1);
  const offsetOf = offsetsFrom(trackThrough(vehicle, { x: 0, y: 0, heading: Math.PI / 2 }, waypoints));
  return tour.visits.map(({ index }) => Math.abs(offsetOf(plane.toLocal(targets[index]))));
}

/** None of them is a case that the fit or the bounds fly. */
const WITHIN = [10, 100, 200, 290].flatMap((from) =>
  [0.71, 0.86].map((turnEfficiency) => ({ wind: `2.7@${from}`, turnEfficiency })),
);
const worstOf = (result: PlanResult) => Math.max(...WITHIN.flatMap((truth) => passes(result, truth)));

describe('a mission for a range', () => {
  let ranged: PlanResult;
  let exact: PlanResult;
  beforeAll(async () => {
    ranged = await quick();
    exact = await quick({ ...EXACT, turnRadius: ranged.plan.turnRadius });
  });

  it('misses by far less in that range than one for a single wind and aircraft, at the same radius', () => {
    expect(worstOf(ranged)).toBeLessThan(0.65 * worstOf(exact));
  });

  it('passes each target within its bound, which a measured aircraft in a known wind narrows', () => {
    const bounds = ranged.mission!.predicted!.missBounds!;
    for (const truth of WITHIN) expect(passes(ranged, truth).filter((miss, i) => miss > bounds[i])).toEqual([]);
    expect(Math.max(...bounds)).toBeLessThan(2 * worstOf(ranged));
    const narrowed = exact.mission!.predicted!.missBounds!;
    expect(narrowed.filter((bound, i) => bound >= bounds[i])).toEqual([]);
    // The first target follows the take-off, and its bound depends on which target the tour begins with.
    expect(Math.max(...narrowed.slice(1))).toBeLessThan(4);
    expect([ranged, exact].map(({ mission }) => mission!.doubt)).toMatchObject([
      { wind: 3, measured: false },
      { wind: 0, measured: true },
    ]);
  });

  it('has a wider radius for a wider range, unless one is set', async () => {
    const radiusOf = async (options: Options) => (await quick({ fit: false, ...options })).plan.turnRadius;
    const radii = await Promise.all([EXACT, { windError: 0 }, {}, { windError: 6 }].map(radiusOf));
    expect(new Set(radii).size).toBe(4);
    expect(radii).toEqual(radii.toSorted((a, b) => a - b));
    expect(await radiusOf({ turnRadius: 70, windError: 6 })).toBe(70);
  });

  it("keeps inside the targets' radius, and says so where that is too small", async () => {
    const wide = await quick({ visitRadius: 25 });
    expect(worstOf(wide)).toBeLessThan(25);
    expect(wide.plan.length).toBeLessThan(ranged.plan.length);
    expect([wide.plan.request.targets[0].radius, wide.plan.warnings]).toEqual([25, []]);
    expect((await quick({ visitRadius: 1 })).plan.warnings.join()).toMatch(/12 of the targets may be passed outside/);
  });

  it('warns of a range that the aircraft cannot fly against', async () => {
    const { plan: tour, mission } = await quick({ wind: '18@0', fit: false }, { targets: targets.slice(0, 2) });
    expect(tour.warnings.join()).toMatch(/the wind may reach 21 m\/s/);
    expect(mission!.predicted!.missBounds!.every(Number.isFinite)).toBe(true);
  });

  it('is checked against the fence over that range', async () => {
    const { mission } = exact;
    // A fence 4 m north of the likeliest track. A waypoint may lie beyond it, which is another finding.
    const north = 4 + Math.max(...mission!.predicted!.track.map((place) => plane.toLocal(place).y));
    const polygon = [at(-2000, -2000), at(2000, -2000), at(2000, north), at(-2000, north)];
    const fenced = { ...mission!, fence: { zones: [{ inclusion: true, polygon }] } };
    const findingsWith = async (windError?: number) =>
      (await checkStored(fenced, { fenceMargin: 0, windError })).findings.filter(
        ({ rule, message }) => rule === 'fence' && !/ lies /.test(message),
      );
    expect(await findingsWith()).toEqual([]);
    expect((await findingsWith(12))[0]).toMatchObject({
      severity: 'error',
      message: expect.stringMatching(/in a wind of 12@\d+, which windError allows/),
    });
  });
});

describe('the aircraft', () => {
  const vehicleWith = async (options: Options, parameters?: Record<string, number>) => {
    const { mission } = await quick(
      { fit: false, ...options },
      { targets: targets.slice(0, 2), aircraft: { parameters } },
    );
    return { ...mission!.vehicle!, ...mission! };
  };

  // The standard atmosphere has 1.038 kg/m³ at 1,700 m, and 1.225 at sea level.
  it('flies faster than its parameter says in thin air, and a set airspeed is true already', async () => {
    const high = { home: '47,8,1600' };
    expect((await vehicleWith(high, { AIRSPEED_CRUISE: 20 })).airspeed).toBeCloseTo(20 * Math.sqrt(1.225 / 1.038), 1);
    expect(await vehicleWith(high)).toMatchObject({ airspeed: 23.9, assumed: { airspeed: 23.9 } });
    expect((await vehicleWith({ ...high, airspeed: 20 })).airspeed).toBe(20);
  });

  it('has a speed that is in doubt where it has no airspeed sensor', async () => {
    const [sensed, unsensed] = await Promise.all(
      [1, 0].map((ARSPD_USE) => vehicleWith({}, { AIRSPEED_CRUISE: 22, ARSPD_USE })),
    );
    expect([sensed.doubt!.airspeed, unsensed.doubt!.airspeed, unsensed.airspeedSensor]).toEqual([0, 0.15, false]);
    expect(unsensed.predicted!.seconds).not.toBe(sensed.predicted!.seconds);
  });

  it('leaves its waypoints at 0.32 × airspeed × period × damping with the parameters of PX4 up to 1.16', async () => {
    const parameters = { FW_AIRSPD_TRIM: 15, NPFG_PERIOD: 10, NPFG_DAMPING: 0.7, NAV_ACC_RAD: 10 };
    expect((await vehicleWith({}, parameters)).waypointRadius).toBe(10);
    expect((await vehicleWith({}, { ...parameters, NPFG_WIND_REG: 1 })).waypointRadius).toBe(34);
  });
});
