import type { LegRules, Problem } from '../problem.js';
import type { SearchJob, SearchReport } from './job.js';

export type Searcher = (job: SearchJob) => SearchReport;

export const createSearcher: (problem: Problem, rules?: LegRules, stopped?: () => boolean) => Searcher = () => (job) =>
  job;
