// The last step of `colcon build`: puts the built program and rclnodejs into PREFIX/lib/dubins_planner.
import { cpSync, existsSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, dirname, join } from 'node:path';
import { setUpPackage } from './setup/package.mjs';
import { digest, inCheckout, run, step } from './setup/steps.mjs';

const prefix = process.argv[2];
const lib = join(prefix, 'lib/dubins_planner');
const rclnodejs = join(lib, 'node_modules/rclnodejs');
const env = {
  ...process.env,
  AMENT_PREFIX_PATH: `${prefix}${delimiter}${process.env.AMENT_PREFIX_PATH}`,
};

/** Installs from a lock, then calls `finish`. Install scripts stay off, as npm may hold them back in any case. */
function installDependencies(title, from, to, finish = () => {}) {
  const key = digest(join(from, 'package-lock.json')) + process.env.ROS_DISTRO;
  for (const name of ['package.json', 'package-lock.json']) cpSync(join(from, name), join(to, name));
  step({ title, stamp: join(to, 'node_modules/.stamp'), key }, () => {
    run('npm', ['ci', '--omit=dev', '--ignore-scripts', '--prefer-offline', '--prefix', to], { cwd: to, env });
    finish();
  });
}

function compileAddon() {
  if (createRequire(import.meta.url)(join(rclnodejs, 'scripts/install.cjs')).checkPrebuiltBinary()) return;
  // Node's own headers spare a download.
  const node = dirname(dirname(process.execPath));
  const headers = existsSync(join(node, 'include/node/node_api.h')) ? [`--nodedir=${node}`] : [];
  // rclnodejs takes the folder above `which ros2` for the one with rcl in it.
  const rcl = env.AMENT_PREFIX_PATH.split(delimiter).find((path) => existsSync(join(path, 'include/rcl')));
  if (!rcl) throw new Error('No folder of AMENT_PREFIX_PATH has the headers of rcl. Is ROS sourced?');
  run(process.execPath, [join(lib, 'node_modules/node-gyp/bin/node-gyp.js'), 'rebuild', '--jobs=max', ...headers], {
    cwd: rclnodejs,
    env: { ...env, PATH: `${join(rcl, 'bin')}${delimiter}${env.PATH}` },
  });
}

function generateBindings() {
  const title = 'Generating the JavaScript bindings';
  const key = digest(...['msg', 'srv', 'action'].map((name) => inCheckout(name)));
  step({ title, stamp: join(rclnodejs, 'generated/.stamp'), key }, () => {
    // rclnodejs's own script exits with 0 whatever happens.
    const script = "require('./rosidl_gen/index.cjs').generateAll(true).then(() => require('./dist/index.cjs'))";
    run(process.execPath, ['-e', script], { cwd: rclnodejs, env });
  });
}

try {
  setUpPackage();
  const app = join(lib, 'app');
  for (const name of ['dist', 'config']) {
    rmSync(join(app, name), { recursive: true, force: true });
    cpSync(inCheckout(name), join(app, name), { recursive: true });
  }
  installDependencies("Installing the node's dependencies", inCheckout(), app);
  installDependencies('Installing rclnodejs', inCheckout('scripts/rclnodejs'), lib, compileAddon);
  generateBindings();
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
