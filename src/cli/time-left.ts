/** Of the second that the command may take beyond its time limit, what starting, reading and writing may use. */
const SPARE_SECONDS = 0.7;
/** Rough seconds: for each target of a mission, for each target in a file, for the report, and for each target of its tracks. */
const SECONDS = { fitted: 0.006, written: 4e-5, report: 0.3, tracked: 8e-4 };
/** For the targets beyond these, the library itself keeps time for the mission. */
const FITTED_BEYOND_LIMIT = 100;

/** The limit is for the whole command, so what goes before and after the search comes out of it, though never all. */
export function timeLeft(
  limit: number | undefined,
  targets: number,
  hasMission: boolean,
  extensions: readonly string[],
): number | undefined {
  const afterwards =
    (hasMission ? SECONDS.fitted * Math.min(targets, FITTED_BEYOND_LIMIT) : 0) +
    SECONDS.written * targets * extensions.length +
    (extensions.includes('.html') ? SECONDS.report + (hasMission ? SECONDS.tracked * Math.min(targets, 1000) : 0) : 0);
  return limit && Math.max(limit - Math.max(process.uptime() + afterwards - SPARE_SECONDS, 0), limit / 4);
}
