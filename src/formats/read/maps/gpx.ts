import { readLatLon, readNumber } from '../text/numbers.js';
import { atLine, type Source } from '../text/source.js';
import { childrenOf, descendants, textOf, type Element } from '../text/xml.js';
import { propertiesOf, type Feature } from './features.js';

/** Waypoints and the points of routes. A recorded track counts only where there are none, or on request. */
export function parseGpx(root: Element, source: Source): Feature[] {
  const point = (element: Element): Feature => {
    const place = atLine(element.line);
    const elevation = textOf(element, 'ele');
    const position = readLatLon(element.attributes.lat, element.attributes.lon, source, place);
    const altitude = elevation ? readNumber(elevation, 'ele', source, place) : undefined;
    const properties = propertiesOf([['name', textOf(element, 'name')]], source, place);
    return { kind: 'point', vertices: [{ ...position, altitude }], ...properties, usualFrame: 'sea' };
  };
  const keyOf = ({ vertices: [{ lat, lon }] }: Feature): string => `${lat} ${lon}`;
  const waypoints = childrenOf(root, 'wpt').map(point);
  const listed = new Set(waypoints.map(keyOf));
  // A route repeats the waypoints that it is made of.
  const points = [...waypoints, ...[...descendants(root, 'rtept')].map(point).filter((p) => !listed.has(keyOf(p)))];
  if (points.length === 0 || source.settings.shapes === 'all')
    return [...points, ...[...descendants(root, 'trkpt')].map(point)];
  for (const { line } of childrenOf(root, 'trk')) {
    source.warn('the recorded track is left out. Set --shapes all to take its points too.', atLine(line));
  }
  return points;
}
