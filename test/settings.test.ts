import { describe, expect, it } from 'vitest';
import { parseSettings, settingsSchema } from '../src/settings.js';

describe('settings', () => {
  it.each([
    [{ airspeed: -3 }, 'airspeed must be a number, at least 3 and at most 150, not -3.'],
    [{ turnRadius: NaN }, /^turnRadius must be a number, above 0.*not NaN/],
    [{ maxItems: 2.5 }, /maxItems must be a whole number/],
    [{ autopilot: 'inav' }, 'autopilot must be one of ardupilot, px4, not "inav".'],
    [{ fit: 'yes' }, 'fit must be true or false, not "yes".'],
    [{ home: '95,8,0' }, /^home must be LAT,LON,ALT.*not "95,8,0"/],
    [{ home: '47,,0' }, /^home must be/],
    [{ wind: '7' }, /^wind must be SPEED@FROM_DEG/],
    [{ turn_radius: 80 }, 'There is no setting turn_radius.'],
    [null, /object/],
  ])('refuse %o', (raw, message) => {
    expect(() => parseSettings(raw)).toThrow(message);
  });

  it('each have a description, and come through a second parse unchanged', () => {
    expect(Object.entries(settingsSchema.shape).filter(([, schema]) => !schema.description)).toEqual([]);
    const once = parseSettings({ wind: '7@270' });
    expect(parseSettings(once)).toEqual(once);
  });
});
