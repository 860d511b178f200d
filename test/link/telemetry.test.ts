import { minimal } from 'node-mavlink';
import { filter, firstValueFrom, lastValueFrom, Subject } from 'rxjs';
import { describe, expect, it } from 'vitest';
import { readParameters } from '../../src/link/parameters.js';
import { readHome, watchVehicle } from '../../src/link/telemetry.js';
import { uploadMission } from '../../src/link/upload.js';
import { withVehicle } from '../../src/link/vehicle.js';
import { useVirtualClock } from '../support/virtual-clock.js';
import { missionOf, settings } from './missions.js';
import { virtualVehicle } from './virtual-link.js';

useVirtualClock();

function flyingVehicle(options = {}, faults = {}) {
  const { vehicle, url } = virtualVehicle(options, faults);
  vehicle.position = { lat: 470000000, lon: 80000000, alt: 550_000, relativeAlt: 100_000, vx: -1200, vy: -1200 };
  return { vehicle, url };
}

describe('a vehicle', () => {
  it('gives its position and its course over the ground', async () => {
    const { url } = flyingVehicle();
    expect(await firstValueFrom(watchVehicle(url, settings))).toMatchObject({
      ...{ lat: 47, lon: 8, altitude: 100, altitudeAboveSea: 550, course: 225 },
      groundSpeed: expect.closeTo(12 * Math.SQRT2),
    });
  });

  it.each(['ardupilot', 'px4'])(
    'gives the wind that %s estimates, as the way that the air moves',
    async (autopilot) => {
      const { vehicle, url } = flyingVehicle({ autopilot });
      vehicle.wind = { speed: 6, from: 300 };
      const { wind } = await firstValueFrom(watchVehicle(url, settings).pipe(filter((position) => !!position.wind)));
      expect(wind).toEqual({ east: expect.closeTo(5.2, 1), north: expect.closeTo(-3, 1) });
    },
  );

  it('is followed during and after an upload, on one connection', async () => {
    const { url } = flyingVehicle();
    const heard = new Subject();
    // The vehicle answers only the connection that spoke last, so a second would starve the first.
    const subscription = watchVehicle(url, settings).subscribe(heard);
    const uploads = [40, 50].map((count) => uploadMission(missionOf('ardupilot', count), url, settings));
    const outcomes = await Promise.allSettled(uploads);
    expect(outcomes).toMatchObject([{ value: { items: 40 } }, { reason: { message: /Another upload/ } }]);
    expect(await firstValueFrom(heard)).toMatchObject({ lat: 47, lon: 8 });
    subscription.unsubscribe();
  });

  it('ends its positions with an error when it falls silent', async () => {
    const { vehicle, url } = flyingVehicle();
    const positions = watchVehicle(url, { linkTimeout: 2 });
    const ended = lastValueFrom(positions);
    await firstValueFrom(positions);
    vehicle.stop();
    await expect(ended).rejects.toThrow('The link is dead');
  });

  it.each([1, 2, 3, 4, 5])(
    'gives the parameters that it has and its home, through 30%% loss (seed %i)',
    async (seed) => {
      const parameters = { FW_AIRSPD_TRIM: 15.3, FW_R_LIM: 50, MIS_TKO_LAND_REQ: 2 };
      const { vehicle, url } = flyingVehicle({ autopilot: 'px4', parameters }, { loss: 0.3, seed });
      vehicle.home = { lat: 47.1, lon: -8.2, altitude: 488 };
      await withVehicle(url, settings, undefined, async (found) => {
        expect(await readParameters(found, [...Object.keys(parameters), 'FW_L1_PERIOD'])).toEqual(parameters);
        expect(await readHome(found)).toEqual(vehicle.home);
      });
    },
  );

  it.for([
    ['falls silent for 6 s', () => [], 6000],
    ['is heard and does not answer for 2 s', (data) => (data instanceof minimal.Heartbeat ? [data] : []), 2000],
  ] as const)('gives its parameters and its home when on a fast link it %s', async ([, fault, ms]) => {
    const { vehicle, url } = flyingVehicle({ parameters: { WP_RADIUS: 50 }, home: { lat: 47, lon: 8, altitude: 1 } });
    const { rewrite } = vehicle;
    const breakDown = () => {
      vehicle.rewrite = fault;
      setTimeout(() => (vehicle.rewrite = rewrite), ms);
    };
    await withVehicle(url, settings, undefined, async (found) => {
      // The link learns here how fast it is.
      await readParameters(found, ['WP_RADIUS']);
      breakDown();
      expect(await readHome(found)).toEqual(vehicle.home);
      breakDown();
      expect(await readParameters(found, ['WP_RADIUS'])).toEqual({ WP_RADIUS: 50 });
    });
  });

  it('costs only a few round trips for the names that it lacks', async () => {
    const { url } = flyingVehicle({ parameters: { WP_RADIUS: 50 } }, { delayMs: 10 });
    await withVehicle(url, settings, undefined, async (found) => {
      const askedAt = performance.now();
      await readParameters(found, ['WP_RADIUS', 'TRIM_ARSPD_CM', 'LIM_ROLL_CD']);
      expect(performance.now() - askedAt).toBeLessThan(1000);
    });
  });
});
