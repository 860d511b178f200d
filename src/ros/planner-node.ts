import rclnodejs from 'rclnodejs';
import { asapScheduler, auditTime, filter, map, merge } from 'rxjs';
import { ErrorCode } from '../errors.js';
import { linkSettings } from '../link/settings.js';
import { servePlanMission, serveReplan } from './calls.js';
import { publishDiagnostics, summaryOf } from './diagnostics.js';
import { FlightMonitor } from './flight/monitor.js';
import { subscribe, type Node } from './graph.js';
import { Jobs } from './jobs.js';
import type { Outputs } from './messages/outputs.js';
import { isTrue, withParameterNames } from './parameters/definitions.js';
import { readOverrides } from './parameters/overrides.js';
import { serveParameters } from './parameters/services.js';
import { Parameters } from './parameters/store.js';
import { Planning, type State } from './planning.js';
import { serveUpload } from './upload.js';
import { VehicleLink } from './vehicle-link.js';

/** Changing one of these leaves the plan as it is. */
const BESIDE_THE_PLAN = [...Object.keys(linkSettings.shape), 'passTolerance', 'replanLead', 'replanTimeLimit'];

function log(node: Node, state: State<Outputs>): void {
  const logger = node.getLogger();
  if (state.kind === 'planned') {
    logger.info(`Planned "${state.job.id}": ${summaryOf(state.result)}.`);
    for (const warning of state.result.plan.warnings) logger.warn(withParameterNames(warning));
    if (state.result.refusal) logger.error(`"${state.job.id}": ${state.result.refusal}`);
  } else if (state.kind === 'failed') {
    logger[state.error.code === ErrorCode.Cancelled ? 'warn' : 'error'](
      `No plan for "${state.job.id}": ${state.error.message}`,
    );
  }
}

/** Throws where the parameters that it is started with are not valid. */
export function startPlanner(): void {
  const node = new rclnodejs.Node('planner', '', undefined, { startParameterServices: false });
  const warn = (message: string): void => node.getLogger().warn(message);
  const overrides = readOverrides(process.argv, node.getFullyQualifiedName(), warn);
  const parameters = new Parameters(overrides, warn);
  const simTime = overrides.findLast(({ name }) => name === 'use_sim_time');

  const link = new VehicleLink(parameters);
  const flight = new FlightMonitor(node, parameters, link.positions);
  const jobs = new Jobs(node, parameters, link, flight);
  const planning = new Planning<Outputs>(
    parameters.changes.pipe(
      filter((keys) => keys.some((key) => !BESIDE_THE_PLAN.includes(key))),
      // One request may set many.
      auditTime(0, asapScheduler),
    ),
  );
  planning.state.subscribe((state) => log(node, state));
  publishDiagnostics(
    node,
    planning.state,
    link.state,
    serveUpload(node, parameters, planning, flight, link),
    link.wind,
  );

  merge(
    subscribe(node, 'dubins_planner/WaypointList', '~/waypoints', 'latest').pipe(map((list) => jobs.forList(list))),
    subscribe(node, 'geometry_msgs/PoseArray', '~/poses', 'latest').pipe(map((poses) => jobs.forPoses(poses))),
  ).subscribe((job) => void planning.submit(job));
  servePlanMission(node, planning, jobs);
  serveReplan(node, planning, jobs);
  serveParameters(node, parameters, isTrue(String(simTime?.value)));

  node.spin();
  const { turnRadius } = parameters.settings;
  node.getLogger().info(`Ready. The turn radius ${turnRadius ? `is ${turnRadius} m` : 'follows from the aircraft'}.`);
}
