// One time limit covers reading, the search, the fit and writing. Only the search can use any time that it is given, so
// it gets what the later stages are not expected to need.

/** When a result is due. Plain data, so that every thread can be given it. Times are those of `now`. */
export interface Deadline {
  /** Infinity where there is no limit. */
  readonly at: number;
  /** The time limit as it was set. */
  readonly seconds: number;
  /** The extensions of the files that are still to be written once the mission is made. */
  readonly files: readonly string[];
}

/** What the stages after the search may take beyond the limit, rather than out of the search's time. */
const GRACE = 0.3;
/** The search keeps this share of the limit, however much follows it. */
const LEAST_SHARE = 0.25;
/** Rough seconds for each target: to assemble and validate the path, to fit it to one case, in a file, and in the report's tracks. */
const SECONDS_A_TARGET = { path: 7e-5, fit: 0.0025, file: 4e-5, tracks: 8e-4 };
/** A hurried fit takes about this share of the time of a full one. */
const HURRIED_SHARE = 0.25;
const REPORT_SECONDS = 0.3;
/** The report thins the tracks of more targets than this. */
const MOST_TRACKED = 1000;

/** Seconds on a clock that all threads share. */
export const now = (): number => (performance.timeOrigin + performance.now()) / 1000;

/** The deadline for a time limit of which `spent` seconds have gone already. */
export function deadlineIn(seconds = Infinity, spent = 0, files: readonly string[] = []): Deadline {
  return { at: now() + seconds - spent, seconds, files };
}

function secondsToWrite({ files }: Deadline, targets: number, fitted: number): number {
  const report = REPORT_SECONDS + SECONDS_A_TARGET.tracks * Math.min(fitted, MOST_TRACKED);
  return SECONDS_A_TARGET.file * targets * files.length + (files.includes('.html') ? report : 0);
}

/** When the search must end, for so many targets, whose mission is to be fitted to so many cases: none if it has none. */
export function endOfSearch(deadline: Deadline, targets: number, cases: number): number {
  const later = SECONDS_A_TARGET.fit * targets * cases + secondsToWrite(deadline, targets, cases > 0 ? targets : 0);
  const end = Math.max(deadline.at - Math.max(0, later - GRACE), now() + LEAST_SHARE * deadline.seconds);
  return end - SECONDS_A_TARGET.path * targets;
}

/** When the fit must end. A mission of so few targets that the grace covers it is always fitted to the end. */
export function endOfFit(deadline: Deadline, targets: number, cases: number): number {
  if (SECONDS_A_TARGET.fit * targets * cases <= GRACE) return Infinity;
  return Math.max(deadline.at - secondsToWrite(deadline, targets, targets), now()) + GRACE;
}

/** Whether even a hurried fit to so many cases would be done by `end`. */
export function hasTimeToFit(end: number, targets: number, cases: number): boolean {
  return now() + HURRIED_SHARE * SECONDS_A_TARGET.fit * targets * cases <= end;
}
