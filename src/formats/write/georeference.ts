import { convertAltitude } from '../../earth/altitude.js';
import type { LocalPlane } from '../../earth/local-plane.js';
import { heightAt } from '../../earth/profile.js';
import { samplePath, type Sample } from '../../geometry/sampling.js';
import { ALTITUDE_FRAMES } from '../../mavlink/frames.js';
import type { Mission, SavedPlan } from '../../model/mission.js';
import { homeOf, projectionOf } from '../../model/projection.js';
import type { AltitudeFrame, Height, LatLon, Position } from '../../model/request.js';

const MOST_SAMPLES = 200_000;

/** A plan's place on Earth. */
export interface Georeference {
  readonly plane: LocalPlane;
  readonly home: Mission['home'];
  locate(position: Position): LatLon;
  /** Undefined where there is no height, or the facts to convert it are missing. */
  altitudeIn(frame: AltitudeFrame, place: LatLon & Height): number | undefined;
}

export function georeferenceOf(saved: SavedPlan): Georeference | undefined {
  const projection = projectionOf(saved);
  if (!projection.isOnEarth) return undefined;
  const home = homeOf(saved);
  return {
    plane: projection.plane,
    home,
    locate: projection.latLon,
    altitudeIn: (frame, { altitude, altitudeFrame = 'home', ...position }) =>
      altitude === undefined
        ? undefined
        : convertAltitude(altitude, altitudeFrame, frame, { homeAltitude: home?.altitude, position }),
  };
}

/** The height at a distance along the path. A plan with no heights is flown level, at its mission's. */
export function heightAlong({ plan, mission }: SavedPlan, distance: number): Height {
  if (plan.profile) return heightAt(plan.profile, distance);
  const item = mission?.items[mission.visitItems[0]];
  return item ? { altitude: item.z, altitudeFrame: ALTITUDE_FRAMES[item.frame] } : {};
}

/** Poses about 6° of a turn apart, or further on a very long path. Each visit is one of them. */
export function samplesOf(saved: SavedPlan): (Sample & Height)[] {
  const { plan } = saved;
  const stops = plan.visits.flatMap(({ distance, endDistance }) => [distance, endDistance ?? distance]);
  const samples = samplePath(plan, Math.max(plan.turnRadius / 10, plan.length / MOST_SAMPLES), stops);
  return samples.map((sample) => ({ ...sample, ...heightAlong(saved, sample.distance) }));
}
