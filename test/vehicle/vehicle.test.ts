import { fileURLToPath } from 'node:url';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readConfig } from '../../src/formats/index.js';
import { parseSettings } from '../../src/settings.js';
import { settingsFromParameters } from '../../src/vehicle/parameters.js';
import { followableRadius, profileOf, vehicleOf } from '../../src/vehicle/vehicle.js';

const request = { targets: [{ x: 0, y: 0 }] };

describe('the followable radius', () => {
  it('is the 69 m at which fitted missions were seen to work on stock ArduPlane', () => {
    expect(Math.abs(followableRadius(vehicleOf({}), request) - 69)).toBeLessThanOrEqual(1);
  });

  it('is at least twice that of a coordinated turn downwind', () => {
    const between = (min: number, max: number) => fc.integer({ min, max });
    const autopilots = fc.constantFrom('ardupilot' as const, 'px4' as const);
    fc.assert(
      fc.property(
        autopilots,
        between(12, 60),
        between(10, 80),
        between(0, 9),
        (autopilot, airspeed, bankAngle, wind) => {
          const vehicle = vehicleOf({ autopilot, airspeed, bankAngle, wind: `${wind}@120` });
          const coordinated = (airspeed + wind) ** 2 / (9.81 * Math.tan((bankAngle * Math.PI) / 180));
          expect(followableRadius(vehicle, request)).toBeGreaterThanOrEqual(2 * coordinated);
        },
      ),
    );
  });

  it('allows for the highest speed that the input commands', () => {
    const state = [{ command: 178, frame: 2, params: [0, 30, -1, 0, 0, 0, 0] }];
    const fast = followableRadius(vehicleOf({ airspeed: 30, turnEfficiency: 0.7 }), request);
    expect(followableRadius(vehicleOf({ turnEfficiency: 0.7 }), { targets: [{ x: 0, y: 0, state }] })).toBe(fast);
  });

  it('refuses wind that the aircraft cannot fly against', () => {
    expect(() => followableRadius(vehicleOf({ wind: '21@0' }), request)).toThrow(/21 m\/s.*22 m\/s.*20 m\/s at most/);
  });
});

describe("a vehicle's parameters", () => {
  it('are read under their old names and their new ones', () => {
    const expected = { autopilot: 'ardupilot', airspeed: 18.5, bankAngle: 45 };
    expect(settingsFromParameters({ TRIM_ARSPD_CM: 1850, LIM_ROLL_CD: 4500 })).toEqual(expected);
    expect(settingsFromParameters({ AIRSPEED_CRUISE: 18.5, TRIM_ARSPD_CM: 1200, ROLL_LIMIT_DEG: 45 })).toEqual(
      expected,
    );
  });

  it('tell PX4 from ArduPilot, and say nothing of a copter', () => {
    expect(settingsFromParameters(new Map([['FW_R_LIM', 40]]))).toEqual({ autopilot: 'px4', bankAngle: 40 });
    expect(settingsFromParameters({ WPNAV_SPEED: 500 })).toEqual({});
  });
});

it.each([
  ['arduplane-sitl', 'ardupilot', { turnEfficiency: 0.69, rollLag: 0.1 }],
  ['px4-sitl', 'px4', {}],
] as const)('the profile %s states the defaults, but for what was measured', async (name, autopilot, measured) => {
  const path = fileURLToPath(new URL(`../../config/vehicles/${name}.yaml`, import.meta.url));
  expect(parseSettings(await readConfig(path))).toMatchObject(profileOf({ autopilot, ...measured }));
});
