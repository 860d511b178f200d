// Writes config/planner.yaml from the schema of the settings. Build first.
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { groupOf, GROUPS } from '../dist/cli/setting-list.js';
import { nodeSettings } from '../dist/node-settings.js';
import { DEFINITIONS } from '../dist/ros/parameters/definitions.js';

export const CONFIG_FILE = fileURLToPath(new URL('../config/planner.yaml', import.meta.url));

const NODE_ALONE = 'The node alone';
const HEAD = `# The planner's parameters, at their defaults. One that is commented out has no value until you give it one.
# Copy this file, and pass the copy to \`ros2 launch\` as config:=FILE or to the command as --config FILE.
# Lengths are in metres. It is written by scripts/config-file.mjs.

/**/planner:
  ros__parameters:
`;

function linesFor({ name, type, description, default: value, choices }) {
  const comment = `# ${description}${choices ? ` (${choices.join(', ')})` : ''}.`;
  if (value === undefined) return [comment, `# ${name}:`];
  return [comment, `${name}: ${type === 'number' && Number.isInteger(value) ? value.toFixed(1) : value}`];
}

export function configText() {
  const groups = [...GROUPS, NODE_ALONE].map((group) => {
    const members = [...DEFINITIONS.values()].filter(
      ({ key }) => (key in nodeSettings.shape ? NODE_ALONE : groupOf(key)) === group,
    );
    return [[`# ---- ${group} ----`], ...members.map(linesFor)];
  });
  const paragraphs = groups.flat().map((lines) => lines.map((line) => `    ${line}\n`).join(''));
  return HEAD + paragraphs.join('\n');
}

if (process.argv[1] === fileURLToPath(import.meta.url)) writeFileSync(CONFIG_FILE, configText());
