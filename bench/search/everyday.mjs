// What people plan every day, at the default effort, over several seeds.
import {
  inRepo,
  instance,
  mean,
  percentOver,
  planWithCommand,
  printHead,
  printRow,
  readTable,
  signed,
} from './command.mjs';

const IN_METRES = { radius: 69, more: ['--start', '0,0,0'] };
/** These are planned as missions, so their times include the fit. */
const ON_EARTH = { radius: 0 };
/** In seconds. A case with no `best_known` is held against the shortest of its seeds and of one run this long. */
const LONG_RUN = 10;

function cases() {
  const fromHome = { ...ON_EARTH, more: ['--home', '47,8,0', '--visit-radius', '20'] };
  return [
    ...readTable(instance('missions/reference')).map(({ instance: name, best_known: known }) => ({
      name,
      file: instance(`missions/${name}`),
      options: IN_METRES,
      known,
    })),
    { name: 'from-home', file: instance('missions/from-home'), options: fromHome },
    ...['field.csv', 'survey.csv', 'fenced.geojson'].map((name) => ({
      name,
      file: inRepo(`examples/${name}`),
      options: ON_EARTH,
    })),
  ];
}

export function printEveryday(seeds = 10) {
  printHead(`Default effort, seeds 1 to ${seeds}`, 'Best known', 'Mean against it', 'Worst', 'Mean seconds', 'Longest');
  for (const { name, file, options, known } of cases()) {
    const runs = Array.from({ length: seeds }, (_, i) => planWithCommand(file, { ...options, seed: i + 1 }));
    const [lengths, times] = [runs.map((run) => run.length), runs.map((run) => run.seconds)];
    const best = known ?? Math.min(...lengths, planWithCommand(file, { ...options, seed: 0, limit: LONG_RUN }).length);
    const gaps = [mean(lengths), Math.max(...lengths)].map((length) => signed(percentOver(length, best)));
    printRow(name, best.toFixed(1), ...gaps, mean(times).toFixed(1), Math.max(...times).toFixed(1));
  }
}
