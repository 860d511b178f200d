import { describe, expect, it } from 'vitest';
import { convertAltitude, missingFact } from '../../src/earth/altitude.js';
import { heightAt } from '../../src/earth/profile.js';

describe('altitude frames', () => {
  it("converts between home and sea level by home's height", () => {
    expect(convertAltitude(100, 'home', 'sea', { homeAltitude: 430 })).toBe(530);
    expect(convertAltitude(530, 'sea', 'home', { homeAltitude: 430 })).toBe(100);
  });

  // Test points that NGA publishes with EGM96.
  it.each([
    [38.628155, -90.220845, -31.628],
    [-14.621217, -54.978886, -2.969],
    [46.874319, 102.448729, -43.575],
    [-23.617446, 133.874712, 15.871],
  ])('knows the geoid at %f, %f', (lat, lon, geoid) => {
    expect(Math.abs(convertAltitude(0, 'sea', 'ellipsoid', { position: { lat, lon } })! - geoid)).toBeLessThan(0.15);
  });

  it.each([
    ['terrain', 'home', { homeAltitude: 430 }, /terrain/],
    ['sea', 'home', {}, /home's height/],
    ['ellipsoid', 'sea', {}, /latitude and longitude/],
  ] as const)('says what is missing from %s to %s', (from, to, facts, reason) => {
    expect(convertAltitude(100, from, to, facts)).toBeUndefined();
    expect(missingFact(from, to, facts)).toMatch(reason);
  });
});

describe('a profile', () => {
  const profile = [
    { distance: 0, altitude: 50, altitudeFrame: 'home' },
    { distance: 100, altitude: 60, altitudeFrame: 'home' },
    { distance: 300, altitude: 80, altitudeFrame: 'terrain' },
  ] as const;

  it('is even between corners and level beyond its ends', () => {
    expect([-5, 0, 25, 100, 999].map((at) => heightAt(profile, at).altitude)).toEqual([50, 50, 52.5, 60, 80]);
  });

  it('never blends two frames', () => {
    expect(heightAt(profile, 101)).toEqual({ altitude: 80, altitudeFrame: 'terrain' });
  });
});
