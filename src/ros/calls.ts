import rclnodejs from 'rclnodejs';
import { badInput, type PlannerError } from '../errors.js';
import type { Progress } from '../model/plan.js';
import { serve, type Node } from './graph.js';
import type { Jobs } from './jobs.js';
import { missionMessage, type Outputs } from './messages/outputs.js';
import type { WaypointList, WaypointMessage } from './messages/types.js';
import { plannerError, type Job, type Outcome, type Planning } from './planning.js';

// The two ways to plan and wait for the outcome: the action and ~/replan.

const failure = ({ code, message }: PlannerError): object => ({ error_code: code, error_msg: message });

function resultOf(outcome: Outcome<Outputs>): object {
  const id = { request_id: outcome.job.id };
  if (outcome.kind === 'failed') return { ...id, ...failure(outcome.error) };
  const { plan, indices } = outcome.result;
  return { ...id, length: plan.length, order: plan.visits.map(({ index }) => indices[index]) };
}

export function servePlanMission(node: Node, planning: Planning<Outputs>, jobs: Jobs): void {
  const running = new WeakMap<object, Job<Outputs>>();
  new rclnodejs.ActionServer<{ request: WaypointList }, Progress>(
    node,
    'dubins_planner/action/PlanMission',
    '~/plan_mission',
    async (goal) => {
      const job = jobs.forList(goal.request.toPlainObject(true).request);
      running.set(goal, job);
      const outcome = await planning.submit(job, ({ length, seconds }) => goal.publishFeedback({ length, seconds }));
      if (outcome.kind === 'planned') {
        goal.succeed();
        return { ...resultOf(outcome), mission: missionMessage(outcome.result) };
      }
      if (goal.isCancelRequested) goal.canceled();
      else goal.abort();
      return resultOf(outcome);
    },
    undefined,
    undefined,
    (goal) => {
      // rclnodejs marks the goal as being cancelled only after this returns.
      const job = running.get(goal);
      if (job) setImmediate(() => planning.cancel(job));
      return rclnodejs.CancelResponse.ACCEPT;
    },
  );
}

export function serveReplan(node: Node, planning: Planning<Outputs>, jobs: Jobs): void {
  serve(
    node,
    'dubins_planner/srv/Replan',
    '~/replan',
    async (request: { id: string; waypoints: WaypointMessage[] }) => {
      try {
        const { kind, job } = planning.state.value;
        if (kind === 'planning') throw badInput(`The request "${job.id}" is still being planned.`);
        return resultOf(await planning.submit(jobs.forReplan(request.id, request.waypoints)));
      } catch (thrown) {
        const error = plannerError(thrown);
        node.getLogger().error(`Cannot replan: ${error.message}`);
        return failure(error);
      }
    },
  );
}
