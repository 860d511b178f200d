import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { readOverrides } from '../../src/ros/parameters/overrides.js';
import { Parameters } from '../../src/ros/parameters/store.js';

const folder = mkdtempSync(join(tmpdir(), 'overrides-'));
afterAll(() => rmSync(folder, { recursive: true }));

let files = 0;
function file(text: string) {
  const path = join(folder, `${++files}.yaml`);
  writeFileSync(path, text);
  return ['--params-file', path];
}
const section = (key: string, line = 'turn_radius: 80') => `${key}:\n  ros__parameters:\n    ${line}\n`;

function start(node: string, ...args: string[]) {
  const warnings: string[] = [];
  const warn = (message: string) => void warnings.push(message);
  const { settings, own } = new Parameters(readOverrides(['node', 'planner', '--ros-args', ...args], node, warn), warn);
  return { ...settings, ...own, warnings };
}

describe('parameters at start', () => {
  it.each([
    ...['planner', '/planner', '/**', '/*', '/**/planner', '"/planner"'].map((key) => [key, '/planner']),
    ...['planner', '/uav1/planner', 'uav1/planner', '/**', '/**/planner', '/*/planner', '/uav1/*', '/uav1/**'].map(
      (key) => [key, '/uav1/planner'],
    ),
    ['/**/planner', '/fleet/uav1/planner'],
    ['/fleet/*/planner', '/fleet/uav1/planner'],
  ])('takes the key %s for %s', (key, node) => {
    expect(start(node, ...file(section(key)))).toMatchObject({ turnRadius: 80, warnings: [] });
  });

  it('takes a namespace written as nested keys', () => {
    const nested = '/uav1:\n  planner:\n    ros__parameters:\n      turn_radius: 80.5\n';
    expect(start('/uav1/planner', ...file(nested)).turnRadius).toBe(80.5);
  });

  it.each(['/planner', '/uav2/planner', '/*', '/uav1/planner2', '/uav1'])(
    'warns that %s is for another node',
    (key) => {
      const { turnRadius, warnings } = start('/uav1/planner', ...file(section(key)));
      expect(turnRadius).toBeUndefined();
      expect(warnings).toEqual([expect.stringContaining(`sets nothing for /uav1/planner. It is for ${key}.`)]);
    },
  );

  it('lets the last argument have the last word, whatever its key', () => {
    const both = file(section('/**', 'turn_radius: 60') + section('/planner', 'turn_radius: 70'));
    expect(start('/planner', ...both).turnRadius).toBe(70);
    expect(start('/planner', ...both, '-p', 'turn_radius:=90').turnRadius).toBe(90);
    expect(start('/planner', '--param', 'planner:turn_radius:=90', ...both).turnRadius).toBe(70);
  });

  it('prefers the full name to a bare one', () => {
    const both = file(section('/uav1/planner', 'turn_radius: 60') + section('planner', 'turn_radius: 70'));
    expect(start('/uav1/planner', ...both).turnRadius).toBe(60);
  });

  it('ignores what stands outside the ROS arguments', () => {
    expect(start('/planner', '--', '-p', 'turn_radius:=90').turnRadius).toBeUndefined();
  });

  it("reads each value as the parameter's own type", () => {
    const rules = ['turn_radius:=1e2', 'seed:=3.0', 'open:=Yes', 'frame_id:=7', 'to:=udpin://:14550', 'wind:=null'];
    expect(start('/planner', ...rules.flatMap((rule) => ['-p', rule]))).toMatchObject({
      turnRadius: 100,
      seed: 3,
      open: true,
      frameId: '7',
      to: 'udpin://:14550',
    });
  });

  it.each([
    ['turn_radius: -5', /turn_radius must be a number, above 0.*not -5/],
    ['turn_radius: 80m', /turn_radius.*"80m"/],
    ['turn_radius: .nan', /turn_radius/],
    ['turn_radius: [80]', /turn_radius takes one number/],
    ['open: maybe', /open must be true or false/],
    ['pass_tolerance: 0', /pass_tolerance/],
    ['turn_radious: 80', /turn_radious, which is no parameter/],
  ])('refuses %s', (line, reason) => {
    expect(() => start('/planner', ...file(section('/planner', line)))).toThrow(reason);
  });

  it('only warns of an unknown name that may be for another node', () => {
    const shared = file(section('/**', 'camera_rate: 5\n    use_sim_time: true'));
    expect(start('/planner', ...shared).warnings).toEqual([expect.stringContaining('camera_rate')]);
  });

  it('has a config file that is current, and changes no default', async () => {
    const { CONFIG_FILE, configText } = await import('../../scripts/config-file.mjs');
    await expect(configText(), 'Run `node scripts/config-file.mjs`').toMatchFileSnapshot(CONFIG_FILE);
    expect(start('/uav1/planner', '--params-file', CONFIG_FILE)).toEqual(start('/uav1/planner'));
  });
});
