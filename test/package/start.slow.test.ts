import { execFileSync, spawnSync } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { inCheckout } from '../../scripts/setup/steps.mjs';
import { describeRos } from '../support/node.js';
import { describePython, python } from '../support/python.js';
import { ROS_DOMAIN_ID } from '../support/ros-domain.mjs';
import { describeShared, sharedPath } from '../support/shared.js';

const QUICK = ['--threads', '1', '--iterations=20'];
const COUNT_ITEMS = 'import sys; from pymavlink import mavwp; print(mavwp.MAVWPLoader().load(sys.argv[1]))';

function emptyFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'start-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

/** `npm start`, called from a folder. */
function start(folder: string, args: string[], checkout = inCheckout(), variables = {}) {
  const env = { ...process.env, INIT_CWD: folder, ROS_DOMAIN_ID, ...variables };
  const { status, stdout, stderr } = spawnSync(process.execPath, [join(checkout, 'scripts/start.mjs'), ...args], {
    env,
    encoding: 'utf8',
  });
  const saved = () => JSON.parse(readFileSync(join(folder, 'out/plan.json'), 'utf8'));
  return { status, stdout, stderr, saved };
}

describeRos('npm start', () => {
  it('plans the example through the node, and ends by pointing to the report', () => {
    const folder = emptyFolder();
    const { status, stdout, stderr } = start(folder, QUICK);
    expect(stderr).toContain('[INFO] Planned');
    expect(status).toBe(0);
    expect(stdout.trim()).toMatch(/file:.*out\/report\.html$/);
    expect(readdirSync(join(folder, 'out'))).toEqual([
      'mission.plan',
      'mission.waypoints',
      'plan.json',
      'report.html',
      'tour.svg',
    ]);

    writeFileSync(join(folder, 'metres.csv'), 'x,y\n0,0\n500,0\n');
    expect(start(folder, ['metres.csv', '--turn-radius', '80', '--open', ...QUICK]).saved()).toMatchObject({
      turnRadius: 80,
      closed: false,
    });
    expect(existsSync(join(folder, 'out/mission.plan'))).toBe(false);
  });

  it('passes on the reason and the status of a failure', () => {
    const folder = emptyFolder();
    writeFileSync(join(folder, 'bad.csv'), 'lat,lon\n47,8\n95,8\n');
    expect(start(folder, ['bad.csv'])).toMatchObject({ status: 2, stderr: expect.stringContaining('95') });
    expect(start(folder, ['--turn-radius', '-1'])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('turn_radius must be'),
    });
    expect(start(folder, ['--ceiling', '1', ...QUICK])).toMatchObject({ status: 3 });
  });

  describeShared('on a real mission', () =>
    describePython('as pymavlink reads it', () => {
      it('has every item', () => {
        const folder = emptyFolder();
        const { mission } = start(folder, [sharedPath('field/wpl/ap-cmac-turns.txt'), ...QUICK]).saved();
        const count = execFileSync(python, ['-c', COUNT_ITEMS, join(folder, 'out/mission.waypoints')]);
        expect(Number(count)).toBe(mission.items.length);
      });
    }),
  );
});

it('says why, and plans with the command, where no ROS can be had', () => {
  const copy = emptyFolder();
  for (const name of [
    'scripts',
    'src',
    'dist',
    'config',
    'examples',
    'package.json',
    'package-lock.json',
    'tsconfig.json',
  ]) {
    cpSync(inCheckout(name), join(copy, name), { recursive: true });
  }
  symlinkSync(inCheckout('node_modules'), join(copy, 'node_modules'));
  writeFileSync(join(copy, 'python3'), '#!/bin/sh\necho No module named venv >&2\nexit 1\n', { mode: 0o755 });

  const { status, stderr, saved } = start(copy, QUICK, copy, {
    PATH: `${copy}:${process.env.PATH}`,
    AMENT_PREFIX_PATH: '',
  });
  expect(stderr).toMatch(/No module named venv\s+ROS cannot be had/);
  expect(status).toBe(0);
  expect(saved().mission.items.length).toBeGreaterThan(0);
});
