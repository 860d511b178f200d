import { compact, type Contents } from '../contents.js';
import { coordinateOf } from '../missions/item.js';
import { checkSchema, isTarget, surroundingsSchema } from '../schema.js';
import { quote, type Source } from '../text/source.js';
import { Branch, isTree } from '../text/tree.js';
import { hasPosition } from './columns.js';
import { contentsOf, entryOf, homeOf, type Located } from './entry.js';
import { readTable, refuseDegreesAsMetres, unusedTitles, warnOfUnused } from './table.js';

const LISTS = ['targets', 'waypoints', 'points', 'poses'];

/** ROS nests a position in a pose. */
function pairsOf(value: unknown): [string, unknown][] {
  if (!isTree(value)) return [];
  return Object.entries(value).flatMap((pair) => (/^(pose|position)$/.test(pair[0]) ? pairsOf(pair[1]) : [pair]));
}

function locate({ value, place }: Branch, source: Source, unused?: Set<string>): Located {
  const pairs = pairsOf(value);
  const entry = entryOf(pairs, place, source);
  if (!hasPosition(entry.layout)) throw source.error(`${quote(value)} needs lat and lon, or x and y.`, place);
  // A target in the library's own form, as `inspect --json` prints it, may carry commands.
  const own = isTarget(value) ? value : undefined;
  if (!own)
    for (const title of unusedTitles(
      pairs.map(([key]) => key),
      entry.layout,
    ))
      unused?.add(title);
  return { entry, position: { ...own, ...entry.position, ...entry.height } };
}

function homeIn(branch: Branch, source: Source): Contents['home'] {
  return Array.isArray(branch.value) ? coordinateOf(branch, source) : homeOf(locate(branch, source), source);
}

function readMembers(members: readonly Branch[], source: Source): Contents {
  if (members.length > 0 && members.every(({ value }) => Array.isArray(value))) {
    const cellOf = (value: unknown): unknown => (typeof value === 'object' ? JSON.stringify(value) : value);
    return readTable(
      members.map(({ value, place }) => ({ cells: (value as unknown[]).map(cellOf), place })),
      source,
    );
  }
  const unused = new Set<string>();
  const contents = contentsOf(
    members.map((member) => locate(member, source, unused)),
    source,
  );
  warnOfUnused(unused, source);
  if (!source.settings.columns) {
    refuseDegreesAsMetres(contents.targets, 'Call them lon and lat, or set --columns x,y for metres.', source);
  }
  return contents;
}

/** JSON or YAML: a list of targets, alone or beside the other parts of a request. */
export function readList(root: Branch, source: Source): Contents {
  if (Array.isArray(root.value)) return readMembers(root.list('entry'), source);
  const [list, home] = [root.get(...LISTS), root.get('home')];
  const parts = Object.keys(surroundingsSchema.shape)
    .filter((name) => name !== 'home')
    .map((name) => [name, root.get(name)] as const)
    .filter(([, part]) => part.given);
  const given = new Branch(Object.fromEntries(parts.map(([name, { value }]) => [name, value])), source);
  checkSchema(surroundingsSchema, given, source);
  const surroundings = surroundingsSchema.parse(given.value) as Omit<Contents, 'targets'>;

  const used = [list, home, ...parts.map(([, part]) => part)].map(({ place }) => place.path[0]);
  const unused = Object.entries(isTree(root.value) ? root.value : {}).filter(([key, v]) => v && !used.includes(key));
  if (list.given)
    warnOfUnused(
      unused.map(([key]) => key),
      source,
    );
  else source.warn(`It has no list called ${LISTS.join(' or ')}.`);

  const found = readMembers(list.list('entry'), source);
  const zones = [...(found.fence?.zones ?? []), ...(surroundings.fence?.zones ?? [])];
  return {
    ...found,
    ...compact({ ...surroundings, home: home.given ? homeIn(home, source) : undefined }),
    fence: { ...surroundings.fence, zones },
  };
}
