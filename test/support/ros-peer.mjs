// Plain JavaScript, because the benchmark uses it too.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { filter, firstValueFrom, ReplaySubject, timeout } from 'rxjs';
import { executables, rosEnvironment } from '../../scripts/setup/ros.mjs';
import { PATIENCE_SECONDS } from './patience.mjs';
import { ROS_DOMAIN_ID } from './ros-domain.mjs';

let environment;
const env = () => (environment ??= { ...rosEnvironment(), ROS_DOMAIN_ID });

/** Starts one of the built package's executables. */
export function startProgram(name, args, variables = {}) {
  const child = spawn(join(executables, name), args, { env: { ...env(), ...variables } });
  const program = {
    child,
    output: '',
    /** Resolves with the exit status. */
    ended: once(child, 'close').then(([status, signal]) => status ?? signal),
    stop(signal = 'SIGTERM') {
      child.kill(signal);
      return program.ended;
    },
  };
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (program.output += text));
  return program;
}

/** The other side of the graph: ros_peer.py. */
export class RosPeer {
  #child = spawn('python3', [fileURLToPath(new URL('ros_peer.py', import.meta.url))], {
    env: env(),
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  #events = new ReplaySubject();
  #orders = 0;

  constructor() {
    createInterface({ input: this.#child.stdout }).on('line', (line) => this.#events.next(JSON.parse(line)));
    this.#child.on('close', (status) => this.#events.error(new Error(`The peer ended with status ${status}.`)));
  }

  #event(what, wanted) {
    const late = () => Promise.reject(new Error(`Timed out waiting for ${what}.`));
    return firstValueFrom(this.#events.pipe(filter(wanted), timeout({ first: 1000 * PATIENCE_SECONDS, with: late })));
  }

  /** A method of Peer in ros_peer.py. */
  async order(verb, details) {
    const id = ++this.#orders;
    const spelledOut = (_, value) => (typeof value === 'number' && !Number.isFinite(value) ? String(value) : value);
    this.#child.stdin.write(`${JSON.stringify({ id, verb, arguments: details }, spelledOut)}\n`);
    return (await this.#event(`${verb} ${details.name}`, (event) => event.id === id)).reply;
  }

  /** The first message on a subscribed topic, past or future, that is wanted. */
  async message(topic, wanted = () => true) {
    return (await this.#event(topic, (event) => event.topic === topic && wanted(event.message))).message;
  }

  /** All messages on a subscribed topic so far. */
  messages(topic) {
    const seen = [];
    this.#events.subscribe((event) => event.topic === topic && seen.push(event.message)).unsubscribe();
    return seen;
  }

  async close() {
    if (this.#child.exitCode !== null) return;
    this.#child.stdin.end();
    await once(this.#child, 'close');
  }
}

const TOPICS = {
  waypoints: 'dubins_planner/msg/WaypointList',
  poses: 'geometry_msgs/msg/PoseArray',
  odometry: 'nav_msgs/msg/Odometry',
  trajectory: 'nav_msgs/msg/Path',
  plan: 'dubins_planner/msg/Plan',
  mission: 'dubins_planner/msg/Mission',
  saved_plan: 'dubins_planner/msg/SavedPlan',
  markers: 'visualization_msgs/msg/MarkerArray',
  passed: 'dubins_planner/msg/PassList',
};
const SERVICES = {
  upload: 'std_srvs/srv/Trigger',
  replan: 'dubins_planner/srv/Replan',
  list_parameters: 'rcl_interfaces/srv/ListParameters',
  describe_parameters: 'rcl_interfaces/srv/DescribeParameters',
  get_parameters: 'rcl_interfaces/srv/GetParameters',
  set_parameters: 'rcl_interfaces/srv/SetParameters',
  set_parameters_atomically: 'rcl_interfaces/srv/SetParametersAtomically',
};
const VALUE_FIELDS = [undefined, 'bool_value', 'integer_value', 'double_value', 'string_value'];

/** As `ros2 param set` types it. */
export function parameterValue(value) {
  const type = { undefined: 0, boolean: 1, number: Number.isInteger(value) ? 2 : 3, string: 4 }[typeof value];
  return type === 0 ? { type } : { type, [VALUE_FIELDS[type]]: value };
}

let nodes = 0;

/** The built node in a namespace of its own, and an rclpy peer that drives it. */
export class PlannerNode {
  #subscriptions = new Map();

  /** `args` are further ROS arguments, and `variables` join the environment. */
  constructor(parameters = {}, { namespace = `/test${process.pid}_${++nodes}`, args = [], variables } = {}) {
    const rules = Object.entries(parameters).flatMap(([name, value]) => ['-p', `${name}:=${value}`]);
    this.name = `${namespace}/planner`;
    this.program = startProgram('planner', ['--ros-args', '-r', `__ns:=${namespace}`, ...args, ...rules], variables);
    this.peer = new RosPeer();
  }

  /** Fails at once, with the node's last words, if it dies meanwhile. */
  #whileAlive(promise) {
    const died = this.program.ended.then((status) => {
      throw new Error(`The node ended with status ${status}:\n${this.program.output}`);
    });
    return Promise.race([promise, died]);
  }

  #order(verb, details) {
    return this.#whileAlive(this.peer.order(verb, details));
  }

  async #message(name, details, wanted) {
    if (!this.#subscriptions.has(name)) this.#subscriptions.set(name, this.#order('subscribe', { name, ...details }));
    await this.#subscriptions.get(name);
    return this.#whileAlive(this.peer.message(name, wanted));
  }

  /** The first message on one of the node's topics that is wanted. Raw ones only give their size. */
  message(topic, wanted, raw = false) {
    return this.#message(`${this.name}/${topic}`, { type: TOPICS[topic], latched: true, raw }, wanted);
  }

  /** The first diagnostic of the `planning` or the `link` that is wanted, with its values as properties. */
  async diagnostic(task, wanted) {
    const find = ({ status }) =>
      status
        .filter(({ hardware_id: node, name }) => node === this.name && name.endsWith(task))
        .map(({ values, ...rest }) => ({ ...rest, ...Object.fromEntries(values.map((v) => [v.key, v.value])) }))
        .find(wanted);
    const details = { type: 'diagnostic_msgs/msg/DiagnosticArray', latched: false, raw: false };
    return find(await this.#message('/diagnostics', details, find));
  }

  async publish(topic, message) {
    // An answer shows that the node has discovered the peer too.
    await (this.acquainted ??= this.call('list_parameters'));
    await this.#order('publish', { name: `${this.name}/${topic}`, type: TOPICS[topic], message });
  }

  /** Publishes a request, and resolves with the plan that answers it. */
  async plan(list) {
    await this.publish('waypoints', list);
    const ends = ({ request_id: id, state }) => id === list.id && ['planned', 'failed'].includes(state);
    const { state, message } = await this.diagnostic('planning', ends);
    if (state === 'failed') throw new Error(message);
    return this.message('plan', ({ request_id: id }) => id === list.id);
  }

  timedCall(service, request = {}) {
    return this.#order('call', { name: `${this.name}/${service}`, type: SERVICES[service], request });
  }

  async call(service, request) {
    return (await this.timedCall(service, request)).response;
  }

  async get(name) {
    const [value] = (await this.call('get_parameters', { names: [name] })).values;
    return value[VALUE_FIELDS[value.type]];
  }

  async set(name, value) {
    return (await this.call('set_parameters', { parameters: [{ name, value: parameterValue(value) }] })).results[0];
  }

  get action() {
    return `${this.name}/plan_mission`;
  }

  goal(request) {
    return this.#order('goal', { name: this.action, type: 'dubins_planner/action/PlanMission', goal: { request } });
  }

  async stop() {
    await Promise.all([this.program.stop(), this.peer.close()]);
  }
}
