// Installs the dependencies and builds, as far as either is out of date.
import { setUpPackage } from './setup/package.mjs';

setUpPackage();
