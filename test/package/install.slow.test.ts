import { execFile } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { expect, it, onTestFinished } from 'vitest';
import { inCheckout } from '../../scripts/setup/steps.mjs';
import { describeNeeding } from '../support/shared.js';

/** Neither ROS, nor what npm tells its scripts about this checkout. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(AMENT_|ROS_|LD_LIBRARY_PATH|NODE_ENV|npm_(package|lifecycle|config_(local_)?prefix))/.test(name),
  ),
);
const run = async (cwd: string, program: string, ...args: string[]) =>
  (await promisify(execFile)(program, args, { cwd, env })).stdout;

// The shortest closed path through two points a diameter apart is their circle.
const CIRCLE = 2 * Math.PI * 50;
const PROGRAM = `
import { plan } from 'dubins-planner';
const result = await plan({ targets: [{ x: 0, y: 0 }, { x: 100, y: 0 }] }, { turnRadius: 50, home: '47,8,430' });
console.log(JSON.stringify([result.plan.length, result.mission.autopilot]));
`;

const SOURCES = {
  // dist/ is built already, and other tests are running from it.
  'npm pack': async (folder: string) => {
    const printed = await run(inCheckout(), 'npm', 'pack', '--ignore-scripts', '--json', '--pack-destination', folder);
    return join(folder, JSON.parse(printed)[0].filename);
  },
  'a git URL': async () => `git+${pathToFileURL(inCheckout('.git'))}`,
};

describeNeeding('a git checkout', existsSync(inCheckout('.git')), 'the package, installed with no ROS', () => {
  it.each(Object.keys(SOURCES))('works from %s', async (source) => {
    const folder = mkdtempSync(join(tmpdir(), 'installed-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    writeFileSync(join(folder, 'package.json'), '{ "private": true }');
    writeFileSync(join(folder, 'targets.csv'), 'x,y\n0,0\n100,0\n');
    writeFileSync(join(folder, 'program.mjs'), PROGRAM);
    await run(folder, 'npm', 'install', '--prefer-offline', await SOURCES[source](folder));
    expect(existsSync(join(folder, 'node_modules/rclnodejs'))).toBe(false);

    const command = join(folder, 'node_modules/.bin/dubins-planner');
    const printed = await run(folder, command, 'plan', 'targets.csv', '--turn-radius', '50', '--json', '-o', 'a.html');
    expect(JSON.parse(printed).length).toBeCloseTo(CIRCLE, 1);
    expect(JSON.parse(await run(folder, process.execPath, 'program.mjs'))).toEqual([
      expect.closeTo(CIRCLE, 1),
      'ardupilot',
    ]);
  });
});
