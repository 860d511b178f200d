import { expect, it } from 'vitest';
import { zoneMatters } from '../../src/model/height-band.js';
import type { BandLimit } from '../../src/model/request.js';

const home = { lat: 47, lon: 8, altitude: 430 };
const circle = { inclusion: false, center: { lat: 47.01, lon: 8 }, radius: 100 };
const from = (altitude: number, altitudeFrame: BandLimit['altitudeFrame']) => ({
  ...circle,
  band: { lower: { altitude, altitudeFrame } },
});

it.each([
  ['300 m above home', from(300, 'home'), false],
  ['300 m above home, given above sea level', from(730, 'sea'), false],
  ['only 20 m above the flight', from(550, 'sea'), true],
  ['below home', from(300, 'sea'), true],
  // Sea level lies some 48 m above the ellipsoid here.
  ['590 m above sea level', from(590, 'sea'), false],
  ['590 m above the ellipsoid', from(590, 'ellipsoid'), true],
  ['above terrain, which is not known', from(2000, 'terrain'), true],
  ['at FL 100', from(3048, 'pressure'), false],
  // At 960 hPa, FL 30 lies at about 470 m.
  ['at FL 30', from(914, 'pressure'), true],
  ['at the ground, and ends below the flight', { ...circle, band: { upper: from(20, 'home').band.lower } }, true],
])('tells whether a flight at 100 m keeps out of a zone that begins %s', (_, zone, matters) => {
  expect(zoneMatters(zone, 100, home)).toBe(matters);
});

it('keeps out wherever a height is not known', () => {
  expect(zoneMatters(from(3000, 'sea'), 100, { lat: 47, lon: 8 })).toBe(true);
  expect(zoneMatters(from(3000, 'sea'), undefined, home)).toBe(true);
  expect(zoneMatters(from(3000, 'sea'), NaN, home)).toBe(true);
});
