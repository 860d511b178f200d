// A table as a fence: a row with a radius is a circle, and the other rows are the corners of polygons.
import type { Fence, Position, Target, Zone } from '../../../model/request.js';
import { compact } from '../contents.js';
import { layoutOf } from '../tables/columns.js';
import { headerIn, type Row } from '../tables/rows.js';
import { readTable } from '../tables/table.js';
import { quote, type Place, type Source } from '../text/source.js';
import type { Pair } from '../text/tree.js';
import { wordsIn } from '../text/words.js';
import { fenceOfCorners } from './boundary.js';
import type { IsTarget } from './feature-zones.js';
import { fileTitles, isTypeKey, markedKind, markIn, markOf, unmarkedKind, type ZoneKind } from './zone-kind.js';
import { isOddName } from './zone-words.js';

/** A column that says which polygon a corner belongs to. */
const GROUP_KEY = /^(polygon|area|ring|part|shape|fence|feature|zone)( ?(id|name|no|nr|number|index))?$/;

/** A row's position and radius, and its cells that say what it is. */
interface Spot {
  readonly target: Target;
  readonly place: Place;
  readonly labels: readonly Pair[];
  readonly texts: readonly string[];
}

const positionOf = ({ target }: Spot): Position =>
  'lat' in target ? { lat: target.lat, lon: target.lon } : { x: target.x, y: target.y };

const valueOf = (labels: readonly Pair[], key: RegExp): string =>
  String(labels.find(([title]) => key.test(wordsIn(title)))?.[1] ?? '');

/** The table's reader is not shown the cells that tell a row's kind, so that it gives every row as a position. */
function spotsIn(rows: readonly Row[], source: Source): { spots: Spot[]; fence?: Fence; notes: string[] } {
  const header = headerIn(rows);
  const titles = header < 0 ? [] : rows[header].cells.map(String);
  const layout = layoutOf(titles);
  // Beside metres, a zone may be UTM's.
  const isGroup = (title: string, i: number): boolean =>
    GROUP_KEY.test(wordsIn(title)) && (layout.lat !== undefined || i !== layout.zone?.index);
  const isLabel = titles.map(
    (title, i) => i === layout.role?.index || isTypeKey(title) || isGroup(title, i) || markIn([title, 'yes']),
  );
  const hide = (row: Row, n: number): Row =>
    n < header ? row : { ...row, cells: row.cells.filter((_, i) => !isLabel[i]) };
  const { targets, fence } = readTable(rows.map(hide), source);
  const byLabel = new Map(rows.map((row) => [row.place.label, row]));
  const spots = targets.map((target): Spot => {
    const { cells, place } = byLabel.get(target.source ?? '') ?? { cells: [], place: { label: target.source ?? '' } };
    if ('lat2' in target || 'x2' in target) throw source.error('a line is no zone. Give each corner a row.', place);
    if (target.altitude)
      source.warn('Heights in a table are not used. To limit the height of the flight, set --ceiling.');
    const labels = titles.flatMap((title, i): Pair[] =>
      isLabel[i] && cells[i] ? [[i === layout.role?.index ? 'role' : title, cells[i]]] : [],
    );
    return { target, place, labels, texts: cells.map(String) };
  });
  const above = rows.slice(0, Math.max(0, header)).flatMap(({ cells }) => cells.map(String));
  return { spots, fence, notes: above };
}

/** Neighbours for which `keyOf` is the same. */
function runsOf(spots: readonly Spot[], keyOf: (spot: Spot) => unknown): Spot[][] {
  const runs: Spot[][] = [];
  spots.forEach((spot, i) =>
    i > 0 && keyOf(spot) === keyOf(spots[i - 1]) ? runs.at(-1)?.push(spot) : runs.push([spot]),
  );
  return runs;
}

/** A polygon ends where a role, a type or the like changes. So it does with the name, if each name has a polygon's corners. */
function polygonsIn(corners: readonly Spot[]): Spot[][] {
  return runsOf(corners, ({ labels }) => JSON.stringify(labels)).flatMap((run) => {
    const named = runsOf(run, ({ target }) => target.name);
    return named.every(({ length }) => length >= 3) ? named : [run];
  });
}

export function fenceOfTable(rows: readonly Row[], source: Source, isTarget: IsTarget): Fence {
  const { spots, fence, notes } = spotsIn(rows, source);
  const hasMarks = spots.some(({ labels }) => labels.some(markIn));
  const drawn = spots.filter((spot) => {
    const role = valueOf(spot.labels, /^role$/);
    if (spot.labels.some(markIn)) return true;
    if (role === '') return !(hasMarks && isTarget(spot.target, spot.target.radius));
    if (!/^(target|waypoint|home|rally( point)?)$/.test(wordsIn(role))) {
      throw source.error(`its role is ${quote(role)}. A zone's role is inclusion or exclusion.`, spot.place);
    }
    source.warn(`its role is ${quote(role)}, so it is no zone.`, spot.place);
    return false;
  });
  const circles = drawn.filter(({ target }) => target.radius).map((spot) => [spot]);
  const shapes = [...polygonsIn(drawn.filter(({ target }) => !target.radius)), ...circles];

  const parts = shapes.map((shape): Fence => {
    const [{ target, place, labels, texts }] = shape;
    const name = shape.every((spot) => spot.target.name === target.name) ? target.name : undefined;
    const mark = markOf(labels, source, place);
    if (mark === 'open') throw source.error('it is free of restrictions, so it is no zone. Remove it.', place);
    const shared = texts.filter((text, i) => shape.every((spot) => spot.texts[i] === text));
    const unmarked = {
      name,
      folder: valueOf(labels, GROUP_KEY),
      notes: [...shared, ...(hasMarks ? [] : [...notes, ...fileTitles(source)])],
    };
    const kind: ZoneKind = mark ? markedKind(mark, name ?? '', source, place) : unmarkedKind(unmarked, source, place);
    if (!mark && kind === 'inclusion' && (shapes.length > 1 || isOddName(name)) && !source.settings.fenceKind) {
      source.warn(
        'the aircraft stays inside the zone that begins here. To keep out, give it the role exclusion.',
        place,
      );
    }
    if (!target.radius && shape.length < 3) {
      throw source.error('it is no zone: a circle needs a radius, and a polygon needs 3 corners.', place);
    }
    const circle = { inclusion: kind === 'inclusion', center: positionOf(shape[0]), radius: target.radius ?? 0 };
    const part: Fence = target.radius
      ? { zones: [circle] }
      : fenceOfCorners(shape.map(positionOf), kind, source, place);
    return { ...part, zones: part.zones.map((zone): Zone => compact({ ...zone, name })) };
  });
  return {
    zones: [...(fence?.zones ?? []), ...parts.flatMap(({ zones }) => zones)],
    breachReturn: parts.find(({ breachReturn }) => breachReturn)?.breachReturn,
  };
}
