import { mapZone } from '../airspace/zone.js';
import { allZones, zoneMatters } from '../model/height-band.js';
import type { Fence } from '../model/request.js';
import type { Vehicle } from '../vehicle/aircraft.js';
import type { Field } from '../vehicle/simulation/field.js';
import type { SimulatedFlight } from '../vehicle/simulation/record.js';
import { AUTOPILOTS } from '../vehicle/vehicle.js';
import type { NamedZone } from './fence-room.js';
import { heightsOf } from './heights.js';
import { metres } from './rule.js';

/** Above home, with the height that a failsafe would climb to. Undefined where some height is not known above home. */
function greatestHeight(flights: readonly SimulatedFlight[], { rtlAltitude }: Vehicle): number | undefined {
  const greatest = flights.flatMap(heightsOf).reduce((most, { height }) => Math.max(most, height), rtlAltitude);
  return Number.isNaN(greatest) || flights.some(({ followsTerrain }) => followsTerrain) ? undefined : greatest;
}

/** All that these flights must keep to: the fence's zones that reach down to them, its map's edge, and the vehicle's circle. */
export function zonesOf(
  fence: Fence | undefined,
  flights: readonly SimulatedFlight[],
  vehicle: Vehicle,
  field: Field,
): NamedZone[] {
  const { projection, home } = field;
  const given = allZones(fence);
  const height = given.some(({ band }) => band?.lower) ? greatestHeight(flights, vehicle) : undefined;
  const zones = given.flatMap((zone, i) => {
    const number = given.length === 1 && zone.inclusion ? 'the fence' : `zone ${i + 1} of the fence`;
    const label = zone.name ? `${number} (${JSON.stringify(zone.name)})` : number;
    return zoneMatters(zone, height, home) ? [{ ...mapZone(zone, projection.point), label }] : [];
  });
  const circle = (center: Parameters<typeof projection.point>[0], radius: number, label: string): NamedZone => ({
    inclusion: true,
    center: projection.point(center),
    radius,
    label,
  });
  const { radius } = AUTOPILOTS[vehicle.autopilot].fenceOf(vehicle.parameters);
  return [
    ...(radius && home ? [circle(home, radius, `the vehicle's own fence of ${metres(radius)} about home`)] : []),
    ...zones,
    ...(fence?.mapped ?? []).map((edge) => circle(edge.center, edge.radius, 'the area whose zones were read')),
  ];
}
