import type { Height } from '../earth/altitude.js';
import { heightAt } from '../earth/profile.js';
import { samplePath, type Sample } from '../geometry/sampling.js';
import type { Plan } from './plan.js';

export type TrajectoryPoint = Sample & Height;

/** Poses along a plan, at most `step` apart and evenly between two visits. Each visit is one of them. */
export function trajectoryOf(plan: Plan, step: number): TrajectoryPoint[] {
  const { visits, profile } = plan;
  const stops = visits.flatMap(({ distance, endDistance }) => [distance, endDistance ?? distance]);
  const samples = samplePath(plan, step, stops);
  return profile ? samples.map((sample) => ({ ...sample, ...heightAt(profile, sample.distance) })) : samples;
}
