// The targets of a map, and the zones that are marked among them.
import type { Height, Zone } from '../../../model/request.js';
import type { Contents } from '../contents.js';
import { LENGTH_UNITS, type Field } from '../tables/columns.js';
import { groundWarning, type Located } from '../tables/entry.js';
import { contentsOf } from '../tables/roles.js';
import { parseDecimal } from '../text/numbers.js';
import { asText, type Source } from '../text/source.js';
import { isIgnored, refusalOf } from '../unused/account.js';
import { zoneMarkOf, zonesOfMarked } from './feature-zones.js';
import { accountFor } from './properties.js';
import type { Feature, Vertex } from './shapes.js';
import { isRing } from './zones.js';

const TARGET_FIELDS: Field[] = [
  ...(['name', 'role', 'radius', 'course', 'runIn', 'oneWay'] as const),
  ...(['altitude', 'altitude2', 'altitudeFrame', 'altitudeUnit'] as const),
];
/** Degrees: a property that repeats a point's position may be rounded by this much. */
const ROUNDING = 0.001;

/** A property wins over the third coordinate, where 0 stands for none. */
function heightOf(
  feature: Feature,
  [from, to = from]: readonly Vertex[],
  source: Source,
): Height & { altitude2?: number } {
  const { properties, frame, usualFrame } = feature;
  const { altitudeFrame: setFrame, ignoreAltitudes } = source.settings;
  const { height, altitudeUnit = 'm' } = properties;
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

/** Whether a value holds this point's two angles, in any order and form, and no other number. */
function repeats(value: unknown, { lat, lon }: Vertex): boolean {
  const numbers =
    asText(value)
      .match(/-?\d+(\.\d+)?/g)
      ?.map(Number) ?? [];
  const has = (angle: number): boolean => numbers.some((number) => Math.abs(number - angle) <= ROUNDING);
  return numbers.length === 2 && has(lat) && has(lon);
}

/** Accounts for the properties of a shape that is flown to. */
function accountForTarget({ kind, vertices, properties, pairs }: Feature, source: Source): void {
  const { layout, place } = properties;
  const of = { entry: properties, place, shape: { isFlat: !vertices.some(({ altitude }) => altitude) } };
  const used = TARGET_FIELDS.map((field) => layout[field]?.index);
  for (const axis of kind === 'point' ? (['lat', 'lon'] as const) : []) {
    const index = layout[axis]?.index;
    if (index === undefined || isIgnored(pairs[index][0], source)) continue;
    const gap = Math.abs(parseDecimal(String(pairs[index][1])) - vertices[0][axis]);
    const unread = { title: pairs[index][0], value: pairs[index][1], ...of };
    if (gap > ROUNDING) throw refusalOf(unread, unread, `a position, as the point has ${vertices[0][axis]}`, source);
    if (gap <= ROUNDING) used.push(index);
  }
  const whole = layout.position?.index;
  if (kind === 'point' && whole !== undefined && repeats(pairs[whole][1], vertices[0])) used.push(whole);
  const unused = pairs.filter((_, i) => !used.includes(i));
  accountFor(unused, of, source);
}

/**
 * Points are targets, a path of two positions is a line, and a longer one is a target at each position. A file that
 * has points and also outlines or longer paths is a map: its lines are drawings too, unless the setting says otherwise.
 */
export function contentsOfFeatures(features: readonly Feature[], source: Source): Contents {
  const marks = features.map((feature) => zoneMarkOf(feature, source));
  const unmarked = features.filter(({ properties }, i) => !properties.role && !marks[i]);
  const isMap = unmarked.some(({ kind }) => kind === 'point') && unmarked.some(({ vertices }) => vertices.length > 2);
  const { shapes = isMap ? 'points' : 'all' } = source.settings;
  const zones: Zone[][] = [];
  const located: Located[] = [];
  for (const [i, feature] of features.entries()) {
    const { kind, vertices, properties: entry } = feature;
    const [mark, { role, place }] = [marks[i], entry];
    const add = (ends: readonly Vertex[]): void => {
      const [{ lat, lon }, end] = ends;
      const second = end && { lat2: end.lat, lon2: end.lon };
      located.push({ entry, position: { lat, lon, ...second, ...heightOf(feature, ends, source) } });
    };
    if (mark) zones.push(zonesOfMarked(feature, mark, source));
    else if (kind === 'polygon')
      source.warn('an outline is no target. To keep to it, give the file as --fence.', place);
    else if (!role && shapes === (kind === 'point' ? 'lines' : 'points')) {
      source.warn(`only the ${shapes} are targets, so this is left out. Set --shapes all to take it too.`, place);
    } else if (role === 'other') add(vertices.slice(0, 1));
    else {
      accountForTarget(feature, source);
      if (vertices.length <= 2) add(vertices);
      else for (const vertex of isRing(vertices) ? vertices.slice(0, -1) : vertices) add([vertex]);
    }
  }
  return { ...contentsOf(located, source), fence: { zones: zones.flat() } };
}
