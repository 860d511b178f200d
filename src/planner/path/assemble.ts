import type { ProfilePoint } from '../../earth/profile.js';
import { advance, TURN, type Segment } from '../../geometry/path.js';
import { shift, wrapAngle, type Pose } from '../../geometry/pose.js';
import type { Visit } from '../../model/plan.js';
import { isCycle, lastPose } from '../../solver/legs.js';
import { TERMINAL, type Site, type Tour, type Way } from '../../solver/problem.js';
import { leastLeg, lengthToSettle, type Level } from '../problem/heights.js';
import type { Dip } from '../problem/low-pass.js';
import { isBackwards, type TourProblem } from '../problem/tour-problem.js';
import type { TourRules } from '../problem/tour-rules.js';
import { cornersKeptHigh, levelTowards } from './end-heights.js';

export interface Assembly {
  readonly start: Pose;
  readonly segments: readonly Segment[];
  readonly length: number;
  readonly visits: readonly Visit[];
  readonly profile: readonly ProfilePoint[];
  /** The sites, or `TERMINAL`, between which no leg was found. The rest means nothing unless this is empty. */
  readonly gaps: readonly (readonly [number, number])[];
}

/** A path as it is written down, segment by segment, with its heights. */
class PathWriter {
  readonly segments: Segment[] = [];
  readonly profile: ProfilePoint[] = [];
  length = 0;

  constructor(
    private pose: Pose,
    private readonly turnRadius: number,
  ) {}

  /**
   * An error in heading grows with every metre flown after it, while errors in position only add up. So the leg's
   * longest arc takes up whatever would keep it from ending with the heading that it should.
   */
  fly(leg: readonly Segment[], heading: number): void {
    const turned = leg.reduce((sum, { kind, length }) => sum + (TURN[kind] * length) / this.turnRadius, 0);
    const error = wrapAngle(heading - this.pose.heading - turned) * this.turnRadius;
    const longest = Math.max(...leg.map(({ kind, length }) => (kind === 'straight' ? 0 : length)));
    const mended = leg.findIndex(({ kind, length }) => kind !== 'straight' && length === longest);
    leg.forEach(({ kind, length }, i) => {
      const segment = { kind, length: i === mended && length > Math.abs(error) ? length + TURN[kind] * error : length };
      if (segment.length === 0) return;
      this.segments.push(segment);
      this.pose = advance(this.pose, segment, this.turnRadius);
      this.length += segment.length;
    });
  }

  /** A straight run, at the end of which the path is at that level. */
  run(length: number, heading: number, level: Level | undefined): void {
    this.fly([{ kind: 'straight', length }], heading);
    this.mark(level);
  }

  /** The path is at this level where it now ends, or so far before that. */
  mark(level: Level | undefined, before = 0): void {
    const last = this.profile.at(-1);
    const distance = Math.max(last?.distance ?? 0, this.length - before);
    if (!level) return;
    if (last?.distance === distance && last.altitude === level.altitude && last.altitudeFrame === level.altitudeFrame) {
      return;
    }
    this.profile.push({ distance, ...level });
  }
}

type Met = Omit<Visit, 'index'>;

function flyWay(
  track: PathWriter,
  { entry, exit, length }: Way,
  { end, runIn = 0 }: Site,
  levels: readonly (Level | undefined)[],
): Met {
  track.run(runIn, exit.heading, levels[0]);
  const distance = track.length;
  track.run(end ? length - runIn : 0, exit.heading, levels[1]);
  const { x, y } = end ? (runIn ? shift(entry, runIn) : entry) : exit;
  return {
    distance,
    x,
    y,
    heading: wrapAngle(exit.heading),
    ...(end && { endDistance: track.length }),
    ...(runIn && { runIn }),
  };
}

function flyLowPass(track: PathWriter, { entry }: Way, dip: Dip, raised: Level | undefined): Met {
  const { level, high, sloped, low, length, runIn } = dip;
  const { x, y, heading } = shift(entry, high + sloped + low);
  track.mark(raised);
  track.run(high, heading, raised);
  track.run(sloped, heading, level);
  track.run(low, heading, level);
  const distance = track.length;
  track.run(length, heading, level);
  const extent = { ...(length > 0 && { endDistance: track.length }), ...(runIn && { runIn }) };
  track.run(low, heading, level);
  track.run(sloped, heading, raised);
  track.run(high, heading, raised);
  return { distance, x, y, heading: wrapAngle(heading), ...extent };
}

/** Turns a tour into the arcs and lines that fly it. A target without a height is flown at the height before it. */
export function assemble(problem: TourProblem, rules: TourRules, { order, ways }: Tour): Assembly {
  const { sites, turnRadius, limits } = problem;
  const levels = order.map((site, i) => {
    const both = sites[site].levels;
    return both && isBackwards(sites[site], ways[i].exit.heading) ? both.toReversed() : both;
  });
  const firstLevel = problem.startLevel ?? levels.find(Boolean)?.[0];
  const start = problem.start ?? ways[0].entry;
  const track = new PathWriter(start, turnRadius);
  const gaps: [number, number][] = [];
  const visits: Visit[] = [];
  let at = { site: TERMINAL, pose: start, level: firstLevel };
  track.mark(firstLevel);

  const flyTo = (site: number, pose: Pose, level: Level | undefined, least = 0): void => {
    const leg = rules.router.leg(at.pose, pose, Math.max(least, leastLeg(at.level, level, limits)));
    if (!leg) return void gaps.push([at.site, site]);
    const begun = track.length;
    track.fly(leg, pose.heading);
    const length = track.length - begun;
    const arrives = site === TERMINAL && !problem.closed;
    if (!at.level || !level || !(arrives || (at.site === TERMINAL && problem.startLevel))) {
      track.mark(level, lengthToSettle(at.level, level, limits));
      return track.mark(level);
    }
    const last = arrives && !problem.endLevel ? levelTowards(level, problem.leastEndLevel, length, limits) : level;
    for (const { distance, ...corner } of cornersKeptHigh(at.level, last, length, limits, arrives)) {
      track.mark(corner, length - distance);
    }
    track.mark(last);
  };
  order.forEach((site, i) => {
    const { entry, exit } = ways[i];
    const { targets, dip } = sites[site];
    const [levelIn, levelOut] = levels[i] ?? [at.level, at.level];
    if (!rules.allows(site, ways[i])) gaps.push([site, site]);
    else if (i > 0 || problem.start) flyTo(site, entry, levelIn);
    const visit = dip
      ? flyLowPass(track, ways[i], dip, levelIn)
      : flyWay(track, ways[i], sites[site], [levelIn, levelOut]);
    for (const index of targets) visits.push({ index, ...visit });
    at = { site, pose: exit, level: levelOut };
  });

  const last = lastPose(problem) ?? (problem.closed ? start : undefined);
  // An aircraft cannot stand still, so the least that a closed tour can be is a circle.
  const least = problem.closed ? 2 * Math.PI * turnRadius * (1 - 1e-6) - track.length : 0;
  if (last)
    flyTo(
      isCycle(problem) ? order[0] : TERMINAL,
      last,
      problem.closed ? firstLevel : (problem.endLevel ?? at.level),
      least,
    );

  const { segments, length, profile } = track;
  return {
    start: { x: start.x, y: start.y, heading: wrapAngle(start.heading) },
    segments,
    length,
    visits,
    profile,
    gaps,
  };
}
