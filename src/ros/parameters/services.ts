import rclnodejs from 'rclnodejs';
import { badInput } from '../../errors.js';
import { advertise, now, serve, type Node } from '../graph.js';
import type { ParameterMessage, ParameterValue } from '../messages/types.js';
import { DEFINITIONS, type Value } from './definitions.js';
import type { Parameters } from './store.js';

// rclnodejs's own services know no parameter without a value, and delete one that is set to none.

/** rcl_interfaces/ParameterType. */
const TYPES = { none: 0, boolean: 1, integer: 2, number: 3, string: 4 } as const;
const SIM_TIME = 'use_sim_time';

/** Undefined where it is not set, and an empty list for any array. */
export function plainValue({ type, ...value }: ParameterValue): Value | undefined | [] {
  const values = [undefined, value.bool_value, Number(value.integer_value), value.double_value, value.string_value];
  return type < values.length ? values[type] : [];
}

/** Answers `ros2 param`, and publishes /parameter_events. */
export function serveParameters(node: Node, parameters: Parameters, simTime: boolean): void {
  const events = advertise(node, 'rcl_interfaces/ParameterEvent', '/parameter_events', 'stream');
  const applySimTime = (): void => node.setParameter(new rclnodejs.Parameter(SIM_TIME, TYPES.boolean, simTime));
  if (simTime) applySimTime();

  function get(name: string): ParameterValue {
    if (name === SIM_TIME) return { type: TYPES.boolean, bool_value: simTime };
    const definition = DEFINITIONS.get(name);
    const value = definition && parameters.get(definition);
    if (!definition || value === undefined) return { type: TYPES.none };
    if (typeof value === 'boolean') return { type: TYPES.boolean, bool_value: value };
    if (typeof value === 'string') return { type: TYPES.string, string_value: value };
    return definition.type === 'integer'
      ? { type: TYPES.integer, integer_value: BigInt(value) }
      : { type: TYPES.number, double_value: value };
  }

  function describe(name: string): object {
    const definition = DEFINITIONS.get(name);
    if (!definition) return { name, type: get(name).type };
    return {
      name,
      type: TYPES[definition.type],
      description: definition.description,
      additional_constraints: definition.choices?.join(', ') ?? '',
      dynamic_typing: definition.default === undefined,
    };
  }

  function set(messages: readonly ParameterMessage[]): { successful: boolean; reason: string } {
    const given = Object.fromEntries(messages.map(({ name, value }) => [name, plainValue(value)]));
    const { [SIM_TIME]: newSimTime = simTime, ...values } = given;
    try {
      const deleted = Object.keys(given).find((name) => given[name] === undefined);
      if (deleted) throw badInput(`${deleted} cannot be deleted. Set it to '' for its default.`);
      if (typeof newSimTime !== 'boolean') throw badInput(`${SIM_TIME} is true or false, not ${newSimTime}.`);
      parameters.set(values);
    } catch (error) {
      const reason = (error as Error).message;
      node.getLogger().warn(`Parameter refused: ${reason}`);
      return { successful: false, reason };
    }
    if (newSimTime !== simTime) {
      simTime = newSimTime;
      applySimTime();
    }
    const changed = Object.keys(values).map((name) => ({ name, value: get(name) }));
    events.publish({ stamp: now(node), node: node.getFullyQualifiedName(), changed_parameters: changed });
    return { successful: true, reason: '' };
  }

  type Names = { names: string[] };
  type Changes = { parameters: ParameterMessage[] };
  const srv = 'rcl_interfaces/srv';
  serve(node, `${srv}/ListParameters`, '~/list_parameters', ({ prefixes }: { prefixes: string[] }) => {
    const names = [...DEFINITIONS.keys(), SIM_TIME].filter((name) => prefixes.length === 0 || prefixes.includes(name));
    return { result: { names, prefixes: [] } };
  });
  serve(node, `${srv}/DescribeParameters`, '~/describe_parameters', ({ names }: Names) => ({
    descriptors: names.map(describe),
  }));
  serve(node, `${srv}/GetParameters`, '~/get_parameters', ({ names }: Names) => ({ values: names.map(get) }));
  serve(node, `${srv}/GetParameterTypes`, '~/get_parameter_types', ({ names }: Names) => ({
    types: names.map((name) => get(name).type),
  }));
  serve(node, `${srv}/SetParameters`, '~/set_parameters', (request: Changes) => ({
    results: request.parameters.map((parameter) => set([parameter])),
  }));
  serve(node, `${srv}/SetParametersAtomically`, '~/set_parameters_atomically', (request: Changes) => ({
    result: set(request.parameters),
  }));
}
