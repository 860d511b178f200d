// Sorts the entries of a table, a list or a map by their roles: targets, home, rally points and circles of the fence.
import type { Height, LatLon, Position, Target, Zone } from '../../../model/request.js';
import { compact, type Contents } from '../contents.js';
import { saysNoFly } from '../maps/zone-words.js';
import { quote, type Source } from '../text/source.js';
import type { Entry, Located, Role } from './entry.js';

const SUMMARY = /^((grand |sub)?totals?|sum|summe|gesamt|average|mean|mittelwert|moyenne|promedio):?$/i;

function onEarth({ entry, position }: Located, source: Source): LatLon & Height {
  if (!('lat' in position)) throw source.error('home and rally points need a latitude and longitude.', entry.place);
  const { lat, lon, altitude, altitudeFrame } = position;
  return { lat, lon, altitude, altitudeFrame };
}

/** Its altitude is above sea level, unless the entry itself says otherwise: the setting is for what is flown. */
export function homeOf(located: Located, source: Source): Contents['home'] {
  const { lat, lon, altitude, altitudeFrame = 'sea' } = onEarth(located, source);
  const aboveSea = altitudeFrame === 'sea' || (located.entry.value('altitude') !== undefined && !located.entry.frame);
  if (altitude && !aboveSea) {
    source.warn('the height of home is left out, as it is not above sea level.', located.entry.place);
  }
  return compact({ lat, lon, altitude: (aboveSea && altitude) || undefined });
}

/** Whether the heights of this file's targets will be flown. */
const flies = ({ settings, isFence }: Source): boolean => !settings.ignoreAltitudes && !isFence;

/** Programs write 0 for a height that nobody chose, and no aircraft flies there. */
function aloft({ entry, position }: Located, source: Source): Located['position'] {
  const { altitude, altitude2 = altitude } = position as Height & { altitude2?: number };
  if (altitude !== 0 && altitude2 !== 0) return position;
  const other = altitude || altitude2 || undefined;
  const flown = other ? 'the height of its other end' : 'the altitude setting (--altitude)';
  if (flies(source)) source.warn(`an altitude of 0 is none, so it is flown at ${flown}.`, entry.place);
  const level = { altitude: other, altitude2: undefined, altitudeFrame: other ? position.altitudeFrame : undefined };
  return { ...position, ...level };
}

/** A role in other words, like "restricted", makes a circle a no-fly zone too. A name alone is not trusted either way. */
function roleOf(entry: Entry, source: Source): Role {
  const { role, place } = entry;
  const isCircle = entry.peek('radius') !== undefined;
  if (role === 'other' && isCircle && saysNoFly(entry.text('role') ?? '')) return 'exclusion';
  if (role || source.isFence || !saysNoFly(entry.name ?? '')) return role ?? 'target';
  const message = 'its name sounds like a no-fly zone, but it would be flown to. Make its role exclusion or target.';
  if (isCircle && entry.radius) throw source.error(message, place);
  source.warn(message, place);
  return 'target';
}

/** A gap among heights is more often a slip than a wish for the default. */
function warnOfGaps(flown: readonly Located[], source: Source): void {
  if (!flies(source) || !flown.some(({ position }) => position.altitude)) return;
  for (const { entry, position } of flown) {
    if (position.altitude !== undefined) continue;
    source.warn(
      'it has no altitude, though others have. A mission flies it at the altitude setting (--altitude).',
      entry.place,
    );
  }
}

/** Sorts points and lines by their roles: those with none are targets. */
export function contentsOf(located: readonly Located[], source: Source): Contents {
  const flown: Located[] = [];
  const zones: Zone[] = [];
  const rallyPoints: (LatLon & Height)[] = [];
  let home: Contents['home'];
  for (const { entry, position } of located) {
    const [role, { place }] = [roleOf(entry, source), entry];
    if (role === 'target' && SUMMARY.test(entry.name ?? ''))
      source.warn("it looks like a spreadsheet's summary, and is read as a target.", place);
    if (role === 'target') flown.push({ entry, position });
    else if (role === 'other') source.warn(`its role is ${quote(entry.value('role'))}, so it is no target.`, place);
    else if (role === 'inclusion' || role === 'exclusion') {
      if (position.altitude) source.warn('its height is not used: the circle holds at all heights.', place);
      zones.push(circleOf(entry, position, role, source));
    } else if (role === 'rally') rallyPoints.push(compact(onEarth({ entry, position }, source)));
    else if (home) throw source.error('this is a second home.', place);
    else home = homeOf({ entry, position }, source);
  }
  const targets = flown.map((one): Target => compact({ ...aloft(one, source), ...one.entry.details }));
  warnOfGaps(flown, source);
  return { targets, home, rallyPoints, fence: { zones } };
}

function circleOf({ radius, place }: Entry, at: Position, kind: Role, source: Source): Zone {
  if (!radius) throw source.error(`a point of ${kind} is the centre of a circle, and needs a radius.`, place);
  const center = 'lat' in at ? { lat: at.lat, lon: at.lon } : { x: at.x, y: at.y };
  return { inclusion: kind === 'inclusion', center, radius };
}
