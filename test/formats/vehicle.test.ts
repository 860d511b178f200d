import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { readConfig, readTrack, readVehicleParams } from '../../src/formats/index.js';
import { describeShared, sharedPath } from '../support/shared.js';
import { scratch } from './files.js';

const { file } = scratch();

describe('a parameter file', () => {
  it.each([
    '#NOTE: saved today\nWP_RADIUS,50\r\nNAVL1_DAMPING,0.75\n',
    'WP_RADIUS        50.000000 # metres\nNAVL1_DAMPING    0.75 @READONLY\n',
    'param set-default WP_RADIUS 50\nparam set NAVL1_DAMPING 0.75',
    'wp_radius;0x32\nnavl1_damping;0,75',
    '# Vehicle-Id Component-Id Name Value Type\n1\t1\tWP_RADIUS\t50\t4\n1\t100\tWP_RADIUS\t9\t4\n1\t1\tNAVL1_DAMPING\t0.750000000\t9',
  ])('may be %j', async (text) => {
    expect(Object.fromEntries(await readVehicleParams(file('params', text)))).toEqual({
      WP_RADIUS: 50,
      NAVL1_DAMPING: 0.75,
    });
  });

  it('is refused with the line and the value', async () => {
    await expect(readVehicleParams(file('params', 'A,1\nWP_RADIUS,wide'))).rejects.toThrow(
      /line 2: WP_RADIUS .* "wide"/,
    );
  });
});

describe('a config file', () => {
  const section = (key: string, radius = 80) => `${key}: {ros__parameters: {turn_radius: ${radius}}}\n`;

  it.each([
    ...['planner', '/planner', '/**', '/*', '/**/planner', '/uav1/planner', 'renamed'].map((key) => section(key)),
    'uav1:\n  planner:\n    ros__parameters:\n      turn_radius: 80',
    section('/**', 50) + section('planner') + section('camera', 20),
    'turn-radius: 80',
  ])('may be %j', async (text) => {
    expect(await readConfig(file('config.yaml', text))).toEqual({ turnRadius: 80 });
  });

  it('for two planners is refused', async () => {
    const path = file('config.yaml', section('/uav1/planner') + section('/uav2/planner', 50));
    await expect(readConfig(path)).rejects.toThrow('"/uav1/planner", "/uav2/planner"');
  });
});

describe('a track', () => {
  it.each([
    't,lat,lon,alt\n9,0,0,0\n10,47,8,50\n10,47,8,50\n10.5,47.001,8,50',
    'Time (ms);Longitude;Latitude\n10000;8;47\n10500;8;47,001',
    'time_boot_ms,lat,lon\n10000,470000000,80000000\n10500,470010000,80000000',
    'timestamp,lat,lon\n1790000000000000,47,8\n1790000000500000,47.001,8',
    'time,lat,lon\n2026-05-01T12:00:00Z,47,8\n2026-05-01T12:00:00.5Z,47.001,8',
    'time,lat,lon\n12:00:59.7,47,8\n12:01:00.2,47.001,8',
  ])('may be %j', async (text) => {
    const track = await readTrack(file('track', text));
    expect(track).toMatchObject([
      { lat: 47, lon: 8 },
      { lat: 47.001, lon: 8 },
    ]);
    expect(track[1].seconds - track[0].seconds).toBeCloseTo(0.5, 5);
  });

  it('has no height above home from one above sea level', async () => {
    expect(await readTrack(file('track', 't,lat,lon,alt_msl\n0,47,8,530'))).toEqual([{ seconds: 0, lat: 47, lon: 8 }]);
  });

  it.each([
    ['lat,lon\n47,8', /columns for the time/],
    ['t,lat,lon\n2,47,8\n1,47,8', /line 3: the time goes back, to "1"/],
    ['t,lat,lon\n2,0,0', /no positions/],
  ])('is not %j', async (text, message) => {
    await expect(readTrack(file('track', text))).rejects.toThrow(message);
  });
});

describeShared('a recorded flight', () => {
  it('has a point for each row', async () => {
    const path = sharedPath('flights/ardupilot-fitted/track.csv');
    const track = await readTrack(path);
    expect(track).toHaveLength(readFileSync(path, 'utf8').trim().split('\n').length - 1);
    expect(track[0]).toEqual({ seconds: 27.08, lat: 47.0000017, lon: 8, altitude: 0.1 });
  });
});
