import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { describeRos, startNode } from '../support/node.js';
import { PATIENCE_SECONDS } from '../support/patience.mjs';
import { PlannerNode, startProgram } from '../support/ros-peer.mjs';
import { fixture } from './checkout.js';
import { acceptedValues, NODE_SETTINGS, SETTINGS } from './released-settings.js';

const SUBSCRIBED = {
  waypoints: 'dubins_planner/msg/WaypointList',
  poses: 'geometry_msgs/msg/PoseArray',
  odometry: 'nav_msgs/msg/Odometry',
};
const LATCHED = {
  trajectory: 'nav_msgs/msg/Path',
  plan: 'dubins_planner/msg/Plan',
  mission: 'dubins_planner/msg/Mission',
  markers: 'visualization_msgs/msg/MarkerArray',
  saved_plan: 'dubins_planner/msg/SavedPlan',
  passed: 'dubins_planner/msg/PassList',
};
const GLOBAL = {
  '/diagnostics': 'diagnostic_msgs/msg/DiagnosticArray',
  '/parameter_events': 'rcl_interfaces/msg/ParameterEvent',
};
const SERVICES = {
  upload: 'std_srvs/srv/Trigger',
  replan: 'dubins_planner/srv/Replan',
  list_parameters: 'rcl_interfaces/srv/ListParameters',
  describe_parameters: 'rcl_interfaces/srv/DescribeParameters',
  get_parameters: 'rcl_interfaces/srv/GetParameters',
  get_parameter_types: 'rcl_interfaces/srv/GetParameterTypes',
  set_parameters: 'rcl_interfaces/srv/SetParameters',
  set_parameters_atomically: 'rcl_interfaces/srv/SetParametersAtomically',
};
/** rcl_interfaces/ParameterType. */
const PARAMETER_TYPES = { boolean: 1, integer: 2, number: 3, string: 4 };

const snakeCase = (name: string) => name.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`);
const parametersOf = (settings: typeof SETTINGS) =>
  Object.entries(settings).map(([name, setting]) => ({ name: snakeCase(name), ...setting }));
const PARAMETERS = parametersOf({ ...SETTINGS, ...NODE_SETTINGS, useSimTime: { type: 'boolean', default: false } });

describeRos('the released node', () => {
  let node: PlannerNode;
  beforeAll(() => void (node = new PlannerNode()));
  afterAll(() => node.stop());

  it('has every parameter, with its type and default', async () => {
    const { result } = await node.call('list_parameters');
    const names = PARAMETERS.map(({ name }) => name);
    expect(result.names).toEqual(expect.arrayContaining(names));
    const { descriptors } = await node.call('describe_parameters', { names });
    expect(descriptors).toMatchObject(PARAMETERS.map(({ name, type }) => ({ name, type: PARAMETER_TYPES[type] })));
    for (const { name, default: value } of PARAMETERS.filter((parameter) => 'default' in parameter)) {
      expect(await node.get(name), name).toBe(value);
    }
  });

  it.each(parametersOf(NODE_SETTINGS))('takes all that it took for $name', async (parameter) => {
    for (const value of [...acceptedValues(parameter), parameter.default]) {
      expect(await node.set(parameter.name, value)).toMatchObject({ successful: true });
    }
  });

  // The peer answers an order only once DDS has matched it with an endpoint of that name, type and durability.
  it.each(Object.entries(SUBSCRIBED))('subscribes to ~/%s as %s', async (topic, type) => {
    await expect(node.peer.order('publish', { name: `${node.name}/${topic}`, type, message: {} })).resolves.toBeNull();
  });

  it.each(Object.entries(LATCHED))('latches ~/%s as %s', async (topic, type) => {
    const subscription = { name: `${node.name}/${topic}`, type, latched: true, raw: true };
    await expect(node.peer.order('subscribe', subscription)).resolves.toBeNull();
  });

  it.each(Object.entries(SERVICES))('serves ~/%s as %s', async (service, type) => {
    const call = { name: `${node.name}/${service}`, type, request: {} };
    expect(await node.peer.order('call', call)).toHaveProperty('response');
  });

  it('publishes its diagnostics and its parameter events', async () => {
    for (const [name, type] of Object.entries(GLOBAL))
      await node.peer.order('subscribe', { name, type, latched: false, raw: false });
    // Neither topic is latched, and the node may learn of the subscription late, so the change is made until it is heard.
    const heard = async () => {
      await node.set('seed', 1);
      return node.peer.messages('/parameter_events').map((event) => event.node);
    };
    await expect.poll(heard).toContain(node.name);
    const ours = ({ status }) => status.some(({ hardware_id: id }) => id === node.name);
    expect(await node.peer.message('/diagnostics', ours)).toHaveProperty('status');
  });

  it("plans for ~/plan_mission and for `publish`, with the release's config files", async () => {
    const args = ['planner.yaml', 'profile.yaml'].flatMap((name) => ['--params-file', fixture(`saved/${name}`)]);
    const configured = startNode({ threads: 1, iterations: 20 }, { args });
    await configured.call('list_parameters');
    const goal = {
      request: {
        id: 'goal',
        waypoints: [
          { x: 0, y: 0 },
          { x: 600, y: 0 },
        ],
      },
    };
    const action = { name: `${configured.name}/plan_mission`, type: 'dubins_planner/action/PlanMission', goal };
    expect((await configured.peer.order('goal', action)).result).toMatchObject({ error_code: 0, request_id: 'goal' });

    const flags = ['--node', configured.name, '--id', 'file', '--wait', String(PATIENCE_SECONDS), '--json'];
    const publish = startProgram('publish', [fixture('inputs/plane.csv'), ...flags]);
    onTestFinished(async () => void (await publish.stop()));
    expect(await publish.ended, publish.output).toBe(0);
    expect(publish.output).toContain('"segments"');
    expect((await configured.message('plan', ({ request_id: id }) => id === 'file')).visits).toHaveLength(4);
  });
});
