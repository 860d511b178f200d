// GeoJSON, and ED-318, which is GeoJSON whose geometries have a `layer` of heights and, for a circle, an `extent`.
import { gridNamed } from '../tables/grid.js';
import { readLatLon, readNumber } from '../text/numbers.js';
import { asText, quote, type Place, type Source } from '../text/source.js';
import { isTree, type Branch, type Pair } from '../text/tree.js';
import { bandIn } from './band.js';
import { accountForFile, propertiesOf } from './properties.js';
import { leaveOut, positionCounter, repeatCounter, reportEmpty, type Feature, type Vertex } from './shapes.js';

const typeOf = (branch: Branch): string => {
  const { value } = branch.get('type');
  return typeof value === 'string' ? value.trim().toLowerCase() : '';
};

const TYPE = /^((feature|geometry)collection|feature|(multi)?(point|linestring|polygon))$/;
/** The member that holds other objects, for the types that do. */
const CONTENT = new Map([
  ['featurecollection', 'features'],
  ['geometrycollection', 'geometries'],
  ['feature', 'geometry'],
]);

export const isGeoJson = (root: Branch): boolean => TYPE.test(typeOf(root));

/** An object's members, without those of these names in lower case, which the caller reads. */
export function membersBesides({ value }: Branch, ...read: string[]): Pair[] {
  if (!isTree(value)) return [];
  const keys = Object.keys(value).filter((key) => !read.includes(key) && !read.includes(key.trim().toLowerCase()));
  return keys.map((key) => [key, value[key]]);
}

/** Takes a member out of those that are still to be read. */
function take(branch: Branch, unread: Pair[], name: string): Branch | undefined {
  const index = unread.findIndex(([key]) => key.toLowerCase() === name);
  return index < 0 ? undefined : branch.get(unread.splice(index, 1)[0][0]);
}

/** What a geometry inherits from the objects around it. */
export interface Context extends Pick<Feature, 'airspace' | 'title'> {
  readonly properties: readonly Pair[];
  /** The members that GeoJSON does not define. */
  readonly others: readonly Pair[];
}

function checkCrs(crs: Branch, source: Source): void {
  const said = crs.get('properties');
  const name = [said.get('name', 'code', 'href'), crs].find(({ given }) => given)?.value;
  if (name === undefined || gridNamed(asText(name)) === 'degrees') return;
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
  private readonly countRepeats: ReturnType<typeof repeatCounter>;

  constructor(private readonly source: Source) {
    this.count = positionCounter(source);
    this.countRepeats = repeatCounter(source);
  }

  /** Any object of GeoJSON. */
  read(branch: Branch, around: Context): void {
    const type = typeOf(branch);
    if (!TYPE.test(type)) throw branch.get('type').refusal('a type of GeoJSON');
    const unread = membersBesides(branch, 'type', CONTENT.get(type) ?? 'coordinates');
    const crs = take(branch, unread, 'crs');
    if (crs) checkCrs(crs, this.source);
    const place = branch.place.label ? branch.place : { ...branch.place, label: 'feature 1' };
    if (type === 'featurecollection') this.collection(branch, unread, around);
    else if (type === 'feature') this.feature(branch, unread, around, place);
    else this.geometry(type, branch, unread, around, place);
  }

  circle(center: Branch, radius: number, context: Context, place: Place): void {
    const shape = this.shape('point', [this.vertex(center)], context, place);
    this.features.push({ ...shape, radius, airspace: context.airspace ?? {} });
  }

  private collection(branch: Branch, unread: Pair[], around: Context): void {
    const titles = ['name', 'title'].map((key) => take(branch, unread, key)?.value);
    const context = { ...around, title: titles.find((text) => typeof text === 'string') };
    accountForFile(unread, this.source, branch.place);
    for (const member of branch.get('features').list('feature')) this.read(member, context);
  }

  private feature(branch: Branch, unread: Pair[], { airspace, title }: Context, place: Place): void {
    const given = take(branch, unread, 'properties');
    // Some programs write an empty object as an empty list.
    if (given?.given && !isTree(given.value) && quote(given.value) !== '[]') throw given.refusal('an object');
    const properties = given ? membersBesides(given) : [];
    const geometry = branch.get('geometry');
    if (geometry.given) this.read(geometry, { properties, others: unread, airspace, title });
    else reportEmpty([...properties, ...unread], this.source, place);
  }

  private geometry(type: string, branch: Branch, unread: Pair[], around: Context, place: Place): void {
    const { source } = this;
    const extent = type === 'point' ? take(branch, unread, 'extent') : undefined;
    if (extent?.given && !/^circle$/i.test(String(extent.get('subType').value))) throw extent.refusal('a Circle');
    if (extent) unread.push(...membersBesides(extent, 'subtype', 'radius'));
    const layer = isTree(branch.value) && isTree(branch.value.layer) ? take(branch, unread, 'layer') : undefined;
    let context = around;
    if (layer) {
      const { band, rest } = bandIn(membersBesides(layer), { unit: 'm' }, source, place);
      context = { ...around, airspace: { band }, others: [...around.others, ...rest] };
    }
    if (unread.length > 0) context = { ...context, others: [...context.others, ...unread] };

    const content = branch.get(CONTENT.get(type) ?? 'coordinates');
    const parts = /^multi|collection$/.test(type) ? content.list() : [content];
    if (parts.length === 0) leaveOut('it has no positions.', source, place);
    for (const part of parts) {
      if (type === 'geometrycollection') this.read(part, context);
      else if (extent?.given) this.circle(part, radiusIn(extent, source), context, place);
      else if (type.endsWith('point')) this.features.push(this.shape('point', [this.vertex(part)], context, place));
      else if (type.endsWith('linestring')) this.features.push(this.shape('path', this.path(part), context, place));
      else {
        const [vertices = [], ...holes] = part.list().map((ring) => this.path(ring));
        this.features.push(this.shape('polygon', vertices, context, place, holes));
      }
    }
  }

  private shape(
    kind: Feature['kind'],
    vertices: Vertex[],
    context: Context,
    place: Place,
    holes?: Vertex[][],
  ): Feature {
    this.countRepeats(context.properties, context.others);
    const { properties, pairs } = propertiesOf(context.properties, this.source, place, context.others);
    const { airspace, title } = context;
    return { kind, vertices, holes, properties, pairs, usualFrame: 'ellipsoid', airspace, title };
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
    return value.map(([lon, lat, altitude]) => (altitude === undefined ? { lat, lon } : { lat, lon, altitude }));
  }
}

const isPlainPosition = (value: unknown): value is number[] =>
  Array.isArray(value) && value.every(Number.isFinite) && Math.abs(value[0]) <= 180 && Math.abs(value[1]) <= 90;

export function parseGeoJson(root: Branch, source: Source): Feature[] {
  const reader = new GeoJsonReader(source);
  reader.read(root, { properties: [], others: [] });
  return reader.features;
}
