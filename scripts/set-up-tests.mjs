// Sets up what the tests need. A test whose needs cannot be met is skipped, except in CI.
import { setUpPackage } from './setup/package.mjs';
import { setUpPeers } from './setup/python.mjs';
import { setUpRos } from './setup/ros.mjs';

setUpPackage();
for (const [what, setUp] of Object.entries({ 'the Python peers': setUpPeers, ROS: setUpRos })) {
  try {
    setUp();
  } catch (error) {
    console.error(`${error.message}\n\nThe tests that need ${what} cannot run.`);
    if (process.env.CI) process.exit(1);
  }
}
