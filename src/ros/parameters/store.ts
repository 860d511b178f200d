import { Subject } from 'rxjs';
import { badInput, PlannerError } from '../../errors.js';
import { nodeSettings, type NodeSettings } from '../../node-settings.js';
import { parseSettings, type Options, type Settings } from '../../settings.js';
import { coerce, DEFINITIONS, parameterName, withParameterNames, type Definition, type Value } from './definitions.js';
import type { Override } from './overrides.js';

/** Those that ROS gives every node. */
const STANDARD = /^(use_sim_time|start_type_description_service|qos_overrides)\b/;

/** The node's parameters. They are valid at all times. */
export class Parameters {
  /** The keys whose values have just changed. */
  readonly changes = new Subject<string[]>();
  /** The settings that were given. */
  options: Options = {};
  /** The same with their defaults. */
  settings: Settings = parseSettings({});
  own: NodeSettings = nodeSettings.parse({});

  private given: Record<string, unknown> = {};

  /** Throws for a value that is not valid, and for a name that is unknown and not meant for another node. */
  constructor(overrides: readonly Override[], warn: (message: string) => void) {
    for (const { name, source, ours } of overrides) {
      if (DEFINITIONS.has(name) || STANDARD.test(name)) continue;
      const message = `${source} sets ${name}, which is no parameter of the planner.`;
      if (ours) throw badInput(`${message} config/planner.yaml lists them.`);
      warn(message);
    }
    const known = overrides.filter(({ name }) => DEFINITIONS.has(name));
    this.set(Object.fromEntries(known.map(({ name, value }) => [name, value])));
  }

  get({ key, default: fallback }: Definition): Value | undefined {
    return (this.given[key] as Value | undefined) ?? fallback;
  }

  /** Sets all of these, by their names in ROS, or throws and sets none. */
  set(values: Record<string, unknown>): void {
    const merged = { ...this.given };
    for (const [name, value] of Object.entries(values)) {
      const definition = DEFINITIONS.get(name);
      if (!definition) throw badInput(`The planner has no parameter ${name}.`);
      if (typeof value === 'object') throw badInput(`${name} takes one ${definition.type}, not a list.`);
      merged[definition.key] = coerce(definition, value as Value);
    }
    const given = Object.entries(merged).filter(([, value]) => value !== undefined);
    const options = Object.fromEntries(given.filter(([key]) => !(key in nodeSettings.shape)));
    const own = parseOwn(Object.fromEntries(given));
    const settings = parseShared(options);

    const before = [...DEFINITIONS.values()].map((definition) => [definition, this.get(definition)] as const);
    Object.assign(this, { given: merged, options, settings, own });
    const changed = before.filter(([definition, value]) => this.get(definition) !== value);
    if (changed.length > 0) this.changes.next(changed.map(([{ key }]) => key));
  }
}

function parseOwn(given: Record<string, unknown>): NodeSettings {
  const { data, error } = nodeSettings.safeParse(given);
  if (data) return data;
  const key = String(error.issues[0].path[0]);
  throw badInput(`${parameterName(key)} cannot be ${given[key]}. ${error.issues[0].message}.`);
}

function parseShared(options: Options): Settings {
  try {
    return parseSettings(options);
  } catch (error) {
    throw error instanceof PlannerError ? badInput(withParameterNames(error.message)) : error;
  }
}
