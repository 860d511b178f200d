import type { Point } from '../geometry/pose.js';

/** The aircraft stays inside every inclusion zone and outside every other. */
export type Zone<P = Point> = { readonly inclusion: boolean; readonly name?: string } & (
  { readonly polygon: readonly P[] } | { readonly center: P; readonly radius: number }
);

/** The same zone with its positions converted. */
export function mapZone<P, Q>(zone: Zone<P>, convert: (position: P) => Q): Zone<Q> {
  const kind = { inclusion: zone.inclusion, ...(zone.name !== undefined && { name: zone.name }) };
  return 'polygon' in zone
    ? { ...kind, polygon: zone.polygon.map((corner) => convert(corner)) }
    : { ...kind, center: convert(zone.center), radius: zone.radius };
}
