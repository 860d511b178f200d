import { CMD, isFlown, isLanding } from '../../mavlink/commands.js';
import { heightOf, positionOf } from '../../mavlink/parameters.js';
import type { Point } from '../../geometry/pose.js';
import { aboveHome } from '../../model/positions.js';
import type { Projection } from '../../model/projection.js';
import type { Command, Height, Home, LatLon } from '../../model/request.js';
import type { Destinations } from '../autopilots/autopilot.js';
import { heightAboveHome, type Elevation } from './flier.js';

/** Where a mission is flown. */
export interface Field {
  readonly projection: Projection;
  readonly home?: Home;
  readonly rallyPoints?: readonly (LatLon & Height)[];
  /** In degrees. Without it, a takeoff is taken to be aimed where the mission goes. */
  readonly runwayCourse?: number;
  /** From 0, the default, where a takeoff on the wing is as long as it may be, to 1, where it is as short. */
  readonly briskness?: number;
}

/** A rally point with no height is taken to have the usual one. */
const RALLY_HEIGHT = 100;

export function elevationOf(height: Height, home: Home | undefined): Elevation {
  const value = aboveHome(height, home);
  if (value === undefined) return { value: height.altitude ?? 0, above: 'sea' };
  return { value, above: height.altitudeFrame === 'terrain' ? 'terrain' : 'home' };
}

export function pointOf(command: Command, { projection }: Field): Point | undefined {
  const position = positionOf(command);
  return position && projection.point(position);
}

export function destinationsOf(commands: readonly Command[], field: Field): Destinations {
  const { projection, home, rallyPoints = [] } = field;
  const homePoint = home && projection.point(home);
  const sequenceFrom = (item: number): Destinations['landings'] => {
    const rest = commands.slice(item);
    const [first, land] = [rest.find((command) => isFlown(command) && positionOf(command)), rest.find(isLanding)];
    const [entry, touchdown] = [first && pointOf(first, field), land && (pointOf(land, field) ?? homePoint)];
    if (!first || !entry || !touchdown) return [];
    return [{ ...entry, height: heightAboveHome(elevationOf(heightOf(first), home)), item, touchdown }];
  };
  return {
    home: homePoint,
    homeAboveSea: home?.altitude ?? 0,
    rallyPoints: rallyPoints.map((point) => ({
      ...projection.point(point),
      height: heightAboveHome(elevationOf({ ...point, altitude: point.altitude ?? RALLY_HEIGHT }, home)),
    })),
    landings: commands.flatMap(({ command }, item) => (command === CMD.landStart ? sequenceFrom(item) : [])),
  };
}
