import { z } from 'zod';
import { nodeSettings } from '../../node-settings.js';
import { settingsSchema } from '../../settings.js';

export type Value = boolean | number | string;

export interface Definition {
  /** As in ROS: `turn_radius`. */
  readonly name: string;
  /** As in the library: `turnRadius`. */
  readonly key: string;
  readonly type: 'boolean' | 'integer' | 'number' | 'string';
  readonly description: string;
  readonly default?: Value;
  readonly choices?: readonly string[];
}

/** Every setting and every parameter of the node's own, by its name in ROS. */
export const DEFINITIONS: ReadonlyMap<string, Definition> = new Map(
  Object.entries<z.ZodType>({ ...settingsSchema.shape, ...nodeSettings.shape }).map(([key, schema]) => {
    const name = parameterName(key);
    const { type, description, default: fallback, enum: choices } = z.toJSONSchema(schema);
    return [name, { name, key, type, description, default: fallback, choices } as Definition];
  }),
);

export function parameterName(key: string): string {
  return key.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
}

/** The library's messages name a setting as an option or as a flag. */
export function withParameterNames(message: string): string {
  return message.replace(/--[a-z-]+|\b[a-z]+[A-Z]\w*/g, (word) => {
    const name = parameterName(word.replace('--', '').replaceAll('-', '_'));
    return DEFINITIONS.has(name) ? name : word;
  });
}

/** As YAML 1.1, and so ROS, spells it. */
export const isTrue = (text: string): boolean => /^(true|yes|y|on)$/i.test(text);

/**
 * The value in the parameter's own type where it can be had, and otherwise as it is, for the schema to refuse. ROS
 * guesses types from YAML, so 80 comes as an integer and 1e3 as text. Undefined for what ROS's tools write as no value.
 */
export function coerce({ type }: Definition, value: Value): Value | undefined {
  if (typeof value === 'number' && type === 'string') return String(value);
  if (typeof value !== 'string') return value;
  const text = value.trim();
  if (['', '~', 'null', 'None'].includes(text)) return undefined;
  if (type === 'string') return value;
  if (type === 'boolean') return isTrue(text) || (/^(false|no|n|off)$/i.test(text) ? false : value);
  return Number.isNaN(Number(text)) ? value : Number(text);
}
