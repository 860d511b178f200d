import { parentPort, type MessagePort } from 'node:worker_threads';
import { PlannerError } from '../../errors.js';
import type { Helper } from '../../solver/control.js';
import type { SearchJob, SearchReport } from '../../solver/job.js';
import { createSearcher } from '../../solver/search/searcher.js';
import { makePlan } from '../make-plan.js';
import type { TourProblem } from '../problem/tour-problem.js';
import { TourRules } from '../problem/tour-rules.js';
import type { Assignment, News, Role } from './messages.js';

/** Progress is news at most this often, in milliseconds. */
const PROGRESS_INTERVAL = 50;

const tell = (news: News): void => parentPort?.postMessage(news);

/** A helper is sent the problem and then jobs, which it answers in turn. */
function help(lead: MessagePort, stopped: () => boolean): void {
  lead.once('message', (problem: TourProblem) => {
    const rules = new TourRules(problem);
    const search = createSearcher(problem, rules.matter ? rules : undefined, stopped);
    lead.on('message', (job: SearchJob) => lead.postMessage(search(job)));
  });
}

function enlist(port: MessagePort, problem: TourProblem): Helper {
  const waiting: ((report: SearchReport) => void)[] = [];
  port.on('message', (report: SearchReport) => waiting.shift()?.(report));
  port.postMessage(problem);
  return (job) =>
    new Promise((resolve) => {
      waiting.push(resolve);
      port.postMessage(job);
    });
}

async function lead(assignment: Assignment, ports: readonly MessagePort[], stopped: () => boolean): Promise<void> {
  let toldAt = -Infinity;
  const onLength = (length: number): void => {
    if (performance.now() - toldAt < PROGRESS_INTERVAL) return;
    toldAt = performance.now();
    tell({ length });
  };
  try {
    const helpersFor = (problem: TourProblem): Helper[] => ports.map((port) => enlist(port, problem));
    tell({ plan: await makePlan(assignment, { stopped, onLength, helpersFor }) });
  } catch (error) {
    if (!(error instanceof PlannerError)) throw error;
    tell({ error: { code: error.code, message: error.message } });
  } finally {
    // That lets the helpers drop the problem too.
    for (const port of ports) port.close();
  }
}

// Only the caller ends a worker, so that any other exit is known for a crash. A fault of ours, left unhandled, is one.
parentPort?.on('message', (role: Role) => {
  const stopped = (): boolean => Atomics.load(role.stop, 0) === 1;
  if ('lead' in role) help(role.lead, stopped);
  else void lead(role.assignment, role.helpers, stopped);
});
