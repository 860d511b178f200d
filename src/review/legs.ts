// Replays a log's events, to find when the autopilot was steering for a waypoint of its mission, on the wing.
import { CMD, isNavigation } from '../mavlink/commands.js';
import { airspeedOf, positionOf } from '../mavlink/parameters.js';
import type { FlightLog, LogEvent } from '../model/flight-log.js';
import type { Autopilot } from '../model/mission.js';
import type { Command, LatLon, VehicleParameters } from '../model/request.js';
import { settingsFromParameters } from '../vehicle/parameters.js';

/** The settings of a profile that are parameters of the autopilot. */
export const NAVIGATION = ['airspeed', 'bankAngle', 'navPeriod', 'navDamping', 'waypointRadius'] as const;

/** What must stay the same for legs to be measured together. Legs flown alike share one object. */
export interface Conditions {
  /** Counted from 0. Another flight has another wind. */
  readonly flight: number;
  /** All that the log holds, as they were when these conditions were first met. */
  readonly parameters: VehicleParameters;
  /** The airspeed that was commanded, where it is not the cruising speed. */
  readonly airspeed?: number;
}

/** A time in which the aircraft flew towards one waypoint. */
export interface FlownLeg {
  readonly command: Command;
  readonly position: LatLon;
  readonly item?: number;
  readonly conditions: Conditions;
  readonly from: number;
  readonly until: number;
  /** What ended it: the mission's next command, another mode, or anything else, such as the end of the log. */
  readonly end: 'command' | 'mode' | 'other';
}

type Begun = Pick<FlownLeg, 'command' | 'item'>;

/** Undefined for any command but a waypoint. ArduPilot's item 0 looks like one, and is home. */
function waypointOf({ command, item }: Begun, autopilot: Autopilot | undefined): LatLon | undefined {
  if (command.command !== CMD.waypoint || (autopilot === 'ardupilot' && item === 0)) return undefined;
  const position = positionOf(command);
  return position && Math.abs(position.lat) <= 90 && Math.abs(position.lon) <= 180 ? position : undefined;
}

/** The parameters in force, as the log is replayed. */
class ParameterHistory {
  /** A ground station may ask for a parameter late, so each has the first value seen from the start. */
  readonly values = new Map<string, number>();
  private settings?: ReturnType<typeof settingsFromParameters>;

  constructor(events: readonly LogEvent[]) {
    for (const event of events.toReversed()) if (event.kind === 'parameter') this.values.set(event.name, event.value);
  }

  set(name: string, value: number): void {
    if (this.values.get(name) !== value) this.settings = undefined;
    this.values.set(name, value);
  }

  /** In the order of `NAVIGATION`. */
  get navigation(): (number | undefined)[] {
    const settings = (this.settings ??= settingsFromParameters(this.values));
    return NAVIGATION.map((name) => settings[name]);
  }

  /** The airspeed in force after a command. ArduPlane ignores one outside its limits. */
  speedAfter(command: Command, before: number | undefined, autopilot?: Autopilot): number | undefined {
    const asked = airspeedOf(command, 0);
    if (!asked) return asked === 0 ? undefined : before;
    const limit = (end: string): number | undefined =>
      this.values.get(`AIRSPEED_${end}`) ?? this.values.get(`ARSPD_FBW_${end}`);
    const isIgnored = autopilot === 'ardupilot' && (asked < (limit('MIN') ?? 0) || asked > (limit('MAX') ?? Infinity));
    return isIgnored ? before : asked;
  }
}

export function legsOf({ events, track, autopilot }: FlightLog): FlownLeg[] {
  const parameters = new ParameterHistory(events);
  const state = { inMission: false, onWing: false, flight: 0, airspeed: undefined as number | undefined };
  let current: Begun | undefined;

  function apply(event: LogEvent): void {
    if (event.kind === 'parameter') parameters.set(event.name, event.value);
    else if (event.kind === 'mode') state.inMission = event.inMission;
    else if (event.kind === 'wing') state.onWing = event.onWing;
    else if (event.kind === 'speed') state.airspeed = event.airspeed;
    else if (event.kind === 'disarmed') [state.flight, state.airspeed] = [state.flight + 1, undefined];
    else if (event.kind === 'gap') current = undefined;
    else if (isNavigation(event.command)) current = event;
    else state.airspeed = parameters.speedAfter(event.command, state.airspeed, autopilot);
  }

  const known = new Map<string, Conditions>();
  function conditionsNow(): Conditions {
    const { navigation } = parameters;
    const airspeed = state.airspeed === navigation[0] ? undefined : state.airspeed;
    const key = [state.flight, airspeed, ...navigation].join();
    const conditions = known.get(key) ?? {
      flight: state.flight,
      airspeed,
      parameters: Object.fromEntries(parameters.values),
    };
    known.set(key, conditions);
    return conditions;
  }

  const legs: FlownLeg[] = [];
  let open: Omit<FlownLeg, 'until' | 'end'> | undefined;
  for (const event of events) {
    const before = current;
    apply(event);
    const position = current && waypointOf(current, autopilot);
    const conditions = position && state.inMission && state.onWing ? conditionsNow() : undefined;
    if (current === before && conditions === open?.conditions) continue;
    const end = event.kind === 'mode' ? 'mode' : current && current !== before ? 'command' : 'other';
    if (open) legs.push({ ...open, until: event.seconds, end });
    open =
      current && position && conditions
        ? { command: current.command, item: current.item, position, conditions, from: event.seconds }
        : undefined;
  }
  return open ? [...legs, { ...open, until: track[track.length - 1].seconds, end: 'other' }] : legs;
}
