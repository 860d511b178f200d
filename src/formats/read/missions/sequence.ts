// From a list of mission items, whose meaning lies in their order, to targets that each carry their own meaning.
import { CMD, endsFlight, factsOf, isFlown, isLanding } from '../../../mavlink/commands.js';
import { FRAME } from '../../../mavlink/frames.js';
import type { Command, Target } from '../../../model/request.js';
import { compact, type Contents } from '../contents.js';
import type { Source } from '../text/source.js';
import { cameraSpans, lineAlong, type Span } from './camera-lines.js';
import { alongDelay, withConditionsPlaced } from './conditions.js';
import { commandOf, positionOf, type Item, type MissionFile } from './item.js';
import { warnOfRoute } from './patterns.js';
import { isStop, phasesOf, type Phases } from './phases.js';
import { stopsOf, type Stop } from './stops.js';

/** Checks the position of an item that has one. Old files give it a frame that has none. */
function placed(item: Item, source: Source): Item {
  if (!factsOf(item)?.located || !positionOf(item, source) || item.frame !== FRAME.mission) return item;
  // ArduPilot reads frame 2 as above the sea, which is safe for all that it does not fly to.
  if (!isFlown(item)) return { ...item, frame: FRAME.sea };
  source.warn('frame 2 does not say what an altitude is above, so it is taken as above home.', item.place);
  return { ...item, frame: FRAME.home };
}

/** The lines of QGroundControl's surveys, whose corners are marked. */
const surveySpans = (stops: readonly Stop[]): Span[] =>
  stops.flatMap(({ item: { survey } }, from) =>
    survey?.part === 'corner' && survey.startsLine && stops[from + 1]
      ? { from, to: from + 1, runIn: survey.runIn }
      : [],
  );

function targetsOf(stops: readonly Stop[], { ending }: Phases, source: Source): Target[] {
  const camera = cameraSpans(stops, ending.some(endsFlight) && !ending.some(isLanding), source);
  const spans = new Map([...surveySpans(stops), ...camera.spans].map((span) => [span.from, span]));
  let lineEnd = -1;
  return stops.flatMap(({ item, point }, i): Target[] => {
    const span = spans.get(i);
    const follows = lineEnd === i;
    if (!span && lineEnd < i) return camera.stubs.has(i) ? [] : [alongDelay(compact(point), item, source)];
    if (span) lineEnd = span.to;
    // A line has no hold, so one at its end is a target of its own.
    const held = point.hold ? [compact({ ...point, actions: undefined })] : [];
    return span ? [...held, lineAlong(span, stops, follows, source)] : held;
  });
}

/** A landing that has no waypoint of its own is approached from the last one before it. */
function approachFor({ items, ending }: Phases, stops: readonly Stop[], source: Source): Command[] {
  const land = ending.find(({ command }) => command === CMD.land);
  if (!land || ending.some(isStop)) return [];
  const before = items.slice(0, items.indexOf(land)).findLast(isFlown);
  const last = stops.at(-1)?.item;
  if (!last || !before || !isStop(before)) return [];
  const message = 'it is a target and the start of the final approach. After a DO_LAND_START it is only that.';
  source.warn(message, last.place);
  return [{ command: CMD.waypoint, frame: last.frame, params: [0, 0, 0, 0, ...last.params.slice(4)] }];
}

/** Tells a mission's targets from its takeoff and landing, and gives each target the commands that are its own. */
export function contentsOfMission(file: MissionFile, source: Source): Contents {
  const { items, home, fence, rallyPoints, aircraft } = file;
  const checked = items.map((item) => placed(item, source));
  const phases = phasesOf(withConditionsPlaced(checked, home, source), source);
  const { stops, forLanding } = stopsOf(phases, source);
  const targets = targetsOf(stops, phases, source);
  if (stops.length === 0 && phases.ending.some(isStop)) {
    source.warn(
      'every waypoint comes after this DO_LAND_START, and so belongs to the landing.',
      phases.ending[0].place,
    );
  }
  warnOfRoute(targets, phases, home, source);
  return {
    targets,
    home,
    takeoff: phases.takeoff.map(commandOf),
    landing: [...forLanding, ...approachFor(phases, stops, source), ...phases.ending.map(commandOf)],
    fence,
    rallyPoints,
    aircraft,
  };
}
