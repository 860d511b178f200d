import { onTestFinished } from 'vitest';
import { rosIsSetUp } from '../../scripts/setup/ros.mjs';
import { PATIENCE_SECONDS } from './patience.mjs';
import { PlannerNode, startProgram } from './ros-peer.mjs';
import { describeNeeding } from './shared.js';

export const describeRos = (name: string, suite: () => void) =>
  describeNeeding('ROS, which `npm test` sets up', rosIsSetUp(), name, suite);

/** The built node and an rclpy peer, for the length of a test. */
export function startNode(...args: ConstructorParameters<typeof PlannerNode>) {
  const node = new PlannerNode(...args);
  onTestFinished(() => node.stop());
  return node;
}

/** Sends a file to a node with `ros2 run dubins_planner publish`, and returns the plan JSON that comes back. */
export async function publishFile(node: PlannerNode, file: string) {
  const program = startProgram('publish', [file, '--node', node.name, '--id', 'file', '--wait', `${PATIENCE_SECONDS}`]);
  if ((await program.ended) !== 0) throw new Error(`${program.output}\n${node.program.output}`);
  return JSON.parse((await node.message('saved_plan', ({ request_id }) => request_id === 'file')).json);
}

/** Has a node with these parameters, `to` among them, plan a file and upload the mission. */
export async function uploadThroughNode(file: string, parameters: Record<string, string | number | boolean>) {
  const node = new PlannerNode(parameters);
  try {
    const { mission, ...plan } = await publishFile(node, file);
    const { success, message } = await node.call('upload');
    if (!success) throw new Error(message);
    return { plan, mission };
  } finally {
    await node.stop();
  }
}
