// Writes docs/settings.md from the schema in dist/. With --print, prints it instead.
import { writeFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';
import { groupOf, GROUPS, parameterName, SETTINGS, settingsIn } from '../dist/cli/setting-list.js';
import { nodeSettings } from '../dist/node-settings.js';

const BOUNDS = { exclusiveMinimum: '>', minimum: '≥', exclusiveMaximum: '<', maximum: '≤' };

function accepted({ type, schema }) {
  if (schema.enum) return schema.enum.map((value) => `\`${value}\``).join(', ');
  const bounds = Object.entries(BOUNDS)
    .filter(([key]) => Math.abs(schema[key]) < Number.MAX_SAFE_INTEGER)
    .map(([key, sign]) => `${sign} ${schema[key]}`);
  return [type === 'string' ? 'text' : type, ...bounds].join(', ');
}

function section(title, settings, nameOf) {
  const rows = settings.map((setting) => {
    const { default: value } = setting.schema;
    const cells = [
      `\`${nameOf(setting)}\``,
      setting.description,
      accepted(setting),
      value === undefined ? '' : `\`${value}\``,
    ];
    return `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  });
  return [`## ${title}`, '', '| Setting | Meaning | Accepts | Default |', '| - | - | - | - |', ...rows].join('\n');
}

const flagOf = ({ flag, type, placeholder }) => (type === 'boolean' ? flag : `${flag} ${placeholder}`);

const page = [
  '# Settings',
  '<!-- Made from the schema by `node scripts/settings-page.mjs`. Do not edit. -->',
  "One setting has three spellings: the command's flag `--turn-radius`, the node's parameter `turn_radius`, and the\n" +
    "library's option `turnRadius`. A boolean flag is turned off by its `--no-` form. Lengths are metres, times seconds\n" +
    'and angles degrees.',
  ...GROUPS.map((group) =>
    section(
      group,
      SETTINGS.filter(({ name }) => groupOf(name) === group),
      flagOf,
    ),
  ),
  section('The node only', settingsIn(nodeSettings), ({ name }) => parameterName(name)),
].join('\n\n');

const path = new URL('../docs/settings.md', import.meta.url);
const text = await format(page, { ...(await resolveConfig(path)), parser: 'markdown' });
if (process.argv.includes('--print')) process.stdout.write(text);
else writeFileSync(path, text);
