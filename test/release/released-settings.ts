import { fixture, readJson } from './checkout.js';

export interface ReleasedSetting {
  type: 'boolean' | 'integer' | 'number' | 'string';
  default?: boolean | number | string;
  choices?: string[];
  /** A lower bound that is not itself accepted. */
  above?: number;
  min?: number;
  max?: number;
  examples?: string[];
}

/** By their names in the library. */
export const SETTINGS: Record<string, ReleasedSetting> = readJson(fixture('surface/settings.json'));
export const NODE_SETTINGS: Record<string, ReleasedSetting> = readJson(fixture('surface/node-settings.json'));

/** Every choice, or both ends of the range with a fraction between them. A million stands in for an open end. */
export function acceptedValues({ type, choices, examples, above, min, max = 1e6 }: ReleasedSetting) {
  if (type === 'boolean') return [true, false];
  if (type === 'string') return (choices ?? examples)!;
  const least = min ?? (above === undefined ? -1e6 : above + 1e-6);
  return type === 'integer' ? [least, max] : [least, least + 0.125, max];
}
