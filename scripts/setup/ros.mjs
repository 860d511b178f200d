import { existsSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { delimiter, join } from 'node:path';
import { setUpPackage } from './package.mjs';
import { digest, inCheckout, run, step } from './steps.mjs';
import { quoted, setUpWheels } from './wheels.mjs';

/** Sourcing it gives a shell with ROS and the built package. */
const SETUP = inCheckout('.deps/setup.bash');
const BUILT = inCheckout('.deps/install/.stamp');
const SOURCES = ['msg', 'srv', 'action', 'launch', 'config', 'examples', 'scripts', 'CMakeLists.txt', 'package.xml'];

/** The folder of the package's executables. */
export const executables = inCheckout('.deps/install/dubins_planner/lib/dubins_planner');

export const rosIsSetUp = () => existsSync(BUILT);

/** Builds the package with colcon: on the machine's ROS if one is sourced, and otherwise on the wheels. */
export function setUpRos() {
  const build = setUpPackage();
  const sourced = (process.env.AMENT_PREFIX_PATH ?? '')
    .split(delimiter)
    .filter((prefix) => prefix && !prefix.startsWith(inCheckout('.deps')));
  const machineHasRos = sourced.some((prefix) => existsSync(join(prefix, 'share/rcl')));
  const activate = machineHasRos ? '' : `source ${quoted(setUpWheels())}\n`;

  const underlay = machineHasRos ? sourced.join(delimiter) : digest(inCheckout('scripts/requirements/ros.txt'));
  const choice = `Using ${machineHasRos ? `the ROS in ${underlay}` : 'the ROS wheels'}`;
  // What was built on one ROS is of no use on another.
  step({ title: choice, stamp: inCheckout('.deps/.stamp'), key: underlay }, () => {
    for (const folder of ['build', 'install']) rmSync(inCheckout('.deps', folder), { recursive: true, force: true });
  });

  const title = 'Building the ROS package with colcon (some minutes the first time)';
  const key = build + digest(...SOURCES.map((name) => inCheckout(name)));
  step({ title, stamp: BUILT, key }, () => {
    const env = { MAKEFLAGS: `-j${availableParallelism()}`, ...environmentAfter(activate) };
    run('colcon', ['build', '--paths', inCheckout()], { cwd: inCheckout('.deps'), env });
    writeFileSync(SETUP, `${activate}source ${quoted(inCheckout('.deps/install/setup.bash'))}\n`);
  });
}

/** The environment for running the built package, with all DDS traffic kept on this machine. */
export function rosEnvironment() {
  const env = environmentAfter(`source ${quoted(SETUP)}\n`);
  // LOCALHOST still binds every address. Fast DDS can do better, with a profile.
  const fastDds = !env.RMW_IMPLEMENTATION || env.RMW_IMPLEMENTATION.includes('fastrtps');
  const loopback = fastDds
    ? {
        ROS_AUTOMATIC_DISCOVERY_RANGE: 'SYSTEM_DEFAULT',
        FASTRTPS_DEFAULT_PROFILES_FILE: inCheckout('config/loopback.xml'),
      }
    : { ROS_AUTOMATIC_DISCOVERY_RANGE: 'LOCALHOST', ROS_LOCALHOST_ONLY: '1' };
  return { ...env, ...loopback, ROS_STATIC_PEERS: '', ROS_DISCOVERY_SERVER: '', ROS_LOG_DIR: inCheckout('.deps/log') };
}

function environmentAfter(script) {
  const print = `${quoted(process.execPath)} -p 'JSON.stringify(process.env)'`;
  return JSON.parse(run('bash', ['-c', `{ :\n${script}} >&2\n${print}`]));
}
