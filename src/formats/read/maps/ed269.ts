// ED-269, the geographical zones of European aviation authorities: each is a list of volumes, an outline between two heights.
import type { Source } from '../text/source.js';
import { Branch, isTree } from '../text/tree.js';
import { bandIn } from './band.js';
import { GeoJsonReader, membersBesides, radiusIn } from './geojson.js';
import { accountForFile } from './properties.js';
import type { Feature } from './shapes.js';

const isZone = (value: unknown): boolean =>
  isTree(value) && [value.geometry].flat().some((volume) => isTree(volume) && 'horizontalProjection' in volume);

const isZoneList = (value: unknown): boolean => Array.isArray(value) && value.some(isZone);

/** Authorities call the list `features`, `UASZoneList` or nothing at all. */
const listsIn = (root: Branch): string[] => membersBesides(root).flatMap(([key, v]) => (isZoneList(v) ? key : []));

export const isEd269 = (root: Branch): boolean =>
  isZone(root.value) || isZoneList(root.value) || listsIn(root).length > 0;

function zonesIn(root: Branch, source: Source): Branch[] {
  if (Array.isArray(root.value)) return root.list('zone');
  if (isZone(root.value)) return [new Branch(root.value, source, { label: 'zone 1', path: [] })];
  const lists = listsIn(root);
  accountForFile(membersBesides(root, 'type', ...lists.map((key) => key.toLowerCase())), source);
  return lists.flatMap((key) => root.get(key).list('zone'));
}

export function parseEd269(root: Branch, source: Source): Feature[] {
  const reader = new GeoJsonReader(source);
  for (const zone of zonesIn(root, source)) {
    const { place } = zone;
    const geometry = zone.get('geometry');
    const volumes = isTree(geometry.value) ? [geometry] : geometry.list();
    if (volumes.length === 0) throw geometry.refusal('a list of volumes');
    const properties = membersBesides(zone, 'geometry');
    for (const volume of volumes) {
      const outline = volume.get('horizontalProjection');
      if (!isTree(outline.value)) throw outline.refusal('a Polygon or a Circle');
      const { band, rest } = bandIn(membersBesides(volume, 'horizontalprojection'), {}, source, place);
      const unread = rest.filter(([key]) => !/^uomDimensions$|VerticalReference$/.test(key));
      const context = { properties, others: unread, airspace: { band } };
      if (!/^circle$/i.test(String(outline.get('type').value))) {
        reader.read(outline, context);
        continue;
      }
      if (/^ft$/i.test(String(volume.get('uomDimensions').value))) {
        source.warn('its heights are in feet, and its radius is read as metres, which is the larger.', place);
      }
      const others = [...unread, ...membersBesides(outline, 'type', 'center', 'radius')];
      reader.circle(outline.get('center'), radiusIn(outline, source), { ...context, others }, place);
    }
  }
  return reader.features;
}
