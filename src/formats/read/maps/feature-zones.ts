// The zones of a map's shapes. In a fence file, each shape is a zone, is known to be something else, or is an error.
import type { Fence, HeightBand, LatLon, Position, Zone } from '../../../model/request.js';
import { quote, type Source } from '../text/source.js';
import type { Pair } from '../text/tree.js';
import { bandIn } from './band.js';
import { accountFor } from './properties.js';
import { enclosesArea, leaveOut, radiusOf, type Feature, type Vertex } from './shapes.js';
import {
  fileTitles,
  hintIn,
  isNamedNoFly,
  isTypeKey,
  markedKind,
  markIn,
  markOf,
  unmarkedKind,
  type Labels,
  type Mark,
  type ZoneKind,
} from './zone-kind.js';
import { isOddName, isSuspect } from './zone-words.js';
import { METRES_PER_DEGREE, polygonOf, ringHolds } from './zones.js';

/** Whether the flight has a target here, with this radius. One file may be given for both its targets and its fence. */
export type IsTarget = (position: Position, radius?: number) => boolean;

/** Holes times corners. Beyond this, holes are not tested for lying inside their outline. */
const MOST_HOLE_TESTS = 2e6;

const flat = (vertex: Vertex): LatLon => ('altitude' in vertex ? { lat: vertex.lat, lon: vertex.lon } : vertex);

const nameOf = ({ properties, pairs }: Feature): string | undefined => {
  const identifier = pairs.find(([key]) => key === 'identifier')?.[1];
  return properties.name ?? (typeof identifier === 'string' ? quote(identifier).slice(1, -1) : undefined);
};

/** What marks a shape as a zone. Only its role can mark one that encloses no area. */
export function zoneMarkOf(feature: Feature, source: Source): Mark | undefined {
  const { properties, pairs, airspace } = feature;
  const { role = 'other', place } = properties;
  if (role !== 'other' && role !== 'inclusion' && role !== 'exclusion') return undefined;
  if (role === 'other' && !enclosesArea(feature)) return undefined;
  return markOf(pairs, source, place) ?? (airspace && 'exclusion');
}

/** Programs that draw a circle as a polygon keep its radius as a property. */
function isDrawnCircle({ vertices, properties }: Feature): boolean {
  const [south, north] = [Math.min, Math.max].map((pick) =>
    vertices.map(({ lat }) => lat).reduce((a, b) => pick(a, b)),
  );
  return Math.abs(((north - south) * METRES_PER_DEGREE) / 2 / (properties.radius ?? NaN) - 1) < 0.05;
}

/** Accounts for a zone's properties, and gives its band. An exclusion that holds at all heights is safe whatever they say. */
function bandOfZone(feature: Feature, kind: ZoneKind, source: Source): HeightBand | undefined {
  const { properties, pairs, airspace, vertices, frame, usualFrame } = feature;
  const { layout, place } = properties;
  const isCircle = feature.kind === 'point';
  const usesRadius = layout.radius && (isCircle ? feature.radius === undefined : isDrawnCircle(feature));
  const used = [layout.name?.index, layout.role?.index, usesRadius ? layout.radius?.index : undefined];
  const of = { shape: { zone: { inclusion: kind === 'inclusion', hasRadius: isCircle } }, place };
  // A type that is not understood matters only where it might have made the zone an exclusion.
  const isUnused = (pair: Pair, i: number): boolean =>
    !used.includes(i) && !markIn(pair) && (kind === 'inclusion' || !isTypeKey(pair[0]));
  const unused = pairs.filter(isUnused);
  if ((frame ?? usualFrame) && vertices.some(({ altitude }) => altitude)) {
    source.warn('the heights of its positions are not used. To limit the height of the flight, set --ceiling.', place);
  }
  if (kind === 'inclusion') {
    if (airspace?.band) throw source.error('only a no-fly zone can have heights. Set --ceiling instead.', place);
    accountFor(unused, of, source);
    return undefined;
  }
  const { band, rest } = airspace?.band ? { band: airspace.band, rest: unused } : bandIn(unused, {}, source, place);
  // A unit that is given for a circle may be its radius's, even if its band has used it.
  const units = isCircle && !airspace ? unused.filter(([key]) => /^uom$/i.test(key)) : [];
  if (!accountFor([...rest, ...units], of, source)) return band;
  source.warn('not all that it says of heights is understood, so it is kept out of at all heights.', place);
  return undefined;
}

