import { listOf, openSource, quote, type Source } from './text/source.js';
import { isTree, type Tree } from './text/tree.js';
import { parseYaml } from './text/yaml.js';

interface Section {
  /** The node's name, with any namespace and wildcards. */
  readonly node: string;
  readonly values: Tree;
}

/** Keys may be nested on the way to ros__parameters, as namespaces are. */
function sectionsIn(tree: unknown, path: readonly string[] = []): Section[] {
  return Object.entries(isTree(tree) ? tree : {}).flatMap(([key, values]) =>
    key === 'ros__parameters'
      ? [{ node: `/${path.join('/')}`.replace(/\/+/g, '/'), values: isTree(values) ? values : {} }]
      : sectionsIn(values, [...path, key]),
  );
}

/** Those for every node and those for the planner, which is the node of that name, or the only one. */
function plannerSections(sections: readonly Section[], source: Source): Section[] {
  const named = sections.filter(({ node }) => !/[*/]$/.test(node));
  const planners = named.filter(({ node }) => node.endsWith('/planner'));
  const ours = planners.length > 0 ? planners : named;
  const nodes = [...new Set(ours.map(({ node }) => node))];
  // A bare name or a wildcard namespace is no rival to a full name.
  const rivals = planners.length > 0 ? nodes.filter((node) => node !== '/planner' && !node.includes('*')) : nodes;
  if (rivals.length > 1) {
    throw source.error(`it has parameters for ${listOf(rivals.map(quote))}. Give a file that is for one planner.`);
  }
  return sections.filter((section) => ours.includes(section) || !named.includes(section));
}

export async function parseConfig(bytes: Uint8Array, source: Source): Promise<Record<string, unknown>> {
  const { value } = await parseYaml(source.decode(bytes), source);
  if (!isTree(value)) throw source.error(`settings are names and values, not ${quote(value)}.`);
  const sections = sectionsIn(value);
  const maps = sections.length > 0 ? plannerSections(sections, source).map(({ values }) => values) : [value];
  const camelCase = (name: string): string => name.replace(/[_-]([a-z\d])/g, (_, first: string) => first.toUpperCase());
  return Object.fromEntries(maps.flatMap(Object.entries).map(([name, setting]) => [camelCase(name), setting]));
}

/** The unchecked settings in a ROS parameter file or a plain YAML map, under camelCase names. The last word counts. */
export async function readConfig(path: string): Promise<Record<string, unknown>> {
  const { bytes, source } = await openSource(path);
  return parseConfig(bytes, source);
}
