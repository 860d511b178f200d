import writeFileAtomic from 'write-file-atomic';
import { badInput } from '../../errors.js';
import { gatspOf, type DubinsGatsp } from '../../solver/classic/gatsp.js';
import type { HeadingGraph } from '../../solver/classic/heading-graph.js';
import { atspText, gtspText } from '../../solver/classic/tsplib.js';
import type { Task } from '../../solver/legs.js';
import type { TourProblem } from '../problem/tour-problem.js';

/** Writes the graph in the format that the path's extension names. */
export async function writeGraph(path: string, task: Task & TourProblem, { ways }: HeadingGraph): Promise<void> {
  const gatsp = gatspOf(task, ways) as DubinsGatsp;
  if (gatsp.clusters.length < 2) throw badInput('A closed tour of one target has no graph to write.');
  const format = path.toLowerCase().endsWith('.gtsp') ? gtspText : atspText;
  const text = format(gatsp, (site) => `target ${task.sites[site].targets.join(',')}`);
  try {
    await writeFileAtomic(path, text);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw badInput(`Cannot write ${path}: ${code === 'ENOENT' ? 'there is no such folder' : message}.`);
  }
}
