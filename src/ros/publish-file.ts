import { basename } from 'node:path';
import rclnodejs from 'rclnodejs';
import { defer, filter, firstValueFrom, map, mergeMap, ReplaySubject, retry, throwError, timeout } from 'rxjs';
import { ErrorCode, PlannerError } from '../errors.js';
import { readInput } from '../formats/index.js';
import { readSettings } from '../formats/settings.js';
import { parseSettings, type Settings } from '../settings.js';
import { advertise, subscribe, type Node } from './graph.js';
import type { Messages, ParameterValue } from './messages/types.js';
import { listFromRequest } from './messages/write-request.js';
import { parameterName } from './parameters/definitions.js';
import { plainValue } from './parameters/services.js';
import { plannerError } from './planning.js';

export interface PublishOptions {
  readonly node: string;
  readonly id?: string;
  readonly wait: number;
  readonly json?: boolean;
}

const TRIES = 30;
const ANSWER_MS = 500;

/** Sends a file to the planner, and returns what to print of the plan. Throws the node's error if there is none. */
export async function publishFile(
  file: string,
  { node: planner, id: givenId, wait, json }: PublishOptions,
): Promise<string> {
  const id = givenId ?? `${basename(file)}@${new Date().toISOString()}`;
  const node = new rclnodejs.Node(`publish_${process.pid}`, '', undefined, { startParameterServices: false });
  const waypoints = advertise(node, 'dubins_planner/WaypointList', `${planner}/waypoints`, 'latest');
  const savedPlans = new ReplaySubject<Messages['dubins_planner/SavedPlan']>(1);
  if (json) subscribe(node, 'dubins_planner/SavedPlan', `${planner}/saved_plan`, 'latched').subscribe(savedPlans);
  const reports = subscribe(node, 'diagnostic_msgs/DiagnosticArray', '/diagnostics', 'stream').pipe(
    mergeMap(({ status }) => status),
    filter(({ name, hardware_id }) => hardware_id === node.resolveTopicName(planner) && name.endsWith('planning')),
    map(({ message, values }): Record<string, string> => ({
      message,
      ...Object.fromEntries(values.map(({ key, value }) => [key, value])),
    })),
  );
  node.spin();

  const absent = new PlannerError(
    ErrorCode.Link,
    `No planner answers as ${node.resolveTopicName(planner)}. Name it with --node.`,
  );
  const patience = { each: wait * 1000, with: () => throwError(() => absent) };
  await firstValueFrom(reports.pipe(filter(waypoints.hasSubscribers), timeout(patience)));
  const request = await readInput(file, await readingSettings(node, planner)).catch((error) =>
    Promise.reject(plannerError(error)),
  );

  if (request.fence?.zones.some(({ band }) => band)) {
    console.error("warning: A message has no room for a zone's heights, so each zone holds at all heights.");
  }
  waypoints.publish(listFromRequest(request, id));
  let heard = false;
  const outcome = await firstValueFrom(
    reports.pipe(
      filter(({ request_id }) => (heard ||= request_id === id)),
      timeout(patience),
      filter(({ request_id, state }) => request_id !== id || state !== 'planning'),
    ),
  );
  if (outcome.request_id !== id)
    throw new PlannerError(ErrorCode.Cancelled, `Replaced by the request "${outcome.request_id}".`);
  if (outcome.state === 'failed') throw new PlannerError(Number(outcome.error_code) as ErrorCode, outcome.message);
  for (const warning of outcome.warnings.split('\n').filter(Boolean)) console.error(`warning: ${warning}`);
  if (!json) return `Planned "${id}": ${outcome.message}.\n`;
  return (
    await firstValueFrom(
      savedPlans.pipe(
        filter(({ request_id }) => request_id === id),
        timeout(patience),
      ),
    )
  ).json;
}

/** The node's parameters that say how a file is read. It applies the fence file and the allowed zones itself. */
async function readingSettings(node: Node, planner: string): Promise<Settings> {
  const keys = [...Object.keys(readSettings.shape).filter((key) => key !== 'fence' && key !== 'allowZones'), 'leadIn'];
  const client = node.createClient<{ names: string[] }, { values: ParameterValue[] }>(
    'rcl_interfaces/srv/GetParameters',
    `${planner}/get_parameters`,
  );
  // A request or its answer is lost while the two sides are still discovering each other.
  const { values } = await firstValueFrom(
    defer(() => client.sendRequestAsync({ names: keys.map(parameterName) }, { timeout: ANSWER_MS })).pipe(retry(TRIES)),
  );
  return parseSettings(Object.fromEntries(keys.map((key, i) => [key, plainValue(values[i])])));
}
