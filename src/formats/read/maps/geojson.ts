// GeoJSON, and ED-318, which is GeoJSON whose geometries have a `layer` of heights and, for a circle, an `extent`.
import { readLatLon, readNumber } from '../text/numbers.js';
import { quote, type Place, type Source } from '../text/source.js';
import { isTree, type Branch } from '../text/tree.js';
import { bandIn } from './band.js';
import { accountForFile, namesWgs84, propertiesOf, type Pair } from './properties.js';
import { leaveOut, positionCounter, type Feature, type Vertex } from './shapes.js';
import { markIn } from './zone-kind.js';

const typeOf = (branch: Branch): string => {
  const { value } = branch.get('type');
  return typeof value === 'string' ? value.trim().toLowerCase() : '';
};

export const isGeoJson = (root: Branch): boolean =>
  /^((feature|geometry)collection|feature|(multi)?(point|linestring|polygon))$/.test(typeOf(root));

/** An object's members, without those of these names in lower case, which the caller reads. */
export const membersBesides = ({ value }: Branch, ...read: string[]): Pair[] =>
  isTree(value) ? Object.entries(value).filter(([key]) => !read.includes(key.trim().toLowerCase())) : [];

/** What a geometry inherits from the objects around it. */
export interface Context extends Pick<Feature, 'airspace' | 'title'> {
  readonly properties: readonly Pair[];
  /** The members that GeoJSON does not define. */
  readonly others: readonly Pair[];
}

function checkCrs(crs: Branch, source: Source): void {
  const said = crs.get('properties');
  const name = [said.get('name', 'code', 'href'), crs].find(({ given }) => given)?.value;
  if (name === undefined || namesWgs84(name)) return;
  throw source.error(`its coordinates are in ${quote(name)}. Export it in WGS 84 (EPSG:4326).`, crs.place);
}

export function radiusIn(circle: Branch, source: Source): number {
  const given = circle.get('radius');
  const radius = readNumber(given.value, 'the radius', source, given.place);
  if (radius <= 0) throw given.refusal('above 0');
  return radius;
}

/** Gathers the shapes of one file. */
export class GeoJsonReader {
  readonly features: Feature[] = [];
  private readonly count: (more: number) => void;

  constructor(private readonly source: Source) {
    this.count = positionCounter(source);
  }

  /** Any object of GeoJSON. */
  read(branch: Branch, around: Context): void {
    const { source } = this;
    const type = typeOf(branch);
    if (!isGeoJson(branch)) throw branch.get('type').refusal('a type of GeoJSON');
    const content = { featurecollection: 'features', geometrycollection: 'geometries', feature: 'geometry' }[type];
    const members = membersBesides(branch, 'type', content ?? 'coordinates');
    const take = (name: string): Branch | undefined => {
      const index = members.findIndex(([key]) => key.toLowerCase() === name);
      return index < 0 ? undefined : branch.get(members.splice(index, 1)[0][0]);
    };
    const crs = take('crs');
    if (crs) checkCrs(crs, source);

    if (type === 'featurecollection') {
      const title = [take('name'), take('title')].map((text) => text?.value).find((text) => typeof text === 'string');
      accountForFile(members, source, branch.place);
      for (const member of branch.get('features').list('feature')) this.read(member, { ...around, title });
      return;
    }
    const place = { ...branch.place, label: branch.place.label || 'feature 1' };
    if (type === 'feature') {
      const given = take('properties');
      // Some programs write an empty object as an empty list.
      if (given?.given && !isTree(given.value) && quote(given.value) !== '[]') throw given.refusal('an object');
      const properties = given ? membersBesides(given) : [];
      const geometry = branch.get('geometry');
      if (geometry.given) this.read(geometry, { ...around, properties, others: members });
      else if (members.some(([key]) => key !== 'id') || properties.some(markIn))
        leaveOut('it has no geometry.', source, place);
      else source.warn('it has no geometry.', place);
      return;
    }
    const [layer, extent] = [take('layer'), type === 'point' ? take('extent') : undefined];
    const { band, rest } = bandIn(layer ? membersBesides(layer) : [], { unit: 'm' }, source, place);
    if (extent?.given && !/^circle$/i.test(String(extent.get('subType').value))) throw extent.refusal('a Circle');
    const others = [
      ...around.others,
      ...members,
      ...rest,
      ...(extent ? membersBesides(extent, 'subtype', 'radius') : []),
    ];
    const context = { ...around, others, ...(isTree(layer?.value) && { airspace: { band } }) };
    if (content) {
      const geometries = branch.get(content).list();
      if (geometries.length === 0) leaveOut('it has no positions.', source, place);
      for (const member of geometries) this.read(member, context);
    } else if (extent?.given) this.circle(branch.get('coordinates'), radiusIn(extent, source), context, place);
    else this.shapes(type, branch.get('coordinates'), context, place);
  }

  circle(center: Branch, radius: number, context: Context, place: Place): void {
    const shared = this.shared({ ...context, airspace: context.airspace ?? {} }, place);
    this.features.push({ kind: 'point', vertices: [this.vertex(center)], radius, ...shared });
  }

  private shared({ properties, others, airspace, title }: Context, place: Place): Omit<Feature, 'kind' | 'vertices'> {
    return { ...propertiesOf(properties, this.source, place, others), usualFrame: 'ellipsoid', airspace, title };
  }

  private shapes(type: string, coordinates: Branch, context: Context, place: Place): void {
    const shared = this.shared(context, place);
    const parts = type.startsWith('multi') ? coordinates.list() : [coordinates];
    if (parts.length === 0) leaveOut('it has no positions.', this.source, place);
    for (const part of parts) {
      if (type.endsWith('point')) this.features.push({ kind: 'point', vertices: [this.vertex(part)], ...shared });
      else if (type.endsWith('linestring')) this.features.push({ kind: 'path', vertices: this.path(part), ...shared });
      else {
        const [vertices = [], ...holes] = part.list().map((ring) => this.path(ring));
        this.features.push({ kind: 'polygon', vertices, holes, ...shared });
      }
    }
  }

  private vertex(position: Branch): Vertex {
    this.count(1);
    const [lon, lat, z] = position.list();
    const altitude = z?.given ? readNumber(z.value, 'the altitude', this.source, z.place) : undefined;
    return { ...readLatLon(lat?.value, lon?.value, this.source, position.place), altitude };
  }

  private path(positions: Branch): Vertex[] {
    const { value } = positions;
    if (!Array.isArray(value) || value.length < 2) throw positions.refusal('at least two positions');
    // A national map has too many positions to give each the place that only an error needs.
    if (!value.every(isPlainPosition)) return positions.list().map((position) => this.vertex(position));
    this.count(value.length);
    return value.map(([lon, lat, altitude]) => ({ lat, lon, altitude }));
  }
}

const isPlainPosition = (value: unknown): value is number[] =>
  Array.isArray(value) && value.every(Number.isFinite) && Math.abs(value[0]) <= 180 && Math.abs(value[1]) <= 90;

export function parseGeoJson(root: Branch, source: Source): Feature[] {
  const reader = new GeoJsonReader(source);
  reader.read(root, { properties: [], others: [] });
  return reader.features;
}
