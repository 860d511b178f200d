import { setUpPeers } from './setup/python.mjs';
import { run } from './setup/steps.mjs';

try {
  const python = setUpPeers();
  run(python, ['-m', 'ruff', 'check', '--output-format=concise']);
  run(python, ['-m', 'ruff', 'format', '--check']);
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
