import { shift } from '../../geometry/pose.js';
import { allZones, limitText } from '../../model/height-band.js';
import type { SavedPlan } from '../../model/mission.js';
import { secondEnd } from '../../model/positions.js';
import type { Height, LatLon, Target, Zone } from '../../model/request.js';
import { heightAlong, samplesOf, type Georeference } from './georeference.js';

export type Vertex = LatLon & Height;

/** Something to draw on a map. The readers know its properties, so a map that was written can be planned again. */
export interface Shape {
  readonly kind: 'point' | 'path' | 'polygon';
  readonly vertices: readonly Vertex[];
  readonly properties: {
    readonly role: 'path' | 'target' | 'home' | 'rally' | 'inclusion' | 'exclusion';
    readonly name?: string;
    readonly [key: string]: string | number | boolean | undefined;
  };
}

const CIRCLE_CORNERS = 72;

function verticesOf(target: Target, height: Height, earth: Georeference): Vertex[] {
  const first = { ...earth.locate(target), ...height };
  const second = secondEnd(target);
  if (!second) return [first];
  return [first, { ...earth.locate(second), ...height, altitude: target.altitude2 ?? height.altitude }];
}

/** Anticlockwise. Maps have no circles, so one becomes a polygon that errs on the safe side. */
function outlineOf(zone: Zone, earth: Georeference): LatLon[] {
  if ('polygon' in zone) {
    const corners = zone.polygon.map(earth.locate);
    const points = corners.map(earth.plane.toLocal);
    const area = points.reduce(
      (sum, { x, y }, i) => sum + (points.at(i - 1)?.x ?? 0) * y - (points.at(i - 1)?.y ?? 0) * x,
      0,
    );
    return area < 0 ? corners.reverse() : corners;
  }
  const center = earth.plane.toLocal(earth.locate(zone.center));
  const radius = zone.radius / (zone.inclusion ? 1 : Math.cos(Math.PI / CIRCLE_CORNERS));
  return Array.from({ length: CIRCLE_CORNERS }, (_, i) =>
    earth.plane.toGeographic(shift({ ...center, heading: (2 * Math.PI * i) / CIRCLE_CORNERS }, radius)),
  );
}

/** The path, the targets in the order flown, home, the rally points and the fence. */
export function shapesOf(saved: SavedPlan, earth: Georeference): Shape[] {
  const { request, visits, length, turnRadius } = saved.plan;
  const path = samplesOf(saved).map(({ x, y, altitude, altitudeFrame }) => ({
    ...earth.locate({ x, y }),
    altitude,
    altitudeFrame,
  }));
  const point = (role: 'home' | 'rally', vertex: Vertex): Shape => {
    const { altitude, altitudeFrame } = vertex;
    return { kind: 'point', vertices: [vertex], properties: { role, altitude, altitudeFrame } };
  };
  const targets = visits.map(({ index, distance }, order): Shape => {
    const target = request.targets[index];
    const { name, altitude2, radius, course, runIn, oneWay } = target;
    const { altitude, altitudeFrame = 'home' } = target.altitude === undefined ? heightAlong(saved, distance) : target;
    const height = altitude === undefined ? {} : { altitude, altitudeFrame };
    const vertices = verticesOf(target, height, earth);
    const properties = { name, index, order: order + 1, ...height, altitude2, radius, course, runIn, oneWay };
    return { kind: vertices.length > 1 ? 'path' : 'point', vertices, properties: { role: 'target', ...properties } };
  });
  const zones = allZones(request.fence).map((zone): Shape => {
    const [lower, upper] = [zone.band?.lower, zone.band?.upper].map((limit) => limit && limitText(limit));
    const outline = outlineOf(zone, earth);
    return {
      kind: 'polygon',
      vertices: [...outline, outline[0]],
      properties: { role: zone.inclusion ? 'inclusion' : 'exclusion', name: zone.name, lower, upper },
    };
  });
  return [
    {
      kind: 'path',
      vertices: path.length > 1 ? path : [path[0], path[0]],
      properties: { role: 'path', length, turnRadius },
    },
    ...targets,
    ...(earth.home ? [point('home', { ...earth.home, altitudeFrame: 'sea' })] : []),
    ...(request.rallyPoints ?? []).map((vertex) => point('rally', vertex)),
    ...zones,
  ];
}
