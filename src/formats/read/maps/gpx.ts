import { readLatLon, readNumber } from '../text/numbers.js';
import { atLine, type Source } from '../text/source.js';
import { childrenOf, descendants, textOf, type Element } from '../text/xml.js';
import { accountForFile, propertiesOf } from './properties.js';
import { positionCounter, type Feature, type Vertex } from './shapes.js';
import { leavesBesides } from './xml-leaves.js';

/** What GPX defines besides positions and elevations: descriptions, and how a receiver made its fix. */
const DESCRIPTIVE =
  /^(name|desc|cmt|src|link|url|urlname|sym|type|number|time|metadata|author|email|keywords|bounds|magvar|geoidheight|fix|sat|[hvp]dop|ageofdgpsdata|dgpsid|course|speed)$/;
const READ = /^(ele|wpt|rte|rtept|trk|trkseg|trkpt)$/;

const extensionsOf = (element: Element): ReturnType<typeof leavesBesides> =>
  leavesBesides(element, (name) => DESCRIPTIVE.test(name) || READ.test(name));

/**
 * Waypoints and the points of routes. A recorded track counts only where there are none, or on request. In a fence file,
 * each route and each part of a track is one path.
 */
export function parseGpx(root: Element, source: Source): Feature[] {
  const count = positionCounter(source);
  const vertex = (element: Element): Vertex => {
    count(1);
    const place = atLine(element.line);
    const elevation = textOf(element, 'ele');
    const position = readLatLon(element.attributes.lat, element.attributes.lon, source, place);
    return { ...position, altitude: elevation ? readNumber(elevation, 'ele', source, place) : undefined };
  };
  const shape = (kind: Feature['kind'], element: Element, points: readonly Element[]): Feature => ({
    kind,
    vertices: points.map(vertex),
    ...propertiesOf([['name', textOf(element, 'name')]], source, atLine(element.line), [
      ...extensionsOf(element),
      ...(source.isFence ? ['type', 'desc', 'cmt'].map((key) => [key, textOf(element, key)] as const) : []),
    ]),
    usualFrame: 'sea',
  });
  const point = (element: Element): Feature => shape('point', element, [element]);
  const [routes, tracks] = [childrenOf(root, 'rte'), childrenOf(root, 'trk')];
  const waypoints = childrenOf(root, 'wpt').map(point);
  accountForFile(extensionsOf(root), source);
  if (source.isFence) {
    const paths = [
      ...routes.map((route) => shape('path', route, childrenOf(route, 'rtept'))),
      ...tracks.flatMap((track) =>
        childrenOf(track, 'trkseg').map((part) => shape('path', track, childrenOf(part, 'trkpt'))),
      ),
    ];
    return [...waypoints, ...paths.filter(({ vertices }) => vertices.length > 0)];
  }

  for (const route of routes) accountForFile(extensionsOf(route), source, atLine(route.line));
  // A route repeats the waypoints that it is made of.
  const keyOf = ({ vertices: [{ lat, lon }] }: Feature): string => `${lat} ${lon}`;
  const listed = new Map(waypoints.map((waypoint) => [keyOf(waypoint), waypoint.vertices[0].altitude]));
  const isNew = (stop: Feature): boolean => {
    if (!listed.has(keyOf(stop))) return true;
    const { altitude } = stop.vertices[0];
    if (altitude && altitude !== listed.get(keyOf(stop))) {
      source.warn("it repeats a waypoint at another elevation. The waypoint's is used.", stop.properties.place);
    }
    return false;
  };
  const points = [...waypoints, ...[...descendants(root, 'rtept')].map(point).filter(isNew)];
  if (points.length === 0 || source.settings.shapes === 'all')
    return [...points, ...[...descendants(root, 'trkpt')].map(point)];
  for (const { line } of tracks) {
    source.warn('the recorded track is left out. Set --shapes all to take its points too.', atLine(line));
  }
  return points;
}
