import { readFileSync } from 'node:fs';
import { parseDocument } from 'yaml';
import { badInput } from '../../errors.js';

// rclnodejs drops every override whose key is not the bare node name or /**, so the arguments are read again here.

export interface Override {
  readonly name: string;
  /** Text, unless the YAML held a list or a map. */
  readonly value: unknown;
  readonly source: string;
  /** Its key ends in the node's name, so it is not meant for other nodes. */
  readonly ours: boolean;
}

interface Section {
  readonly key: string;
  readonly values: object;
}

/** What the ROS arguments set for a node, in the order in which it applies: the last word counts. */
export function readOverrides(argv: readonly string[], node: string, warn: (message: string) => void): Override[] {
  const name = node.slice(node.lastIndexOf('/') + 1);
  const overridesIn = (sections: Section[], source: string): Override[] =>
    // A bare name counts in any namespace, but gives way to the keys that match exactly.
    [
      ...sections.filter(({ key }) => key === name && !matches(key, node)),
      ...sections.filter(({ key }) => matches(key, node)),
    ].flatMap(({ key, values }) =>
      Object.entries(values).map(([parameter, value]) => ({
        name: parameter,
        value,
        source,
        ours: key.split('/').at(-1) === name,
      })),
    );

  const overrides: Override[] = [];
  let inRosArguments = false;
  for (let i = 0; i < argv.length; i++) {
    if (argv[i] === '--ros-args' || argv[i] === '--') inRosArguments = argv[i] === '--ros-args';
    else if (inRosArguments && ['-p', '--param', '--params-file'].includes(argv[i])) {
      const isFile = argv[i] === '--params-file';
      const source = argv[++i];
      const sections = isFile ? sectionsIn(yamlOf(readFileSync(source, 'utf8'), source)) : [sectionOfRule(source)];
      const found = overridesIn(sections, source);
      if (found.length === 0) {
        warn(
          `${source} sets nothing for ${node}. It is for ${sections.map(({ key }) => key).join(', ') || 'no node'}.`,
        );
      }
      overrides.push(...found);
    }
  }
  return overrides;
}

/** `*` stands for one part of a node's full name, and `**` for any number. */
function matches(key: string, node: string): boolean {
  const parts = key.split('/').filter(Boolean);
  const wildcards: Record<string, string> = { '*': '/\\w+', '**': '(/\\w+)*' };
  const pattern = parts.map((part) => (part.includes('*') ? wildcards[part] : `/${part.replace(/\W/g, '\\$&')}`));
  return new RegExp(`^${pattern.join('')}$`).test(node);
}

/** The maps named ros__parameters. Keys may be nested on the way there, as namespaces are. */
function sectionsIn(tree: unknown, path: string[] = []): Section[] {
  if (typeof tree !== 'object' || tree === null) return [];
  return Object.entries(tree).flatMap(([key, values]) =>
    key === 'ros__parameters' ? [{ key: path.join('/'), values: values || {} }] : sectionsIn(values, [...path, key]),
  );
}

/** From `[NODE:]NAME:=VALUE`. */
function sectionOfRule(rule: string): Section {
  const split = rule.indexOf(':=');
  const [name, key = '/**'] = rule.slice(0, split).split(':').reverse();
  return { key, values: { [name]: yamlOf(rule.slice(split + 2), rule) ?? '' } };
}

function yamlOf(text: string, source: string): unknown {
  const document = parseDocument(text, { schema: 'failsafe', uniqueKeys: false });
  if (document.errors.length > 0) throw badInput(`${source}: ${document.errors[0].message}`);
  return document.toJS();
}
