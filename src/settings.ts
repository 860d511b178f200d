import { z } from 'zod';
import { checkSettings } from './check/settings.js';
import { badInput } from './errors.js';
import { readSettings } from './formats/settings.js';
import { linkSettings } from './link/settings.js';
import { missionSettings } from './mission/settings.js';
import { plannerSettings } from './planner/settings.js';

/** Every setting. The flags, the node's parameters and the reference page are made from it. */
export const settingsSchema = z.strictObject({
  ...plannerSettings.shape,
  ...missionSettings.shape,
  ...checkSettings.shape,
  ...readSettings.shape,
  ...linkSettings.shape,
});

/** Settings as given: each may be left out. */
export type Options = z.input<typeof settingsSchema>;
/** Settings as checked, with their defaults. */
export type Settings = z.output<typeof settingsSchema>;

/** What a setting accepts, from its JSON schema. */
function accepted(name: keyof Settings): string {
  const schema = z.toJSONSchema(settingsSchema.shape[name], { io: 'input' });
  if (schema.enum) return `one of ${schema.enum.join(', ')}`;
  if (schema.type === 'boolean') return 'true or false';
  if (schema.type === 'string') return 'text that is not empty';
  const bounds = Object.entries({
    above: schema.exclusiveMinimum,
    'at least': schema.minimum,
    below: schema.exclusiveMaximum,
    'at most': schema.maximum,
  })
    .filter(([, bound]) => typeof bound === 'number' && Math.abs(bound) < Number.MAX_SAFE_INTEGER)
    .map(([word, bound]) => `${word} ${bound}`);
  return [schema.type === 'integer' ? 'a whole number' : 'a number', bounds.join(' and ')].filter(Boolean).join(', ');
}

/** Checks settings and fills in the defaults. An error names the setting, its value and what is accepted. */
export function parseSettings(raw: unknown = {}): Settings {
  const result = settingsSchema.safeParse(raw);
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  if (issue.code === 'unrecognized_keys') throw badInput(`There is no setting ${issue.keys.join(' or ')}.`);
  const name = issue.path[0] as keyof Settings | undefined;
  if (name === undefined) throw badInput('Settings must be an object of names and values.');
  const value = (raw as Record<string, unknown>)[name];
  const shown = typeof value === 'string' ? JSON.stringify(value) : String(value);
  throw badInput(`${name} must be ${issue.code === 'custom' ? issue.message : accepted(name)}, not ${shown}.`);
}
