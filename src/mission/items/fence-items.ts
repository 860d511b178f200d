import { localPlane } from '../../earth/local-plane.js';
import { badInput } from '../../errors.js';
import { CMD } from '../../mavlink/commands.js';
import { toItem } from '../../mavlink/items.js';
import { commandAt } from '../../mavlink/parameters.js';
import type { Mission, MissionItem } from '../../model/mission.js';
import { isGeographic } from '../../model/positions.js';
import type { Command, Fence, LatLon, Position } from '../../model/request.js';

/** ArduPilot counts a polygon's vertices in a byte. */
const MOST_VERTICES = 255;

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
  return commands.map((command, seq) => ({ ...toItem(command, seq), current: 0 }));
}
