// A fence and rally points, to and from the lists in which an autopilot stores them.
import { convertAltitude } from '../../earth/altitude.js';
import { localPlane } from '../../earth/local-plane.js';
import { badInput } from '../../errors.js';
import { CMD } from '../../mavlink/commands.js';
import { fromItem, toItem } from '../../mavlink/items.js';
import { commandAt, heightOf } from '../../mavlink/parameters.js';
import type { Autopilot, Mission, MissionItem } from '../../model/mission.js';
import { isGeographic } from '../../model/positions.js';
import type { Command, Fence, Height, LatLon, Position, Zone } from '../../model/request.js';

/** ArduPilot counts a polygon's vertices in a byte. */
const MOST_VERTICES = 255;
/** RTL_ALTITUDE's default, for an aircraft whose return keeps whatever height it has. */
const RALLY_HEIGHT = 100;

const placeOf = ({ x, y }: MissionItem): LatLon => ({ lat: x / 1e7, lon: y / 1e7 });
const listOf = (commands: readonly Command[]): MissionItem[] =>
  commands.map((command, seq) => ({ ...toItem(command, seq), current: 0 }));

/** A fence as the items of MAVLink's fence list. Zones in x,y are measured from home. */
export function fenceItems(
  { zones, breachReturn }: Fence,
  { autopilot, home }: Pick<Mission, 'autopilot' | 'home'>,
): MissionItem[] {
  const onEarth = (position: Position): LatLon => {
    if (isGeographic(position)) return position;
    if (!home) throw badInput('A fence in x,y has no place on Earth without a home.');
    return localPlane(home).toGeographic(position);
  };
  const at = (command: number, position: Position, param1: number): Command =>
    commandAt(command, { ...onEarth(position), altitude: 0, altitudeFrame: 'sea' }, param1);

  const commands = zones.flatMap((zone) => {
    if ('center' in zone)
      return [at(zone.inclusion ? CMD.inclusionCircle : CMD.exclusionCircle, zone.center, zone.radius)];
    const { polygon } = zone;
    if (autopilot === 'ardupilot' && polygon.length > MOST_VERTICES) {
      throw badInput(
        `A zone has ${polygon.length} vertices, and ArduPilot stores ${MOST_VERTICES}. Simplify the fence.`,
      );
    }
    return polygon.map((vertex) =>
      at(zone.inclusion ? CMD.inclusionVertex : CMD.exclusionVertex, vertex, polygon.length),
    );
  });
  if (breachReturn) commands.push(commandAt(CMD.fenceReturn, breachReturn));
  return listOf(commands);
}

/** The zones of a stored fence, named so that a message says whose they are. */
export function fenceFromItems(items: readonly MissionItem[]): Fence {
  const zones: Zone[] = [];
  const name = 'stored on the vehicle';
  for (let i = 0; i < items.length; i++) {
    const { command, param1: size } = items[i];
    const inclusion = command === CMD.inclusionCircle || command === CMD.inclusionVertex;
    if (command === CMD.inclusionCircle || command === CMD.exclusionCircle) {
      zones.push({ inclusion, name, center: placeOf(items[i]), radius: size });
    } else if (command === CMD.inclusionVertex || command === CMD.exclusionVertex) {
      const corners = items.slice(i, i + size);
      if (size < 3 || corners.length !== size || corners.some((corner) => corner.command !== command)) {
        throw badInput(`The vehicle's fence has a broken polygon at item ${i}. Replace or clear that fence.`);
      }
      zones.push({ inclusion, name, polygon: corners.map(placeOf) });
      i += size - 1;
    }
  }
  return { zones };
}

/**
 * Rally points as the items of MAVLink's rally list. ArduPilot circles at a point's height, which it cuts to whole
 * metres. To PX4 the height is that of the ground there, and it adds RTL_RETURN_ALT. A point with no height is therefore
 * given the usual height of a return on the one, and home's on the other.
 */
export function rallyItems(
  points: readonly (LatLon & Height)[],
  { autopilot, rtlAltitude }: { readonly autopilot: Autopilot; readonly rtlAltitude: number },
): MissionItem[] {
  const isPx4 = autopilot === 'px4';
  const usual = isPx4 ? 0 : rtlAltitude > 0 ? rtlAltitude : RALLY_HEIGHT;
  const commands = points.map(({ lat, lon, altitude: given, altitudeFrame: from = 'home' }, i) => {
    const altitudeFrame = given === undefined ? 'home' : from === 'ellipsoid' ? 'sea' : from;
    if (isPx4 && altitudeFrame === 'terrain') {
      throw badInput(
        `Rally point ${i + 1} is above terrain, which PX4 does not store. Give it above home or sea level.`,
      );
    }
    const height =
      given === undefined ? usual : (convertAltitude(given, from, altitudeFrame, { position: { lat, lon } }) ?? given);
    // Always a plain frame, never its _INT twin, which PX4 stores and then cannot return to.
    return commandAt(CMD.rallyPoint, { lat, lon, altitudeFrame, altitude: isPx4 ? height : Math.round(height) });
  });
  return listOf(commands);
}

export function rallyFromItems(items: readonly MissionItem[]): (LatLon & Height)[] {
  return items.map((item) => ({ ...placeOf(item), ...heightOf(fromItem(item)) }));
}