export function zonesOf(feature: Feature, kind: ZoneKind, source: Source): Zone[] {
  const { vertices, holes = [], properties } = feature;
  const { place } = properties;
  const inclusion = kind === 'inclusion';
  const [name, band] = [nameOf(feature), bandOfZone(feature, kind, source)];
  const labelled = (zone: Zone): Zone => Object.assign(zone, name && { name }, band && { band });
  if (feature.kind === 'point') {
    const radius = radiusOf(feature);
    if (!radius) throw source.error(`a point of ${kind} is the centre of a circle, and needs a radius.`, place);
    return [labelled({ inclusion, center: flat(vertices[0]), radius })];
  }
  // A ring that is listed as a hole but lies outside the outline is an area of its own.
  const areTested = !inclusion && holes.length * vertices.length <= MOST_HOLE_TESTS;
  const apart = holes.filter((hole) => !areTested || !ringHolds(vertices, hole[0]));
  if (!inclusion && holes.length > 0) source.warn('the holes of an exclusion zone are kept out of too.', place);
  const ring = (corners: readonly Vertex[]): LatLon[] => polygonOf(corners, source, place).map(flat);
  return [
    labelled({ inclusion, polygon: ring(vertices) }),
    ...apart
      .map((hole) => ({ inclusion: false, polygon: ring(hole) }))
      .map((zone) => (inclusion ? zone : labelled(zone))),
  ];
}

export function zonesOfMarked(feature: Feature, mark: Mark, source: Source): Zone[] {
  const { name = '', place } = feature.properties;
  if (mark !== 'open') return zonesOf(feature, markedKind(mark, name, source, place), source);
  source.warn('it is published as free of restrictions, so it is no part of the fence.', place);
  return [];
}

const labelsOf = ({ properties, folder }: Feature): Labels => ({ name: properties.name, folder });

/** Whether a shape of a fence file is known to be no zone: by its role, which is reported, or as one of the targets. */
function isSomethingElse(feature: Feature, isTarget: IsTarget, source: Source): boolean {
  const { kind, vertices, properties } = feature;
  const { role, place } = properties;
  const said = quote(properties.value('role'));
  // The path is the one that this program draws in the maps that it writes.
  if (role && kind !== 'polygon' && (role !== 'other' || said === '"path"')) {
    source.warn(`its role is ${said}, so it is no zone.`, place);
    return true;
  }
  if (role) throw source.error(`its role is ${said}. A zone's role is inclusion or exclusion.`, place);
  if (kind === 'polygon' || (enclosesArea(feature) && isNamedNoFly(labelsOf(feature)))) return false;
  return vertices.every((vertex) => isTarget(vertex, properties.radius));
}

/**
 * A shape that encloses nothing is an error, as it may stand for a mast or a zone that was not closed. Only a plain
 * drawing of boundaries, in which nothing speaks of keeping out, may have pins and single strokes as its labels.
 */
function reportOpenShape(feature: Feature, isPlainDrawing: boolean, source: Source): void {
  const { kind, vertices, properties, pairs } = feature;
  const { name, place } = properties;
  const reason = kind === 'path' ? 'a path that does not close is no zone' : 'a point with no radius is no zone';
  const where = name ? { ...place, label: `${place.label} (${quote(name)})` } : place;
  if (!isPlainDrawing || vertices.length > 2) return leaveOut(`${reason}.`, source, where);
  accountFor(pairs, { shape: { zone: { inclusion: false, hasRadius: false } }, place }, source);
  source.warn(`${reason}, and is left out.`, where);
}

/** Every outline, closed path and point with a radius. Its properties, or else its name, tell a no-fly zone. */
export function fenceOfFeatures(features: readonly Feature[], source: Source, isTarget: IsTarget = () => false): Fence {
  const { fenceKind } = source.settings;
  const marks = features.map((feature) => zoneMarkOf(feature, source));
  const hasExclusion = marks.includes('exclusion') || features.some((feature) => isNamedNoFly(labelsOf(feature)));
  const isUnmarked = !hasExclusion && fenceKind !== 'exclusion' && !marks.some(Boolean) && features.some(enclosesArea);
  const zones = features.flatMap((feature, i) => {
    const mark = marks[i];
    if (mark) return zonesOfMarked(feature, mark, source);
    if (isSomethingElse(feature, isTarget, source)) return [];
    const { pairs, outerFolders = [], title, properties } = feature;
    const texts = pairs.flatMap(([key, value]) => (typeof value === 'string' && !/style|icon/i.test(key) ? value : []));
    const notes = [...texts, ...outerFolders, ...(hasExclusion ? [] : fileTitles(source, title))];
    if (!enclosesArea(feature)) {
      reportOpenShape(feature, isUnmarked && !notes.some(isSuspect) && !pairs.some(markIn), source);
      return [];
    }
    const kind = unmarkedKind({ ...labelsOf(feature), notes, hint: hintIn(pairs) }, source, properties.place);
    if (kind === 'inclusion' && !fenceKind && (features.length > 1 || isOddName(properties.name))) {
      const message = 'the aircraft stays inside this zone. To keep out, name it "no-fly" or set --fence-kind.';
      source.warn(message, properties.place);
    }
    return zonesOf(feature, kind, source);
  });
  return { zones };
}
