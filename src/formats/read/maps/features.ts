import type { AltitudeFrame, Fence, Height, LatLon, Zone } from '../../../model/request.js';
import type { Contents } from '../contents.js';
import { keyOf, LENGTH_UNITS } from '../tables/columns.js';
import { circleOf, contentsOf, entryOf, groundWarning, type Entry, type Located, type Role } from '../tables/entry.js';
import type { Place, Source } from '../text/source.js';
import { isRing, polygonOf } from './zones.js';

export type Vertex = LatLon & { readonly altitude?: number };

/** A shape on a map, as GeoJSON, KML and GPX have them. */
export interface Feature {
  readonly kind: 'point' | 'path' | 'polygon';
  /** The outer ring, for a polygon. */
  readonly vertices: readonly Vertex[];
  readonly holes?: readonly (readonly Vertex[])[];
  readonly properties: Entry;
  /** What its properties make it, if it encloses an area and has no role. */
  readonly zoneKind?: Role;
  /** What the vertices' altitudes are above, where the shape says so. */
  readonly frame?: AltitudeFrame;
  /** What they are above by the format's own rule, which files often break. */
  readonly usualFrame?: AltitudeFrame;
  /** The names of the folders that it is in. */
  readonly folder?: string;
}

const NO_FLY = /nofly|nfz|exclu|keepout|restricted|prohibited|forbidden|obstacle/;

type Pair = readonly [string, unknown];

/** Other tools mark a zone with `inclusion: false`, or with a type like "no-fly". */
function zoneKindIn([key, value]: Pair): Role | undefined {
  const text = typeof value === 'object' ? '' : keyOf(String(value));
  const said = `${keyOf(key)} ${text}`;
  const typed = /^(fence|zone)?(type|kind|class|category) /.test(said);
  if (/^(inclusion false|exclusion true)$/.test(said) || (typed && NO_FLY.test(text))) return 'exclusion';
  return /^(inclusion true|exclusion false)$/.test(said) || (typed && /^inclu/.test(text)) ? 'inclusion' : undefined;
}

export type Properties = Pick<Feature, 'properties' | 'zoneKind'>;

export function propertiesOf(pairs: readonly Pair[], source: Source, place: Place): Properties {
  return { properties: entryOf(pairs, place, source), zoneKind: pairs.map(zoneKindIn).find(Boolean) };
}

const enclosesArea = ({ kind, vertices, properties }: Feature): boolean =>
  kind === 'polygon' || (kind === 'point' ? Boolean(properties.radius) : isRing(vertices));

const roleOf = (feature: Feature): Role | undefined =>
  feature.properties.role ?? (enclosesArea(feature) ? feature.zoneKind : undefined);

const flat = ({ lat, lon }: LatLon): LatLon => ({ lat, lon });

/** A property wins over the third coordinate, where 0 stands for none. */
function heightOf(
  feature: Feature,
  [from, to = from]: readonly Vertex[],
  source: Source,
): Height & { altitude2?: number } {
  const { properties, frame, usualFrame } = feature;
  const { altitudeFrame: setFrame, altitudeUnit = 'm', ignoreAltitudes } = source.settings;
  const { height } = properties;
  if (height.altitude !== undefined || (!from.altitude && !to.altitude)) return height;
  const stated = frame ?? properties.frame ?? setFrame;
  if (!stated && !usualFrame) {
    source.warn(
      'it is drawn on the ground, so its altitude is not used unless --altitude-frame is set.',
      properties.place,
    );
    return {};
  }
  if (!stated && !ignoreAltitudes && (properties.role ?? 'target') === 'target') {
    source.warn(groundWarning("Each position's altitude", usualFrame === 'sea' ? 'sea level' : 'the ellipsoid'));
  }
  const scale = frame ? 1 : (LENGTH_UNITS.get(altitudeUnit) ?? 1);
  const [altitude, altitude2] = [from.altitude ?? to.altitude, to.altitude ?? from.altitude].map((z = 0) => z * scale);
  return { altitude, altitude2: altitude2 === altitude ? undefined : altitude2, altitudeFrame: stated ?? usualFrame };
}

function zonesOf({ kind, vertices, holes = [], properties }: Feature, role: Role, source: Source): Zone[] {
  if (kind === 'point') return [circleOf(properties, vertices[0], role, source)];
  const ring = (corners: readonly Vertex[]): LatLon[] => polygonOf(corners.map(flat), source, properties.place);
  if (role === 'inclusion') {
    return [
      { inclusion: true, polygon: ring(vertices) },
      ...holes.map((hole) => ({ inclusion: false, polygon: ring(hole) })),
    ];
  }
  if (holes.length > 0) source.warn('the holes of an exclusion zone are kept out of too.', properties.place);
  return [{ inclusion: false, polygon: ring(vertices) }];
}

const isZoneRole = (role?: Role): role is Role => role === 'inclusion' || role === 'exclusion';

/**
 * Points are targets, a path of two positions is a line, and a longer one is a target at each position. A file that
 * has points and also outlines or longer paths is a map: its lines are drawings too, unless the setting says otherwise.
 */
export function contentsOfFeatures(features: readonly Feature[], source: Source): Contents {
  const unmarked = features.filter((feature) => !roleOf(feature));
  const isMap = unmarked.some(({ kind }) => kind === 'point') && unmarked.some(({ vertices }) => vertices.length > 2);
  const { shapes = isMap ? 'points' : 'all' } = source.settings;
  const zones: Zone[] = [];
  const located: Located[] = [];
  for (const feature of features) {
    const { kind, vertices, properties: entry } = feature;
    const [role, { place }] = [roleOf(feature), entry];
    const add = (ends: readonly Vertex[]): void => {
      const second = ends[1] && { lat2: ends[1].lat, lon2: ends[1].lon };
      located.push({ entry, position: { ...flat(ends[0]), ...second, ...heightOf(feature, ends, source) } });
    };
    if (isZoneRole(role)) zones.push(...zonesOf(feature, role, source));
    else if (kind === 'polygon')
      source.warn('an outline is no target. To keep to it, give the file as --fence.', place);
    else if (!role && shapes === (kind === 'point' ? 'lines' : 'points')) {
      source.warn(`only the ${shapes} are targets, so this is left out. Set --shapes all to take it too.`, place);
    } else if (vertices.length <= 2 || role === 'other') add(vertices.slice(0, 2));
    else for (const vertex of isRing(vertices) ? vertices.slice(0, -1) : vertices) add([vertex]);
  }
  return { ...contentsOf(located, source), fence: { zones } };
}

/** Every outline, closed path and point with a radius. Its role, or else its name, tells a no-fly zone. */
export function fenceOfFeatures(features: readonly Feature[], source: Source): Fence {
  const { fenceKind } = source.settings;
  const zones = features.flatMap((feature) => {
    const { kind, properties, folder = '' } = feature;
    const [role, { name = '', place }] = [roleOf(feature), properties];
    if (role) return isZoneRole(role) ? zonesOf(feature, role, source) : [];
    if (!enclosesArea(feature)) {
      if (kind === 'path') source.warn('a path that does not close is no zone, and is left out.', place);
      return [];
    }
    const noFly = [name, folder].some((text) => NO_FLY.test(keyOf(text)));
    if (!noFly && !fenceKind && features.length > 1) {
      source.warn('the aircraft stays inside this zone. To keep out, name it "no-fly" or set --fence-kind.', place);
    }
    return zonesOf(feature, noFly ? 'exclusion' : (fenceKind ?? 'inclusion'), source);
  });
  return { zones };
}
