import { convertAltitude, FRAME_NAMES, missingFact, type AltitudeFacts } from '../../earth/altitude.js';
import { badInput } from '../../errors.js';
import { capitalised, nameTarget } from '../../model/naming.js';
import type { HeightLimits } from '../../model/plan.js';
import { isGeographic } from '../../model/positions.js';
import type { AltitudeFrame, Height, PlanRequest, Position } from '../../model/request.js';

export type Level = Required<Height>;

/** The heights at a target's first and second ends. A point has one level twice. */
export type Levels = readonly [Level, Level];

/** Converts the heights of one request. */
export class Heights {
  /** The frame that the profile is given in, as far as the facts allow: the one that most targets have. */
  private readonly common: AltitudeFrame;

  constructor(private readonly request: PlanRequest) {
    const counts = { home: 0, sea: 0, terrain: 0 };
    for (const { altitude, altitudeFrame = 'home' } of request.targets) {
      if (altitude !== undefined) counts[altitudeFrame === 'ellipsoid' ? 'sea' : altitudeFrame]++;
    }
    this.common = counts.sea > counts.home ? 'sea' : 'home';
  }

  private factsAt(position: Position): AltitudeFacts {
    const { home } = this.request;
    return { homeAltitude: home?.altitude, position: isGeographic(position) ? position : home };
  }

  /** A height in its own frame. No autopilot flies by the ellipsoid, so that becomes sea level. */
  own(place: Position & Height, altitude = place.altitude): Level | undefined {
    const { altitudeFrame = 'home' } = place;
    if (altitude === undefined) return undefined;
    if (altitudeFrame !== 'ellipsoid') return { altitude, altitudeFrame };
    const facts = this.factsAt(place);
    const converted = convertAltitude(altitude, 'ellipsoid', 'sea', facts);
    if (converted !== undefined) return { altitude: converted, altitudeFrame: 'sea' };
    throw badInput(`A height above the ellipsoid cannot be converted: ${missingFact('ellipsoid', 'sea', facts)}.`);
  }

  /** A height in the common frame, or in its own where it cannot be converted. */
  level(place: Position & Height, altitude = place.altitude): Level | undefined {
    const own = this.own(place, altitude);
    const converted = own && convertAltitude(own.altitude, own.altitudeFrame, this.common, this.factsAt(place));
    return converted === undefined ? own : { altitude: converted, altitudeFrame: this.common };
  }

  levels(index: number): Levels | undefined {
    const target = this.request.targets[index];
    const first = this.level(target);
    return first && [first, target.altitude2 === undefined ? first : (this.level(target, target.altitude2) as Level)];
  }

  /** Whether the target breaks the ceiling or the floor. */
  breach(index: number, { ceiling, floor }: HeightLimits): string | undefined {
    if (ceiling === undefined && floor === undefined) return undefined;
    const facts = this.factsAt(this.request.targets[index]);
    for (const { altitude, altitudeFrame } of this.levels(index) ?? []) {
      const aboveHome = convertAltitude(altitude, altitudeFrame, 'home', facts);
      if (aboveHome === undefined) {
        throw badInput(
          `${capitalised(nameTarget(this.request, index))} has a height ${FRAME_NAMES[altitudeFrame]}, and the ` +
            `ceiling and floor are above home: ${missingFact(altitudeFrame, 'home', facts)}.`,
        );
      }
      if (aboveHome > (ceiling ?? Infinity) + 1e-9) return `above the ceiling of ${ceiling} m`;
      if (aboveHome < (floor ?? -Infinity) - 1e-9) return `below the floor of ${floor} m`;
    }
    return undefined;
  }

  /** Says which climbs could not be checked, given the frames that are left in a profile. */
  warnings(frames: ReadonlySet<AltitudeFrame>): string[] {
    const facts = { homeAltitude: this.request.home?.altitude };
    return [...frames].flatMap((frame, i, all) =>
      all
        .slice(0, i)
        .map(
          (other) =>
            `Climbs between heights ${FRAME_NAMES[other]} and heights ${FRAME_NAMES[frame]} are not checked: ` +
            `${missingFact(other, frame, facts)}.`,
        ),
    );
  }
}

/** The least length in which the aircraft gets from one level to another; 0 where they cannot be compared. */
export function lengthToClimb(from: Level | undefined, to: Level | undefined, limits: HeightLimits): number {
  if (!from || from.altitudeFrame !== to?.altitudeFrame) return 0;
  const rise = to.altitude - from.altitude;
  const angle = rise > 0 ? limits.climbAngle : limits.descentAngle;
  return angle === 90 ? 0 : Math.abs(rise) / Math.tan((angle * Math.PI) / 180);
}

/** The length flown level after that change of height, in which the autopilot catches up with it. */
export function lengthToSettle(from: Level | undefined, to: Level | undefined, limits: HeightLimits): number {
  return Math.min(limits.levelOff ?? 0, lengthToClimb(from, to, limits));
}

/** The least length of a leg between two levels. */
export function leastLeg(from: Level | undefined, to: Level | undefined, limits: HeightLimits): number {
  return lengthToClimb(from, to, limits) + lengthToSettle(from, to, limits);
}
