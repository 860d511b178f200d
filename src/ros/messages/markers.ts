import { heightAt } from '../../earth/profile.js';
import { shift, TAU, type Point, type Pose } from '../../geometry/pose.js';
import { projectionOf } from '../../model/projection.js';
import type { Planned } from '../../tracking/sortie.js';
import type { Header, Marker, PoseMessage, Vector } from './types.js';

/** From visualization_msgs/Marker. */
const ARROW = 0;
const LINE_LIST = 5;
const SPHERE_LIST = 7;
const TEXT = 9;
const DELETE_ALL = 3;

const AMBER = { r: 1, g: 0.7, b: 0.1, a: 1 };
const GREEN = { r: 0.3, g: 0.8, b: 0.4, a: 1 };
const RED = { r: 0.95, g: 0.3, b: 0.3, a: 1 };
const WHITE = { r: 1, g: 1, b: 1, a: 1 };

/** RViz is slow with more. */
const MOST_LABELS = 300;
const CIRCLE_SIDES = 36;

export function poseMessage({ x, y, heading, altitude = 0 }: Pose & { altitude?: number }): PoseMessage {
  return {
    position: { x, y, z: altitude },
    orientation: { x: 0, y: 0, z: Math.sin(heading / 2), w: Math.cos(heading / 2) },
  };
}

function circle(center: Point, radius: number): Point[] {
  return Array.from({ length: CIRCLE_SIDES }, (_, i) =>
    shift({ ...center, heading: (TAU * i) / CIRCLE_SIDES }, radius),
  );
}

function sidesOf(corners: readonly Point[], z = 0): Vector[] {
  return corners.flatMap((corner, i) => [corner, corners[(i + 1) % corners.length]]).map(({ x, y }) => ({ x, y, z }));
}

/** The targets with their lines and radii, their indices, the start and the fence. */
export function markersOf(header: Header, { plan, indices }: Planned): Marker[] {
  const place = projectionOf({ plan }).point;
  const zAt = (distance: number): number => (plan.profile ? heightAt(plan.profile, distance).altitude : 0);
  const size = Math.max(plan.turnRadius / 5, plan.length / plan.visits.length / 30);
  const scale = (x: number, y = x, z = y): Vector => ({ x: x * size, y: y * size, z: z * size });

  const centres: Vector[] = [];
  const outlines: Vector[] = [];
  for (const visit of plan.visits) {
    const target = plan.request.targets[visit.index];
    const { x, y } = visit.endDistance === undefined ? place(target) : visit;
    const centre = { x, y, z: zAt(visit.distance) };
    centres.push(centre);
    if (visit.endDistance !== undefined) {
      outlines.push(centre, { ...shift(visit, visit.endDistance - visit.distance), z: zAt(visit.endDistance) });
    } else if (target.radius) outlines.push(...sidesOf(circle(centre, target.radius), centre.z));
  }
  const fence = (inclusion: boolean): Vector[] =>
    (plan.request.fence?.zones ?? [])
      .filter((zone) => zone.inclusion === inclusion)
      .flatMap((zone) =>
        sidesOf('polygon' in zone ? zone.polygon.map(place) : circle(place(zone.center), zone.radius)),
      );

  const pose = poseMessage({ x: 0, y: 0, heading: 0 });
  const start = poseMessage({ ...plan.start, altitude: zAt(0) });
  const lists = [
    { ns: 'targets', type: SPHERE_LIST, scale: scale(1), color: AMBER, points: centres },
    { ns: 'lines and radii', type: LINE_LIST, scale: scale(0.25, 0), color: AMBER, points: outlines },
    { ns: 'inclusion zones', type: LINE_LIST, scale: scale(0.25, 0), color: GREEN, points: fence(true) },
    { ns: 'exclusion zones', type: LINE_LIST, scale: scale(0.25, 0), color: RED, points: fence(false) },
  ];
  return [
    { header, action: DELETE_ALL },
    ...lists.filter(({ points }) => points.length > 0).map((list) => ({ header, pose, ...list })),
    { header, ns: 'start', type: ARROW, pose: start, scale: scale(4, 0.6), color: GREEN },
    ...centres.slice(0, MOST_LABELS).map(({ x, y, z }, id) => ({
      header,
      ns: 'indices',
      id,
      type: TEXT,
      pose: poseMessage({ x, y: y + 1.5 * size, heading: 0, altitude: z + size }),
      scale: scale(0, 0, 2),
      color: WHITE,
      text: String(indices[plan.visits[id].index]),
    })),
  ];
}
