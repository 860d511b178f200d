import { readLatLon, readNumber } from '../text/numbers.js';
import { quote, type Source } from '../text/source.js';
import { isTree, type Branch } from '../text/tree.js';
import { propertiesOf, type Feature, type Vertex } from './features.js';

const typeOf = (branch: Branch): string => {
  const { value } = branch.get('type');
  return typeof value === 'string' ? value.trim().toLowerCase() : '';
};

export const isGeoJson = (root: Branch): boolean =>
  /^((feature|geometry)collection|feature|(multi)?(point|linestring|polygon))$/.test(typeOf(root));

export function parseGeoJson(root: Branch, source: Source): Feature[] {
  const crs = root.get('crs').get('properties').get('name');
  if (crs.given && !/CRS84|4326|4979|4258/.test(quote(crs.value))) {
    throw source.error(`its coordinates are in ${quote(crs.value)}. Export it in WGS 84 (EPSG:4326).`, crs.place);
  }
  const features: Feature[] = [];
  let count = 0;
  const vertex = (position: Branch): Vertex => {
    source.checkCount(++count, 'positions');
    const [lon, lat, z] = position.list();
    const altitude = z?.given ? readNumber(z.value, 'the altitude', source, z.place) : undefined;
    return { ...readLatLon(lat?.value, lon?.value, source, position.place), altitude };
  };
  const path = (positions: Branch): Vertex[] => {
    if (positions.list().length < 2) throw positions.refusal('at least two positions');
    return positions.list().map(vertex);
  };

  const walk = (branch: Branch, given?: unknown): void => {
    const type = typeOf(branch);
    if (type.endsWith('collection')) {
      const members =
        type === 'featurecollection' ? branch.get('features').list('feature') : branch.get('geometries').list();
      for (const member of members) walk(member, given);
    } else if (type === 'feature') {
      if (branch.get('geometry').given) walk(branch.get('geometry'), branch.get('properties').value);
      else source.warn('it has no geometry.', branch.place);
    } else if (!isGeoJson(branch)) throw branch.get('type').refusal('a type of GeoJSON');
    else {
      const place = { ...branch.place, label: branch.place.label || 'feature 1' };
      const shared = {
        ...propertiesOf(isTree(given) ? Object.entries(given) : [], source, place),
        usualFrame: 'ellipsoid',
      } as const;
      const coordinates = branch.get('coordinates');
      for (const part of type.startsWith('multi') ? coordinates.list() : [coordinates]) {
        if (type.endsWith('point')) features.push({ kind: 'point', vertices: [vertex(part)], ...shared });
        else if (type.endsWith('linestring')) features.push({ kind: 'path', vertices: path(part), ...shared });
        else {
          const [vertices = [], ...holes] = part.list().map(path);
          features.push({ kind: 'polygon', vertices, holes, ...shared });
        }
      }
    }
  };
  walk(root);
  return features;
}
