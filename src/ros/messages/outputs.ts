import { formatOutput } from '../../formats/output.js';
import { TURN } from '../../geometry/path.js';
import type { Finding } from '../../model/finding.js';
import { trajectoryOf } from '../../model/trajectory.js';
import type { Planned } from '../../tracking/sortie.js';
import { encode } from './cdr.js';
import { markersOf, poseMessage } from './markers.js';
import type { Answer, MissionMessage, PlanMessage } from './types.js';
import { optional, positionMessage } from './write-request.js';

/** A plan, and what is needed to publish it. */
export interface Outputs extends Planned {
  readonly answer: Answer;
  readonly trajectoryStep: number;
  /** The check's, also of a mission that it refused, and that is therefore not here. */
  readonly findings?: readonly Finding[];
  readonly refusal?: string;
}

/** The latched topics and their types. The plan goes last, so whoever waits for it finds the others current. */
export const OUTPUT_TOPICS = {
  trajectory: 'nav_msgs/Path',
  markers: 'visualization_msgs/MarkerArray',
  saved_plan: 'dubins_planner/SavedPlan',
  mission: 'dubins_planner/Mission',
  plan: 'dubins_planner/Plan',
} as const;

export type EncodedOutputs = Record<keyof typeof OUTPUT_TOPICS, Uint8Array>;

export function encodeOutputs(outputs: Outputs): EncodedOutputs {
  const { answer, plan, mission, trajectoryStep } = outputs;
  const { header } = answer;
  const poses = trajectoryOf(plan, trajectoryStep).map((sample) => ({ header, pose: poseMessage(sample) }));
  return {
    trajectory: encode(OUTPUT_TOPICS.trajectory, { header, poses }),
    markers: encode(OUTPUT_TOPICS.markers, { markers: markersOf(header, outputs) }),
    saved_plan: encode(OUTPUT_TOPICS.saved_plan, { ...answer, json: formatOutput('.json', { plan, mission }) }),
    mission: encode(OUTPUT_TOPICS.mission, missionMessage(outputs)),
    plan: encode(OUTPUT_TOPICS.plan, planMessage(outputs)),
  };
}

/** Without a mission it has no items, and so takes the place of a stale one. */
export function missionMessage({ answer, mission }: Outputs): MissionMessage {
  return {
    ...answer,
    autopilot: mission?.autopilot ?? '',
    items: mission?.items ?? [],
    start_item: optional(mission?.startItem),
    visit_items: mission?.visitItems ?? [],
    predicted_misses: mission?.predicted?.misses ?? [],
    predicted_seconds: mission?.predicted?.seconds ?? 0,
  };
}

function planMessage({ answer, plan, indices }: Outputs): PlanMessage {
  const frames = [...new Set(plan.profile?.map(({ altitudeFrame }) => altitudeFrame))];
  return {
    ...answer,
    origin: optional(plan.origin).map(positionMessage),
    altitude_frame: frames.length > 1 ? 'mixed' : (frames[0] ?? ''),
    turn_radius: plan.turnRadius,
    closed: plan.closed,
    length: plan.length,
    start_x: plan.start.x,
    start_y: plan.start.y,
    start_heading: plan.start.heading,
    segments: plan.segments.map(({ kind, length }) => ({ kind: TURN[kind], length })),
    visits: plan.visits.map((visit) => ({
      index: indices[visit.index],
      distance: visit.distance,
      end_distance: visit.endDistance ?? visit.distance,
      position: positionMessage(visit),
      heading: visit.heading,
    })),
    skipped: plan.skipped?.map((index) => indices[index]) ?? [],
    algorithm: plan.algorithm,
    guarantee: plan.guarantee ?? '',
    warnings: plan.warnings,
  };
}
