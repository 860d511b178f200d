// What the real autopilots say of themselves, and what they keep of a fence and rally points.
import { describe, expect, it } from 'vitest';
import { plan, upload, type Options } from '../../src/index.js';
import { reportFrom, withVehicleFacts } from '../../src/library/connected/from-vehicle.js';
import { parseSettings } from '../../src/settings.js';
import { at } from '../link/vehicles.js';
import { BINARIES, HOME, Simulator } from './simulator.js';

const targets = [at(300, 500), at(700, 900), at(-200, 1100)];
const fence = { zones: [{ inclusion: true, center: HOME, radius: 4000 }] };
const rallyPoints = [{ ...at(0, 600), altitude: 60 }];
const link = { linkTimeout: 60 };

for (const [autopilot, model] of [
  ['ardupilot', 'plane'],
  ['ardupilot', 'vtol'],
  ['px4', 'plane'],
  ['px4', 'vtol'],
] as const) {
  describe.skipIf(!BINARIES[autopilot])(`the ${model} of ${autopilot}`, () => {
    const parameters = autopilot === 'ardupilot' ? { FENCE_ENABLE: 1, RTL_AUTOLAND: 2 } : undefined;

    it('answers every question, is sent no mission of the other kind, and has its rally points replaced', () =>
      Simulator.run(autopilot, { model, parameters, speedup: 2 }, async ({ url }) => {
        const ask = () => reportFrom(url, parseSettings(link));
        const report = await ask();
        const { request, options } = withVehicleFacts<Options>({ targets }, { threads: 1, iterations: 20 }, report);
        const own = (await plan(request, options)).mission!;
        expect(own.vehicle!.airframe).toBe(model);

        const airframe = model === 'vtol' ? 'plane' : 'vtol';
        const other = (await plan({ targets, home: HOME }, { ...options, airframe })).mission!;
        await expect(upload(other, url, link)).rejects.toThrow(`and the vehicle is a ${model.replace('vtol', 'VTOL')}`);

        const sending = { ...link, uploadFence: true };
        const { warnings } = await upload(own, url, sending, { fence, rallyPoints });
        expect(warnings.join('\n')).not.toMatch(/assumed|no home|not give|would miss/);
        expect(await ask()).toMatchObject({ fence: [{ param1: 4000 }], rally: [{ z: 60 }] });
        await upload(own, url, sending, { fence });
        expect((await ask()).rally).toEqual([]);
      }));
  });
}
