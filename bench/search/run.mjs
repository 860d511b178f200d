// Usage: npm run bench [-- [--glkh PROGRAM] [everyday] [INSTANCE...]]. With no names, it runs the usual ones and everyday.
import { parseArgs } from 'node:util';
import { printEveryday } from './everyday.mjs';
import { compareWithPeers } from './peers.mjs';

const USUAL = ['everyday', 'dense-20a', 'dense-50a', 'dense-100a', 'medium-100', 'clusters-96'];

const { values, positionals } = parseArgs({ options: { glkh: { type: 'string' } }, allowPositionals: true });
const names = positionals.length > 0 ? positionals : USUAL;
const instances = names.filter((name) => name !== 'everyday');
if (instances.length > 0) compareWithPeers(instances, values.glkh);
if (names.includes('everyday')) printEveryday();
