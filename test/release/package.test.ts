import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { fixture, inCheckout, readJson, readText } from './checkout.js';

describe('the released package', () => {
  it('keeps its name, entry points and shipped folders', () => {
    expect(readJson(inCheckout('package.json'))).toMatchObject({
      name: 'dubins-planner',
      type: 'module',
      exports: { '.': { types: './dist/index.d.ts', default: './dist/index.js' } },
      bin: { 'dubins-planner': 'dist/cli/main.js' },
      files: expect.arrayContaining(['dist', 'config', 'examples']),
    });
    expect(readText(inCheckout('package.xml'))).toContain('<name>dubins_planner</name>');
  });

  it.each([
    'config/loopback.xml',
    'config/planner.rviz',
    'config/planner.yaml',
    'config/vehicles/arduplane-sitl.yaml',
    'config/vehicles/px4-sitl.yaml',
    'examples/fenced.geojson',
    'examples/field.csv',
    'examples/survey.csv',
  ])('ships %s', (path) => {
    expect(existsSync(inCheckout(path))).toBe(true);
  });

  // A changed interface breaks recorded bags and built subscribers. Add a new file in its place.
  it.each(Object.entries(readJson(fixture('surface/interfaces.json'))))('never changes %s', (path, sha256) => {
    expect(
      createHash('sha256')
        .update(readFileSync(inCheckout(path)))
        .digest('hex'),
    ).toBe(sha256);
  });

  it('keeps its launch arguments and their defaults', () => {
    const declared = readText(inCheckout('launch/planner.launch.py')).matchAll(
      /DeclareLaunchArgument\(\s*'(\w+)',\s*default_value=('[^']*'|\w+)/g,
    );
    expect(Object.fromEntries([...declared].map(([, name, fallback]) => [name, fallback]))).toMatchObject({
      turn_radius: "''",
      config: expect.any(String),
      namespace: "''",
      file: "''",
      rviz: "'false'",
    });
  });
});
