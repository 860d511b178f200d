// Tour lengths against reference lengths. Usage: node bench/search/suites.mjs [SUITE...]
import { existsSync } from 'node:fs';
import { Random } from '../../dist/solver/random.js';
import {
  inRepo,
  instance,
  mean,
  percentOver,
  planThrice,
  printHead,
  printRow,
  readTable,
  reference,
  signed,
  writeOutput,
} from './command.mjs';

const sizeOf = (name) => readTable(instance(name)).length;
const named = (wanted) => Object.keys(reference).filter((name) => wanted(sizeOf(name), name));

/** Cases are [name, file, reference length]. */
function compare(title, cases, options) {
  printHead(title, 'Length', 'Against it', 'Longest run, s', 'Peak, MB');
  const gaps = cases.flatMap(([name, file, base]) => {
    if (!existsSync(file)) {
      printRow(name, `not run: ${file} is missing`);
      return [];
    }
    const { length, seconds, megabytes } = planThrice(file, options);
    printRow(name, length.toFixed(2), signed(percentOver(length, base)), seconds.toFixed(2), megabytes.toFixed(0));
    return [percentOver(length, base)];
  });
  if (gaps.length > 1) printRow('mean, and worst', '', `${signed(mean(gaps))}, ${signed(Math.max(...gaps))}`, '', '');
}

const against = (column, names) => names.map((name) => [name, instance(name), reference[name][column]]);
const shared = (path) => inRepo(`../shared/${path}`);

/** 10,000 targets at the density of an instance of 1,000, against its `best_known` per target. */
function hugeCase(kind = 'medium') {
  const random = new Random(10_000);
  const side = { medium: 200, dense: Math.sqrt(1000) }[kind];
  const rows = Array.from({ length: 10_000 }, () => `${side * random.next()},${side * random.next()}\n`);
  const file = writeOutput(`${kind}-10000.csv`, `x,y\n${rows.join('')}`);
  return [`${kind}-10000`, file, 10 * reference[`${kind}-1000`].best_known];
}

const suites = {
  second() {
    const names = named((n, name) => n >= 20 && n <= 100 && /^(dense|clusters|medium)/.test(name));
    compare('1 s, against even16_refined', against('even16_refined', names), { limit: 1 });
  },
  brief() {
    const names = named((n) => n >= 96 && n <= 100);
    for (const limit of [0.5, 1]) compare(`${limit} s, against best_known`, against('best_known', names), { limit });
  },
  small: () =>
    compare(
      'No limit, against best_known',
      against(
        'best_known',
        named((n, name) => n <= 20 || (/^dense-100./.test(name) && n === 100)),
      ),
    ),
  ten: () =>
    compare(
      '10 s, against best_known',
      against(
        'best_known',
        named((n) => n <= 200),
      ),
      { limit: 10 },
    ),
  thousand: () =>
    compare(
      '25 s, against best_known',
      against(
        'best_known',
        named((n) => n === 1000),
      ),
      { limit: 25 },
    ),
  huge: () => compare('45 s, against best_known per target of 1,000', [hugeCase(), hugeCase('dense')], { limit: 45 }),
  tsplib() {
    // The optima are TSPLIB's, of edges rounded to whole numbers.
    const optima = Object.entries({ eil51: 426, berlin52: 7542, kroA100: 21282, a280: 2579 });
    const cases = optima.map(([name, optimum]) => [name, shared(`field/tsplib/${name}.tsp`), optimum]);
    compare('10 s at radius 0.001, against the Euclidean optimum', cases, { limit: 10, radius: 0.001 });
  },
  discs() {
    // The bounds are those that comrob/OptimalDTSPN publishes.
    const bounds = Object.entries({ 'discs-10': 33.37289, 'discs-20': 48.77922, 'discs-30': 55.46473 });
    const cases = bounds.map(([name, bound]) => [name, shared(`benchmark/discs/${name}.csv`), bound]);
    compare('10 s, against the published upper bound', cases, { limit: 10, radius: 0.25 });
  },
  survey() {
    const rows = Array.from({ length: 22 }, (_, i) => `${28 * i},0,${28 * i},600\n`);
    const file = writeOutput('survey-22.csv', `x,y,x2,y2\n${rows.join('')}`);
    compare('2 s, against the best found', [['22 lines', file, 19_369]], { limit: 2, radius: 75 });
  },
  threads() {
    printHead('Against best_known', 'Limit, s', 'One thread', 'Two threads');
    const cases = [...against('best_known', ['dense-100b', 'dense-200a', 'medium-1000']), hugeCase()];
    for (const [i, [name, file, base]] of cases.entries()) {
      const limit = [2, 3, 5, 10][i];
      const gap = (threads) => signed(percentOver(planThrice(file, { limit, threads }).length, base));
      printRow(name, limit, gap(1), gap(2));
    }
  },
};

for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(suites)) {
  if (!Object.hasOwn(suites, name))
    throw new Error(`There is no suite "${name}", only ${Object.keys(suites).join(', ')}.`);
  suites[name]();
}
