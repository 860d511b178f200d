import { describe, expect, it } from 'vitest';
import { offsetsFrom } from '../../src/geometry/track-offset.js';
import { headingTo } from '../../src/geometry/pose.js';
import { estimate } from '../../src/review/estimate.js';
import type { Vehicle } from '../../src/vehicle/aircraft.js';
import { trackThrough } from '../../src/vehicle/flight.js';
import { vehicleOf } from '../../src/vehicle/vehicle.js';
import { describeShared } from '../support/shared.js';
import { recording, RECORDINGS } from './recordings.js';

const names = Object.keys(RECORDINGS) as (keyof typeof RECORDINGS)[];

function rmsOf(name: (typeof names)[number], changes: Partial<Vehicle> = {}) {
  const { vehicle, stops, track } = recording(name);
  const model = trackThrough({ ...vehicle, ...changes }, { x: 0, y: 400, heading: Math.PI / 2 }, stops);
  return Math.sqrt(track.map(offsetsFrom(model)).reduce((sum, stray) => sum + stray ** 2, 0) / track.length);
}

describeShared('the guidance models, against flights in SITL', () => {
  it.each(names)('reproduce %s within 3 m RMS', (name) => {
    expect(rmsOf(name)).toBeLessThan(3);
  });

  it('do not with the wrong period, or without the wind', () => {
    expect(rmsOf('ardupilot-samples', { navPeriod: 8 })).toBeGreaterThan(3);
    expect(rmsOf('ardupilot-samples-lead35-period8-wind7', { wind: { east: 0, north: 0 } })).toBeGreaterThan(1.5);
  });

  it('give back the wind, the airspeed and the turn efficiency of a flight, from wrong guesses', () => {
    const { stops, track } = recording('ardupilot-samples-lead35-period8-wind7');
    const guess = vehicleOf({ navPeriod: 8, turnEfficiency: 1, rollLag: 0.6 });
    const { vehicle, rms } = estimate(guess, [
      { start: { ...stops[0], heading: headingTo(stops[0], stops[1]) }, waypoints: stops, track },
    ])!;
    expect(Math.hypot(vehicle.wind.east - 7, vehicle.wind.north)).toBeLessThan(0.7);
    expect(Math.abs(vehicle.airspeed - 22.5)).toBeLessThan(0.5);
    expect(Math.abs(vehicle.turnEfficiency - 0.72)).toBeLessThan(0.06);
    expect(rms).toBeLessThan(2);
  });
});

describe.each(['ardupilot', 'px4'] as const)('the model of %s', (autopilot) => {
  it('makes good a crosswind leg at the speed that the wind triangle gives', () => {
    const vehicle = vehicleOf({ autopilot, airspeed: 25, wind: '7@270' });
    const stops = [0, 48_000].map((y, item) => ({ x: 0, y, lead: 1, airspeed: 25, item }));
    const track = trackThrough(vehicle, { x: 0, y: 0, heading: Math.PI / 2 }, stops);
    expect(track.at(-1)!.seconds).toBeCloseTo(48_000 / 24, -0.5);
    expect(Math.max(...track.map(({ x }) => Math.abs(x)))).toBeLessThan(0.1);
  });
});
