// Runs a copy of Helsgaun's GLKH that the user has built. Its licence is for research only, so none is supplied.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';

/** The settings that GLKH's author uses for GTSPLIB. */
const SETTINGS = {
  ASCENT_CANDIDATES: 500,
  INITIAL_PERIOD: 1000,
  MAX_CANDIDATES: 30,
  MAX_TRIALS: 1000,
  POPULATION_SIZE: 1,
  PRECISION: 10,
  RUNS: 1,
  SEED: 1,
};

/** A function from a GTSPLIB file to the node numbers of GLKH's tour. */
export function glkhAt(path) {
  const program = resolve(process.env.INIT_CWD ?? '.', path);
  const lkh = join(dirname(program), 'LKH');
  for (const file of [program, lkh]) {
    if (!existsSync(file))
      throw new Error(`--glkh names the program GLKH, with LKH beside it, but ${file} is missing.`);
  }
  return (graph) => {
    // GLKH calls ./LKH, and keeps its own files in ./TMP.
    const folder = mkdtempSync(join(tmpdir(), 'glkh-'));
    try {
      mkdirSync(join(folder, 'TMP'));
      symlinkSync(lkh, join(folder, 'LKH'));
      symlinkSync(graph, join(folder, 'graph.gtsp'));
      const settings = Object.entries({ PROBLEM_FILE: 'graph.gtsp', OUTPUT_TOUR_FILE: 'graph.tour', ...SETTINGS });
      writeFileSync(join(folder, 'graph.par'), settings.map(([name, value]) => `${name} = ${value}\n`).join(''));
      execFileSync(program, ['graph.par'], { cwd: folder, stdio: ['ignore', 'ignore', 'inherit'] });
      const [, tour] = readFileSync(join(folder, 'graph.tour'), 'utf8').split('TOUR_SECTION');
      return tour
        .split(/\s+/)
        .map(Number)
        .filter((node) => node > 0);
    } finally {
      rmSync(folder, { recursive: true });
    }
  };
}
