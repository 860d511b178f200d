import { firstValueFrom, lastValueFrom } from 'rxjs';
import { describe, expect, it, onTestFinished } from 'vitest';
import { readParameters } from '../../src/link/parameters.js';
import { readHome, watchVehicle } from '../../src/link/telemetry.js';
import { uploadMission } from '../../src/link/upload.js';
import { withVehicle } from '../../src/link/vehicle.js';
import { missionOf, settings } from './missions.js';
import { radio } from './radio.js';
import { simulatedVehicle } from './simulated-vehicle.js';

async function flyingVehicle(options = {}) {
  const vehicle = await simulatedVehicle(options);
  onTestFinished(vehicle.close);
  vehicle.position = { lat: 470000000, lon: 80000000, alt: 550_000, relativeAlt: 100_000, vx: -1200, vy: -1200 };
  return vehicle;
}

describe('a vehicle', () => {
  it('gives its position and its course over the ground', async () => {
    const { url } = await flyingVehicle();
    expect(await firstValueFrom(watchVehicle(url, settings))).toMatchObject({
      ...{ lat: 47, lon: 8, altitude: 100, altitudeAboveSea: 550, course: 225 },
      groundSpeed: expect.closeTo(12 * Math.SQRT2),
    });
  });

  it('is followed during and after an upload, on one connection', async () => {
    const vehicle = await flyingVehicle();
    let heard = 0;
    // The vehicle answers only the socket that spoke last, so a second connection would starve the first.
    const subscription = watchVehicle(vehicle.url, settings).subscribe(() => heard++);
    onTestFinished(() => subscription.unsubscribe());
    const uploads = [40, 50].map((count) => uploadMission(missionOf('ardupilot', count), vehicle.url, settings));
    const outcomes = await Promise.allSettled(uploads);
    expect(outcomes).toMatchObject([{ value: { items: 40 } }, { reason: { message: /Another upload/ } }]);
    const before = heard;
    await expect.poll(() => heard, { timeout: 10_000 }).toBeGreaterThan(before);
  });

  it('ends its positions with an error when it falls silent', async () => {
    const vehicle = await flyingVehicle();
    const positions = watchVehicle(vehicle.url, { linkTimeout: 2 });
    const ended = lastValueFrom(positions);
    await firstValueFrom(positions);
    vehicle.stop();
    await expect(ended).rejects.toThrow('The link is dead');
  });

  it('gives the parameters that it has and its home, through 30% loss', async () => {
    const parameters = { FW_AIRSPD_TRIM: 15.3, FW_R_LIM: 50, MIS_TKO_LAND_REQ: 2 };
    const vehicle = await flyingVehicle({ autopilot: 'px4', parameters });
    vehicle.home = { lat: 47.1, lon: -8.2, altitude: 488 };
    const link = await radio(vehicle.port, { loss: 0.3 });
    onTestFinished(link.close);
    await withVehicle(link.url, settings, undefined, async (found) => {
      expect(await readParameters(found, [...Object.keys(parameters), 'FW_L1_PERIOD'])).toEqual(parameters);
      expect(await readHome(found)).toEqual(vehicle.home);
    });
  });
});
