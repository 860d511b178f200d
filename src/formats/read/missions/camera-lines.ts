// A survey from Mission Planner, or one made by hand, is only waypoints with the camera switched on between some of
// them. What the pilot wants is the ground under those legs, so they are lines.
import { startsPictures } from '../../../mavlink/state.js';
import type { Command, Target } from '../../../model/request.js';
import type { Source } from '../text/source.js';
import { isSweepAndBack, legBetween, turnBetween, type Leg } from './legs.js';
import { lineBetween } from './lines.js';
import type { Stop } from './stops.js';

/** A waypoint within this of a straight line lies on it. */
const IN_LINE = 2;
/** A waypoint in line with a survey's line, and further from it than this, is a target of its own. */
const LONGEST_LEAD_IN = 500;

/** A straight stretch from one stop to a later one, by their indices. */
export interface Span {
  readonly from: number;
  readonly to: number;
  readonly runIn?: number;
}

const legOf = (stops: readonly Stop[], { from, to }: Span): Leg => legBetween(stops[from].point, stops[to].point);

/** Whether the aircraft only passes it. */
const isBare = ({ point, commands }: Stop): boolean => !point.hold && commands.length === 0;

const sameHeight = ({ point: a }: Stop, { point: b }: Stop): boolean =>
  a.altitude === b.altitude && a.altitudeFrame === b.altitudeFrame;

/** Whether one leg goes straight on from another. */
function goesOn(a: Leg, b: Leg): boolean {
  const [shorter, turn] = [Math.min(a.length, b.length), turnBetween(a, b)];
  return shorter < IN_LINE || (turn < Math.PI / 2 && shorter * Math.sin(turn) < IN_LINE);
}

/** Each unbroken run of the camera, as its straight, even stretches. */
function cameraRuns(stops: readonly Stop[], source: Source): Span[][] {
  const runs: Span[][] = [];
  if (stops[0]?.point.state?.some(startsPictures) && !stops[0].item.survey) {
    source.warn(
      'the camera runs on the way to it from the takeoff. That leg is no line, and may not be flown.',
      stops[0].item.place,
    );
  }
  for (let to = 1; to < stops.length; to++) {
    const [a, b] = [stops[to - 1], stops[to]];
    if (a.item.survey || b.item.survey || !b.point.state?.some(startsPictures)) continue;
    if (a.point.altitudeFrame && b.point.altitudeFrame && a.point.altitudeFrame !== b.point.altitudeFrame) {
      source.warn(
        'the camera runs on the leg to it, but its ends have their altitudes in different frames. It is no line, and may not be flown.',
        b.item.place,
      );
      continue;
    }
    const span = { from: to - 1, to };
    const run = runs.at(-1) ?? [];
    const last = run.at(-1);
    if (last?.to !== span.from) runs.push([span]);
    else if (
      isBare(a) &&
      sameHeight(stops[last.from], a) &&
      sameHeight(a, b) &&
      goesOn(legOf(stops, last), legOf(stops, span))
    ) {
      run[run.length - 1] = { from: last.from, to };
    } else run.push(span);
  }
  return runs.map((run) => run.filter((span) => legOf(stops, span).length >= IN_LINE));
}

/** A run without the steps from one sweep of a lawnmower to the next, as the planner makes its own turns. */
function sweepsOf(run: readonly Span[], stops: readonly Stop[], source: Source): Span[] {
  if (source.settings.pairs) return run.filter((_, i) => i % 2 === 0);
  const legs = run.map((span) => legOf(stops, span));
  // A sweep that follows the terrain is several legs in one direction.
  const sweepFrom = (first: number, step: number): Leg => {
    let { length } = legs[first];
    for (let i = first + step; legs[i] && goesOn(legs[first], legs[i]); i += step) length += legs[i].length;
    return { ...legs[first], length };
  };
  return run.filter((span, i) => {
    const isCorner = i > 0 && i < run.length - 1 && !goesOn(legs[i - 1], legs[i]) && !goesOn(legs[i], legs[i + 1]);
    const isTurn = isCorner && isSweepAndBack(sweepFrom(i - 1, -1), legs[i], sweepFrom(i + 1, 1));
    if (isTurn)
      source.warn(
        'the leg to it is a turn between two lines of a survey, so the camera is off there.',
        stops[span.to].item.place,
      );
    return !isTurn;
  });
}

/**
 * The spans that are flown with the camera on, and the stops that only lead into or out of one. A line's lead-in is
 * as long as the way into it, whichever end it is then entered by. Where the flight `endsAtLast` stop, as by parachute,
 * that stop is there for its own sake.
 */
export function cameraSpans(
  stops: readonly Stop[],
  endsAtLast: boolean,
  source: Source,
): { spans: Span[]; stubs: Set<number> } {
  const sweeps = cameraRuns(stops, source).flatMap((run) => sweepsOf(run, stops, source));
  const ends = new Set(sweeps.flatMap(({ from, to }) => [from, to]));
  const stubs = new Set<number>();
  /** The length of the leg between a line's end and the stop beyond it, if that stop is there only for the line. */
  const stubAt = (stub: number, end: number, line: Leg): number => {
    if (sweeps.length < 2 || !stops[stub] || ends.has(stub) || stops[stub].item.survey) return 0;
    if (endsAtLast && stub === stops.length - 1) return 0;
    const leg = legOf(stops, { from: Math.min(stub, end), to: Math.max(stub, end) });
    if (stops[stub].point.hold || stops[stub].point.actions || leg.length > LONGEST_LEAD_IN || !goesOn(leg, line))
      return 0;
    source.warn(
      'it only leads into or out of a camera line, so it is no target. The lines keep their lead-ins.',
      stops[stub].item.place,
    );
    stubs.add(stub);
    return leg.length;
  };
  const spans = sweeps.map((span) => {
    const line = legOf(stops, span);
    const leadIn = Math.round(stubAt(span.from - 1, span.from, line));
    stubAt(span.to + 1, span.to, line);
    return { ...span, runIn: leadIn > (source.settings.leadIn ?? 0) ? leadIn : undefined };
  });
  return { spans, stubs };
}

/** The line along a span. Where one line ends and the next begins, the commands are the first one's. */
export function lineAlong({ from, to, runIn }: Span, stops: readonly Stop[], follows: boolean, source: Source): Target {
  const [start, end] = [stops[from].point, stops[to].point];
  const first = { ...start, runIn, hold: undefined, actions: follows ? undefined : start.actions };
  // A camera that is started at the end, after a wait, is the next line's, which starts it itself.
  const isNext = (command: Command): boolean =>
    startsPictures(command) && !!stops[to + 1]?.point.state?.includes(command);
  const actions = end.actions?.filter((command) => !isNext(command));
  return lineBetween(first, { ...end, hold: undefined, actions }, source, stops[to].commands);
}
