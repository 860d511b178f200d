import type { AltitudeFrame } from '../../../model/request.js';
import { FRAME_WORDS } from '../tables/columns.js';
import { readLatLon, readNumber } from '../text/numbers.js';
import { atLine, quote, type Source } from '../text/source.js';
import type { Pair } from '../text/tree.js';
import { childrenOf, descendants, textOf, type Element } from '../text/xml.js';
import { accountForFile, propertiesOf } from './properties.js';
import { leaveOut, positionCounter, repeatCounter, type Feature, type Vertex } from './shapes.js';
import { leavesBesides } from './xml-leaves.js';

const KINDS = new Map<string, Feature['kind']>([
  ['point', 'point'],
  ['linestring', 'path'],
  ['linearring', 'polygon'],
  ['polygon', 'polygon'],
]);
const UNREAD = /^(networklink|track|multitrack|model)$/;
const PICTURE = /^(ground|photo)overlay$/;
const CONTAINER = /^(kml|document|folder|placemark|multigeometry)$/;
/** How things are described, drawn and looked at. */
const PRESENTATION =
  /^(name|description|snippet|address|addressdetails|phonenumber|author|link|open|visibility|balloonvisibility|lookat|camera|region|timestamp|timespan|style|stylemap|styleurl|cascadingstyle|schema|screenoverlay|tour|networklinkcontrol|extrude|tessellate|draworder)$/;
const PARTS = /^(coordinates|altitudemode|(outer|inner)boundaryis)$/;
/** People put spaces after the commas, though spaces part the positions. */
const TUPLE = /[^\s,]+(?:[ \t]{0,9},[ \t]{0,9}[^\s,]+){0,9}/g;
const PLAIN_TUPLE = /^(-?\d{1,3}(?:\.\d+)?),(-?\d\d?(?:\.\d+)?)(?:,(-?\d{1,9}(?:\.\d+)?))?$/;

const holdsShapes = ({ name, children }: Element): boolean =>
  KINDS.has(name) || UNREAD.test(name) || PICTURE.test(name) || CONTAINER.test(name) || children.some(holdsShapes);

function dataOf(element: Element): Pair[] {
  const data = childrenOf(element, 'extendeddata').flatMap((all) => [
    ...descendants(all, 'data'),
    ...descendants(all, 'simpledata'),
  ]);
  return data.map((datum) => [datum.attributes.name ?? '', textOf(datum, 'value') ?? datum.text]);
}

/** What an element says that is neither KML's own nor a shape. */
function foreignIn(element: Element): Pair[] {
  const own = { ...element, children: element.children.filter((child) => !holdsShapes(child)) };
  return [
    ...leavesBesides(own, (name) => PRESENTATION.test(name) || name === 'extendeddata'),
    ...childrenOf(element, 'extendeddata').flatMap((data) =>
      leavesBesides(data, (name) => /^(schema)?data$/.test(name)),
    ),
  ];
}

function frameOf(shape: Element, source: Source): AltitudeFrame | undefined {
  const mode = textOf(shape, 'altitudemode');
  const frame = FRAME_WORDS.get(mode?.toLowerCase() ?? '');
  if (frame || !mode || /^clamp/i.test(mode)) return frame;
  throw source.error(
    `altitudeMode must be absolute, relativeToGround or clampToGround, not ${quote(mode)}.`,
    atLine(shape.line),
  );
}

function vertexOf(tuple: string, line: number, source: Source): Vertex {
  // Nearly all are plain numbers, which a national map has too many of to read with more care.
  const plain = PLAIN_TUPLE.exec(tuple);
  if (plain && Math.abs(Number(plain[1])) <= 180 && Math.abs(Number(plain[2])) <= 90) {
    return { lat: Number(plain[2]), lon: Number(plain[1]), altitude: plain[3] ? Number(plain[3]) : undefined };
  }
  const place = atLine(line);
  const [lon, lat, z, more] = tuple.split(',').map((part) => part.trim());
  if (more !== undefined) throw source.error(`a position is longitude,latitude,altitude, not ${quote(tuple)}.`, place);
  const altitude = z === undefined ? undefined : readNumber(z, 'the altitude', source, place);
  return { ...readLatLon(lat, lon, source, place), altitude };
}

/** What a shape inherits from the elements around it. */
interface Context extends Pick<Feature, 'folder' | 'outerFolders' | 'title'> {
  readonly line?: number;
  readonly data: readonly Pair[];
  readonly others: readonly Pair[];
}

export function parseKml(root: Element, source: Source): Feature[] {
  const features: Feature[] = [];
  const [count, countRepeats] = [positionCounter(source), repeatCounter(source)];
  const verticesOf = (shape: Element): Vertex[] => {
    const [{ text, line } = { text: '', line: shape.line }, second] = descendants(shape, 'coordinates');
    if (second) throw source.error('the shape has a second list of coordinates.', atLine(second.line));
    const vertices: Vertex[] = [];
    let [here, from] = [line, 0];
    for (const { 0: tuple, index } of text.matchAll(TUPLE)) {
      count(1);
      for (; from < index; from++) if (text[from] === '\n') here++;
      vertices.push(vertexOf(tuple, here, source));
    }
    if (vertices.length === 0) throw source.error('the shape has no coordinates.', atLine(shape.line));
    return vertices;
  };

  const addShape = (shape: Element, kind: Feature['kind'], { line, data, others, ...where }: Context): void => {
    const [outer = shape, second] = childrenOf(shape, 'outerboundaryis');
    if (second) throw source.error('the polygon has a second outer boundary.', atLine(second.line));
    const vertices = verticesOf(outer);
    if (kind === 'point' && vertices.length > 1) throw source.error('a Point has one position.', atLine(shape.line));
    const holes = childrenOf(shape, 'innerboundaryis').flatMap((inner) => inner.children);
    const foreign = leavesBesides(
      shape,
      (name) => PARTS.test(name) || PRESENTATION.test(name) || name === 'linearring',
    );
    countRepeats(data, others);
    const properties = propertiesOf(data, source, atLine(line ?? shape.line), [...others, ...foreign]);
    features.push({
      kind,
      vertices,
      holes: holes.map(verticesOf),
      ...properties,
      frame: frameOf(shape, source),
      ...where,
    });
  };

  const walk = (element: Element, around: Context): void => {
    const { name, line } = element;
    const kind = KINDS.get(name);
    if (kind) return addShape(element, kind, around);
    if (UNREAD.test(name)) return leaveOut('links, recorded tracks and models are not read.', source, atLine(line));
    if (PICTURE.test(name)) return source.warn('a picture is not read.', atLine(line));
    const label = textOf(element, 'name');
    const members = element.children.filter(holdsShapes);
    let context = around;
    if (name === 'placemark') {
      if (members.length === 0) leaveOut('the placemark has no shape.', source, atLine(line));
      const others: Pair[] = [['description', textOf(element, 'description')], ...foreignIn(element)];
      context = { ...around, line, data: [['name', label], ...dataOf(element)], others };
    } else if (around.line !== undefined) context = { ...around, others: [...around.others, ...foreignIn(element)] };
    else {
      accountForFile([...dataOf(element), ...foreignIn(element)], source, atLine(line));
      const { folder, outerFolders = [], title } = around;
      // A document within another is a folder in all but name.
      if (name === 'document' && title === undefined && !folder) context = { ...around, title: label ?? '' };
      else if (label) context = { ...around, folder: label, outerFolders: folder ? [...outerFolders, folder] : [] };
    }
    for (const member of members) walk(member, context);
  };
  walk(root, { data: [], others: [] });
  return features;
}
