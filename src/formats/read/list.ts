import { hasPosition, keyOf, layoutOf } from './columns.js';
import { compact, type Contents } from './contents.js';
import { contentsOf, Entry } from './entry.js';
import { checkSchema, isTarget, surroundingsSchema } from './schema.js';
import { quote, type Source } from './source.js';
import { readTable, refuseDegreesAsMetres, unusedTitles, warnOfUnused } from './table.js';
import { Branch, isTree } from './tree.js';

const LISTS = ['targets', 'waypoints', 'points', 'poses'];

/** ROS nests a position in a pose. */
function pairsOf(value: unknown): [string, unknown][] {
  if (!isTree(value)) return [];
  return Object.entries(value).flatMap((pair) => (/^(pose|position)$/.test(pair[0]) ? pairsOf(pair[1]) : [pair]));
}

function readMembers(members: readonly Branch[], source: Source): Contents {
  if (members.length > 0 && members.every(({ value }) => Array.isArray(value))) {
    return readTable(
      members.map(({ value, place }) => ({ cells: value as unknown[], place })),
      source,
    );
  }
  const unused = new Set<string>();
  const located = members.map(({ value, place }) => {
    const pairs = pairsOf(value);
    const titles = pairs.map(([key]) => key);
    const layout = layoutOf(titles);
    if (!hasPosition(layout))
      throw source.error(`a target needs lat and lon, or x and y, unlike ${quote(value)}.`, place);
    const entry = new Entry(
      layout,
      pairs.map((pair) => pair[1]),
      place,
      source,
      source.settings.decimalMark,
    );
    // A target in the library's own form, as `inspect --json` prints it, may carry commands.
    const own = isTarget(value) ? value : undefined;
    if (!own) for (const title of unusedTitles(titles, layout)) unused.add(title);
    return { entry, position: { ...own, ...entry.position, ...entry.height } };
  });
  warnOfUnused(unused, source);
  const contents = contentsOf(located, source);
  if (!source.settings.columns) {
    refuseDegreesAsMetres(contents.targets, 'Call them lon and lat, or set --columns x,y for metres.', source);
  }
  return contents;
}

/** JSON or YAML: a list of targets, alone or beside the other parts of a request. */
export function readList(root: Branch, source: Source): Contents {
  if (Array.isArray(root.value)) return readMembers(root.list('entry'), source);
  const list = root.get(...LISTS);
  if (!list.given) source.warn(`It has no list called ${LISTS.join(' or ')}.`);
  const given = Object.entries(isTree(root.value) ? root.value : {}).filter(([, value]) => value !== null);
  const known = Object.keys(surroundingsSchema.shape);
  const nameOf = (key: string): string => known.find((name) => keyOf(name) === keyOf(key)) ?? key;
  const rest = Object.fromEntries(given.map(([key, value]) => [nameOf(key), value]));
  checkSchema(surroundingsSchema, new Branch(rest, source), source);
  if (list.given)
    warnOfUnused(
      Object.keys(rest).filter((key) => !known.includes(key) && key !== list.place.path[0]),
      source,
    );
  const { targets, ...found } = readMembers(list.list('entry'), source);
  const surroundings = surroundingsSchema.parse(rest) as Omit<Contents, 'targets'>;
  const zones = [...(found.fence?.zones ?? []), ...(surroundings.fence?.zones ?? [])];
  return { targets, ...found, ...compact(surroundings), fence: { ...surroundings.fence, zones } };
}
