import { Option, type Command } from 'commander';
import { badInput, PlannerError } from '../errors.js';
import { nodeSettings } from '../node-settings.js';
import { parseSettings, type Options, type Settings } from '../settings.js';
import { groupOf, GROUPS, parameterName, SETTINGS, type Group, type Setting } from './setting-list.js';

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** Gives a command `--config`, and a flag for each setting that is in one of these groups or has one of these names. */
export function addSettingFlags(command: Command, wanted: readonly (Group | keyof Settings)[] = GROUPS): Command {
  command.option('--config <FILE>', "Settings from the node's YAML file; flags override them");
  for (const group of GROUPS) {
    for (const setting of SETTINGS.filter(({ name }) => groupOf(name) === group)) {
      if (!wanted.some((entry) => entry === group || entry === setting.name)) continue;
      for (const option of optionsFor(setting)) command.addOption(option.helpGroup(`${group}:`));
    }
  }
  return command;
}

function optionsFor({ flag, type, placeholder, description, schema }: Setting): Option[] {
  if (type === 'boolean') {
    // Both forms exist, so that either can override a config file. The help shows the one that is not the default.
    const [on, off] = [
      new Option(flag, description),
      new Option(flag.replace('--', '--no-'), `Do not ${description[0].toLowerCase()}${description.slice(1)}`),
    ];
    return [on.hideHelp(schema.default === true), off.hideHelp(schema.default !== true)];
  }
  const notes = [schema.enum?.join(', '), schema.default !== undefined && `default ${schema.default}`].filter(Boolean);
  const option = new Option(
    `${flag} <${placeholder}>`,
    description + (notes.length > 0 ? ` (${notes.join('; ')})` : ''),
  );
  return [option.argParser((text) => typed(text, type))];
}

/** Text as the number or the switch that a setting wants. Other text stays, for the schema to refuse in its own words. */
function typed(value: unknown, type?: string): unknown {
  if (typeof value !== 'string' || type === 'string') return value;
  const text = value.trim().toLowerCase();
  if (type === 'boolean') return text === 'true' || text === 'false' ? text === 'true' : value;
  return DECIMAL.test(text) ? Number(text) : value;
}

/** The settings that were given as flags, unchecked. */
export function flagsOf(command: Command): Record<string, unknown> {
  const given = SETTINGS.filter(({ name }) => command.getOptionValueSource(name) === 'cli');
  return Object.fromEntries(given.map(({ name }) => [name, command.getOptionValue(name)]));
}

/** The defaults, overridden by `--config`, overridden by the flags. */
export async function settingsOf(command: Command): Promise<Settings> {
  return parseSettings(await optionsOf(command));
}

/** The same, checked, but without the defaults: for a mission that has settings of its own where none is given. */
export async function optionsOf(command: Command): Promise<Options> {
  const flags = flagsOf(command);
  const path: string | undefined = command.getOptionValue('config');
  if (path === undefined) return parse(flags, flags);
  const { readConfig } = await import('../formats/index.js');
  const config = Object.entries(await readConfig(path));
  const ours = config.filter(([name]) => !(name in nodeSettings.shape) && name !== 'useSimTime');
  const unknown = ours.map(([name]) => name).filter((name) => !SETTINGS.some((setting) => setting.name === name));
  if (unknown.length > 0) throw badInput(`${path}: There is no setting ${unknown.map(parameterName).join(' or ')}.`);
  const values = ours.map(([name, value]) => [name, typed(value, SETTINGS.find((s) => s.name === name)?.type)]);
  return parse({ ...Object.fromEntries(values), ...flags }, flags, path);
}

/** An error calls the setting what the user called it: a flag, or a parameter in the file. */
function parse(raw: object, flags: object, configPath?: string): Options {
  try {
    parseSettings(raw);
    return raw;
  } catch (error) {
    if (!(error instanceof PlannerError)) throw error;
    const setting = SETTINGS.find(({ name }) => error.message.startsWith(`${name} `));
    if (setting && setting.name in flags) throw badInput(error.message.replace(setting.name, setting.flag));
    const message = setting ? error.message.replace(setting.name, parameterName(setting.name)) : error.message;
    throw badInput(configPath === undefined ? message : `${configPath}: ${message}`);
  }
}
