import type { SavedPlan } from '../../model/mission.js';
import type { Georeference } from './georeference.js';
import { shapesOf, type Shape } from './shapes.js';

/** RFC 7946 cuts a path where it crosses the antimeridian. */
function cut(positions: readonly number[][]): number[][][] {
  const parts = [[positions[0]]];
  for (let i = 1; i < positions.length; i++) {
    const [from, to] = [positions[i - 1], positions[i]];
    if (Math.abs(to[0] - from[0]) > 180) {
      const edge = 180 * Math.sign(from[0]);
      const share = (edge - from[0]) / (to[0] + 2 * edge - from[0]) || 0;
      const [, ...rest] = from.map((value, axis) => value + share * (to[axis] - value));
      parts[parts.length - 1].push([edge, ...rest]);
      parts.push([[-edge, ...rest]]);
    }
    parts[parts.length - 1].push(to);
  }
  return parts;
}

function geometryOf({ kind, vertices, properties }: Shape, earth: Georeference): object {
  // GeoJSON's third coordinate is above the ellipsoid. Where that cannot be known there is none.
  const heights = vertices.map((vertex) => earth.altitudeIn('ellipsoid', vertex));
  const known = heights.every((height) => height !== undefined);
  const positions = vertices.map(({ lat, lon }, i) =>
    [lon.toFixed(8), lat.toFixed(8), ...(known ? [heights[i].toFixed(2)] : [])].map(Number),
  );
  if (kind === 'point') return { type: 'Point', coordinates: positions[0] };
  if (kind === 'polygon') return { type: 'Polygon', coordinates: [positions] };
  const parts = properties.role === 'path' ? cut(positions) : [positions];
  return parts.length > 1
    ? { type: 'MultiLineString', coordinates: parts }
    : { type: 'LineString', coordinates: positions };
}

export function formatGeoJson(saved: SavedPlan, earth: Georeference): string {
  const features = shapesOf(saved, earth).map((shape) =>
    JSON.stringify({ type: 'Feature', properties: shape.properties, geometry: geometryOf(shape, earth) }),
  );
  return `{"type":"FeatureCollection","features":[\n${features.join(',\n')}\n]}\n`;
}
