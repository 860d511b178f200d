import type { SavedPlan } from '../../model/mission.js';
import type { Georeference } from './georeference.js';
import { shapesOf, type Shape, type Vertex } from './shapes.js';

/** As KML has them: opacity, blue, green, red. */
const COLOURS = {
  path: 'ffff9020',
  target: 'ff00d7ff',
  home: 'ffffffff',
  rally: 'ffff60c0',
  inclusion: 'ff50c030',
  exclusion: 'ff3030e0',
};
const ELEMENTS = { point: 'Point', path: 'LineString', polygon: 'Polygon' };

/** Also drops the characters that XML cannot hold. */
const escape = (text: string): string =>
  text.replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, ' ').replace(/[<>&"']/g, (character) => `&#${character.charCodeAt(0)};`);

/** KML has no height above home. Where home's own is not known, height above the ground is the nearest. */
function altitudeOf(vertex: Vertex, earth: Georeference): { mode: string; altitude: number } {
  if (vertex.altitude === undefined) return { mode: 'clampToGround', altitude: 0 };
  const altitude = earth.altitudeIn('sea', vertex);
  return altitude === undefined
    ? { mode: 'relativeToGround', altitude: vertex.altitude }
    : { mode: 'absolute', altitude };
}

/** A geometry has one altitude mode, so a path is cut where that changes. */
function geometryOf({ kind, vertices }: Shape, earth: Georeference): string {
  const runs: { mode: string; tuples: string[] }[] = [];
  vertices.forEach((vertex, i) => {
    const { mode, altitude } = altitudeOf(vertex, earth);
    const tuple = ({ lat, lon }: Vertex): string => `${lon.toFixed(8)},${lat.toFixed(8)},${altitude.toFixed(2)}`;
    if (runs.at(-1)?.mode !== mode) runs.push({ mode, tuples: i > 0 ? [tuple(vertices[i - 1])] : [] });
    runs[runs.length - 1].tuples.push(tuple(vertex));
  });
  const parts = runs.flatMap(({ mode, tuples }) => {
    if (kind === 'path' && tuples.length < 2) return [];
    const coordinates = `<coordinates>${tuples.join(' ')}</coordinates>`;
    const body =
      kind === 'polygon' ? `<outerBoundaryIs><LinearRing>${coordinates}</LinearRing></outerBoundaryIs>` : coordinates;
    return `<${ELEMENTS[kind]}><altitudeMode>${mode}</altitudeMode>${body}</${ELEMENTS[kind]}>`;
  });
  return parts.length > 1 ? `<MultiGeometry>${parts.join('')}</MultiGeometry>` : parts[0];
}

function placemarkOf(shape: Shape, earth: Georeference): string {
  const { name, ...properties } = shape.properties;
  const data = Object.entries(properties).flatMap(([key, value]) =>
    value === undefined ? [] : `<Data name="${key}"><value>${value}</value></Data>`,
  );
  return [
    `<Placemark><name>${escape(name ?? String(properties.order ?? properties.role))}</name>`,
    `<styleUrl>#${properties.role}</styleUrl><ExtendedData>${data.join('')}</ExtendedData>`,
    `${geometryOf(shape, earth)}</Placemark>`,
  ].join('\n');
}

export function formatKml(saved: SavedPlan, earth: Georeference): string {
  const styles = Object.entries(COLOURS).map(
    ([role, colour]) =>
      `<Style id="${role}"><IconStyle><color>${colour}</color></IconStyle>` +
      `<LineStyle><color>${colour}</color><width>3</width></LineStyle>` +
      `<PolyStyle><color>${role === 'exclusion' ? '50' : '00'}${colour.slice(2)}</color></PolyStyle></Style>`,
  );
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<kml xmlns="http://www.opengis.net/kml/2.2"><Document><name>Tour</name>',
    ...styles,
    ...shapesOf(saved, earth).map((shape) => placemarkOf(shape, earth)),
    '</Document></kml>\n',
  ].join('\n');
}
