import { FRAME_WORDS } from '../tables/columns.js';
import { readLatLon, readNumber } from '../text/numbers.js';
import { atLine, quote, type Source } from '../text/source.js';
import { childrenOf, descendants, textOf, type Element } from '../text/xml.js';
import { propertiesOf, type Feature, type Properties, type Vertex } from './features.js';

const KINDS = new Map<string, Feature['kind']>([
  ['point', 'point'],
  ['linestring', 'path'],
  ['linearring', 'polygon'],
  ['polygon', 'polygon'],
]);

function placemarkProperties(placemark: Element, source: Source): Properties {
  const data = [...descendants(placemark, 'data'), ...descendants(placemark, 'simpledata')];
  const pairs = data.map((datum) => [datum.attributes.name ?? '', textOf(datum, 'value') ?? datum.text] as const);
  return propertiesOf([['name', textOf(placemark, 'name')], ...pairs], source, atLine(placemark.line));
}

export function parseKml(root: Element, source: Source): Feature[] {
  const features: Feature[] = [];
  let count = 0;
  const verticesOf = (shape: Element): Vertex[] => {
    const [{ text, line } = { text: '', line: shape.line }] = descendants(shape, 'coordinates');
    const vertices: Vertex[] = [];
    let [here, from] = [line, 0];
    // People put spaces after the commas, though spaces part the positions.
    for (const { 0: tuple, index } of text.matchAll(/[^\s,]+(?:[ \t]{0,9},[ \t]{0,9}[^\s,]+){0,9}/g)) {
      source.checkCount(++count, 'positions');
      for (; from < index; from++) if (text[from] === '\n') here++;
      const place = atLine(here);
      const [lon, lat, z, more] = tuple.split(',').map((part) => part.trim());
      if (more !== undefined)
        throw source.error(`a position is longitude,latitude,altitude, not ${quote(tuple)}.`, place);
      const altitude = z === undefined ? undefined : readNumber(z, 'the altitude', source, place);
      vertices.push({ ...readLatLon(lat, lon, source, place), altitude });
    }
    if (vertices.length === 0) throw source.error('the shape has no coordinates.', atLine(shape.line));
    return vertices;
  };

  const walk = (element: Element, folder: string, properties?: Properties): void => {
    const kind = KINDS.get(element.name);
    if (kind && properties) {
      const [outer = element] = childrenOf(element, 'outerboundaryis');
      const inner = childrenOf(element, 'innerboundaryis').flatMap((boundary) => childrenOf(boundary, 'linearring'));
      const frame = FRAME_WORDS.get(textOf(element, 'altitudemode')?.toLowerCase() ?? '');
      features.push({ kind, vertices: verticesOf(outer), holes: inner.map(verticesOf), ...properties, frame, folder });
    } else if (/^(networklink|track|model)$/.test(element.name)) {
      source.warn('links, recorded tracks and models are not read.', atLine(element.line));
    } else {
      const own = element.name === 'placemark' ? placemarkProperties(element, source) : properties;
      const within = element.name === 'folder' ? (textOf(element, 'name') ?? folder) : folder;
      for (const child of element.children) walk(child, within, own);
    }
  };
  walk(root, '');
  return features;
}
