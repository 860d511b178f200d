import { ALTITUDE_FRAMES, FRAME } from '../../../mavlink/frames.js';
import type { Autopilot } from '../../../model/mission.js';
import type { Command, Height, LatLon } from '../../../model/request.js';
import type { Contents } from '../contents.js';
import { readLatLon, readNumber } from '../text/numbers.js';
import { quote, type Place, type Source } from '../text/source.js';
import type { Branch } from '../text/tree.js';
import type { Unread } from '../unused/stakes.js';

/** A mission item as a file has it. */
export interface Item extends Command {
  readonly place: Place;
  readonly autocontinue: boolean;
  /** What the file's jumps call it. */
  readonly id?: unknown;
  /** What it is for, in a survey that is flown as lines. */
  readonly survey?: SurveyPart;
  /** The course that it must be passed with. */
  readonly course?: number;
  /** How long the commands after it take, where the aircraft flies meanwhile, and whether the tour is over by then. */
  readonly delayed?: { readonly seconds: number; readonly towards: Item; readonly leavesTour: boolean };
}

export type SurveyPart =
  | { readonly part: 'command' }
  /** No target: the planner makes its own turns. */
  | { readonly part: 'turn' }
  /** A line may end here, and the next begin. */
  | { readonly part: 'corner'; readonly endsLine: boolean; readonly startsLine: boolean; readonly runIn?: number };

/** A ground station's mission. Home is not among its items. */
export interface MissionFile extends Pick<Contents, 'home' | 'fence' | 'rallyPoints' | 'aircraft'> {
  readonly items: readonly Item[];
  /** Where the file says or shows it. */
  readonly autopilot?: Autopilot;
  /** Whether home is its first row, which is all that shows such a file to be ArduPilot's. */
  readonly hasHomeRow?: boolean;
  /** The patterns that only the ground station can turn into items. */
  readonly unexpanded?: readonly Place[];
  /** What the file says that its format does not define. */
  readonly unread?: readonly Unread[];
}

export const commandOf = ({ command, frame, params }: Command): Command => ({ command, frame, params });

/** Checks the numbers of an item. Null, "nan" and nothing stand for NaN. */
export function readItem(
  raw: { command: unknown; frame: unknown; params: readonly unknown[]; autocontinue: boolean },
  source: Source,
  place: Place,
): Item {
  const whole = (value: unknown, what: string, most: number): number => {
    const number = readNumber(value, what, source, place);
    if (Number.isInteger(number) && number >= 0 && number <= most) return number;
    throw source.error(`${what} must be a whole number from 0 to ${most}, not ${quote(value)}.`, place);
  };
  const params = Array.from({ length: 7 }, (_, i) => {
    const value = raw.params[i] ?? 'nan';
    return typeof value === 'string' && /^-?nan$/i.test(value)
      ? null
      : readNumber(value, `parameter ${i + 1}`, source, place);
  });
  const [command, frame] = [whole(raw.command, 'the command', 65535), whole(raw.frame, 'the frame', 255)];
  return { command, frame, params, autocontinue: raw.autocontinue, place };
}

/** Undefined at 0, 0, which means "where the aircraft is". */
export function positionOf({ frame, params, place }: Item, source: Source): LatLon | undefined {
  if (!params[4] && !params[5]) return undefined;
  if (!(frame in ALTITUDE_FRAMES) && frame !== FRAME.mission) {
    throw source.error(`frame ${frame} has no latitude and longitude. Use frame 0, 3 or 10.`, place);
  }
  return readLatLon(params[4], params[5], source, place);
}

export function heightOf({ frame, params }: Item): Height {
  return params[6] === null ? {} : { altitude: params[6], altitudeFrame: ALTITUDE_FRAMES[frame] ?? 'home' };
}

/** Ground stations write zeros for a home, or a height of home, that they do not know. */
export function homeAt(position: LatLon | undefined, altitude: number | null | undefined): Contents['home'] {
  if (!position || (position.lat === 0 && position.lon === 0)) return undefined;
  return altitude ? { ...position, altitude } : position;
}

/** From QGroundControl's `[lat, lon]` or `[lat, lon, altitude]`. */
export function coordinateOf(branch: Branch, source: Source): LatLon & { readonly altitude?: number } {
  const [lat, lon, altitude] = branch.list();
  const position = readLatLon(lat?.value, lon?.value, source, branch.place);
  return altitude?.given
    ? { ...position, altitude: readNumber(altitude.value, 'the altitude', source, altitude.place) }
    : position;
}
