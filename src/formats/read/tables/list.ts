import { compact, type Contents } from '../contents.js';
import { coordinateOf } from '../missions/item.js';
import { checkSchema, isTarget, surroundingsSchema } from '../schema.js';
import { quote, type Source } from '../text/source.js';
import { Branch, isTree } from '../text/tree.js';
import { accountForValues } from '../unused/account.js';
import type { Unread } from '../unused/stakes.js';
import { columnOf, hasPosition, withoutIgnored } from './columns.js';
import { Entry, entryOf, type Located } from './entry.js';
import { checkMetres, locate } from './position.js';
import { contentsOf, homeOf } from './roles.js';
import { gridIn, readTable } from './table.js';
import { accountFor } from './unread.js';

const LISTS = ['targets', 'waypoints', 'points', 'poses', 'items'];

type Pair = [string, unknown];

/** ROS nests a position in a pose, and others nest one under a name like `location`. */
function pairsOf(value: unknown): Pair[] {
  if (!isTree(value)) return [];
  const holdsPosition = ([key, part]: Pair): boolean =>
    isTree(part) && !('type' in part) && (key === 'pose' || columnOf(key)?.field === 'position');
  return Object.entries(value).flatMap((pair) => (holdsPosition(pair) ? pairsOf(pair[1]) : [pair]));
}

/** The list itself, or the one beside the other parts of a request. */
const listIn = (root: Branch): Branch => (Array.isArray(root.value) ? root : root.get(...LISTS));

const keysBeside = ({ value }: Branch): Pair[] => Object.entries(isTree(value) ? value : {});

/** The entries of a list of objects, and none of a list of lists. */
export function entriesInList(root: Branch, source: Source): Entry[] {
  const members = listIn(root).list('entry');
  if (members.every(({ value }) => Array.isArray(value))) return [];
  const grid = gridIn(keysBeside(root).flatMap(([key, value]) => (typeof value === 'object' ? [] : `${key} ${value}`)));
  return members.map(({ value, place }) => {
    if (value === '...')
      throw source.error('the list is cut short. Print it with `ros2 topic echo --full-length`.', place);
    const { header, values } = entryOf(pairsOf(value), place, source);
    if (!hasPosition(header.layout) && !header.layout.position && !header.layout.command) {
      throw source.error(`${quote(value)} needs lat and lon, or x and y.`, place);
    }
    return new Entry({ ...header, grid }, values, place, source);
  });
}

/** Accounts for the keys beside the list, but for those named. They may be meant for all of its entries. */
export function accountForKeys(
  root: Branch,
  read: readonly unknown[],
  entries: readonly Entry[],
  source: Source,
): void {
  const pairs = keysBeside(root).filter(([key]) => key !== listIn(root).place.path[0] && !read.includes(key));
  const titles = withoutIgnored(
    pairs.map(([key]) => key),
    source.settings.ignoreColumns,
  );
  const rival = titles.find(
    (title, i) => LISTS.includes(title.toLowerCase()) && Array.isArray(pairs[i][1]) && pairs[i][1].length > 0,
  );
  if (rival) {
    throw source.error(`it has a second list, ${quote(rival)}. Join them, or set --ignore-columns ${quote(rival)}.`);
  }
  const entry = entries.find((each) => each.peek('altitude') === undefined) ?? entries[0];
  accountForValues(
    pairs.map(([, value], i) => ({ title: titles[i], value, entry })),
    source,
  );
}

/** What a schema has dropped from a value, because it does not know the key. */
function dropped(given: unknown, kept: unknown): Unread[] {
  if (typeof given !== 'object' || given === null || typeof kept !== 'object' || kept === null) return [];
  return Object.entries(given).flatMap(([key, value]) =>
    key in kept ? dropped(value, kept[key as keyof object]) : { title: key, value },
  );
}

function homeIn(branch: Branch, source: Source): Contents['home'] {
  if (Array.isArray(branch.value)) return coordinateOf(branch, source);
  const entry = entryOf(
    isTree(branch.value) ? pairsOf(branch.value) : [['latlon', branch.value]],
    branch.place,
    source,
  );
  if (!hasPosition(entry.layout) && !entry.layout.position) throw branch.refusal('lat and lon');
  const home = homeOf(locate(entry, source), source);
  accountFor([entry], source);
  return home;
}

function readMembers(root: Branch, entries: readonly Entry[], source: Source): Contents {
  const members = listIn(root).list('entry');
  if (members.length > entries.length) {
    const cellOf = (value: unknown): unknown => (typeof value === 'object' ? JSON.stringify(value) : value);
    return readTable(
      members.map(({ value, place }) => ({ cells: (value as unknown[]).map(cellOf), place })),
      source,
    );
  }
  // A target in the library's own form, as `inspect --json` prints it, may carry commands.
  const own = members.map(({ value }) => (isTarget(value) ? value : undefined));
  const located = entries.map((entry, i): Located => {
    const { position } = locate(entry, source);
    const onGrid = 'lat' in position && { x: undefined, y: undefined, x2: undefined, y2: undefined };
    return { entry, position: compact({ ...own[i], ...onGrid, ...position }) };
  });
  checkMetres(located, 'Call them lon and lat, or set --columns x,y for metres.', source, root.get('home').given);
  const contents = contentsOf(located, source);
  accountFor(
    entries.filter((_, i) => !own[i]),
    source,
  );
  return contents;
}

/** JSON or YAML: a list of targets, alone or beside the other parts of a request. */
export function readList(root: Branch, source: Source): Contents {
  const [list, home, entries] = [listIn(root), root.get('home'), entriesInList(root, source)];
  const parts = Object.keys(surroundingsSchema.shape)
    .filter((name) => name !== 'home')
    .map((name) => [name, root.get(name)] as const)
    .filter(([, part]) => part.given);
  const given = new Branch(Object.fromEntries(parts.map(([name, { value }]) => [name, value])), source);
  checkSchema(surroundingsSchema, given, source);
  const surroundings = surroundingsSchema.parse(given.value) as Omit<Contents, 'targets'>;
  accountForValues(dropped(given.value, surroundings), source);

  const found = readMembers(root, entries, source);
  const read = [home, ...parts.map(([, part]) => part)].map(({ place }) => place.path[0]);
  if (list.given) accountForKeys(root, read, entries, source);
  else source.warn(`It has no list called ${LISTS.join(' or ')}.`);
  const onGrid =
    entries.some(({ layout }) => !layout.lat && layout.x) && found.targets.some((target) => 'lat' in target);
  if (onGrid && JSON.stringify(surroundings).includes('"x":')) {
    throw source.error('only targets can be on a grid. Give the start, the end and the fence a lat and a lon.');
  }
  if (home.given && found.home) throw source.error('it has a home, and a second one in its list.', home.place);

  const zones = [...(found.fence?.zones ?? []), ...(surroundings.fence?.zones ?? [])];
  return {
    ...found,
    ...compact({ ...surroundings, home: home.given ? homeIn(home, source) : undefined }),
    rallyPoints: [...(found.rallyPoints ?? []), ...(surroundings.rallyPoints ?? [])],
    fence: { ...surroundings.fence, zones },
  };
}
