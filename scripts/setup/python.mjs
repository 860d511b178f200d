import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { digest, inCheckout, run, step } from './steps.mjs';

/** Makes the virtual environment .deps/NAME from scripts/requirements/NAME.txt, and returns its path. */
export function setUpEnvironment(name, title, finish = () => {}) {
  const prefix = inCheckout('.deps', name);
  const requirements = inCheckout('scripts/requirements', `${name}.txt`);
  step({ title, stamp: join(prefix, '.stamp'), key: digest(requirements) }, () => {
    rmSync(prefix, { recursive: true, force: true });
    run('python3', ['-m', 'venv', prefix]);
    run(join(prefix, 'bin/python'), ['-m', 'pip', 'install', '--quiet', '-r', requirements]);
    finish(prefix);
  });
  return prefix;
}

/** Installs the programs that the tests check us against, and returns the path of their Python. */
export function setUpPeers() {
  return join(setUpEnvironment('python', 'Installing the Python test peers'), 'bin/python');
}
