import { existsSync, readFileSync } from 'node:fs';
import { digest, inCheckout, run, step } from './steps.mjs';

const packagesIn = (lock) => (existsSync(lock) ? JSON.parse(readFileSync(lock, 'utf8')).packages : {});

function dependenciesAreInstalled() {
  const installed = packagesIn(inCheckout('node_modules/.package-lock.json'));
  return Object.entries(packagesIn(inCheckout('package-lock.json'))).every(
    ([path, { version, optional }]) => path === '' || optional || installed[path]?.version === version,
  );
}

/** Installs the npm dependencies and builds dist/, as far as either is out of date. Returns a digest of the build. */
export function setUpPackage() {
  if (!dependenciesAreInstalled()) {
    console.log('Installing the npm dependencies...');
    run('npm', ['ci', '--include=dev', '--ignore-scripts']);
  }
  const sources = ['src', 'scripts/bundle.mjs', 'package.json', 'package-lock.json', 'tsconfig.json'];
  const key = digest(...sources.map((name) => inCheckout(name)));
  step({ title: 'Building', stamp: inCheckout('dist/.stamp'), key }, () => run('npm', ['run', 'build']));
  return key;
}
