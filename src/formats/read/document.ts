import type { SavedPlan } from '../../model/mission.js';
import { checkDjiRoute, foreignXml, refuseForeignBytes, refuseForeignTree } from './foreign.js';
import { isCornerList } from './maps/boundary.js';
import { isEd269, parseEd269 } from './maps/ed269.js';
import { isGeoJson, parseGeoJson } from './maps/geojson.js';
import { isOpenAir, parseOpenAir } from './maps/openair.js';
import type { Feature } from './maps/shapes.js';
import type { MissionFile } from './missions/item.js';
import { isQgcPlan, parseQgcPlan } from './missions/qgc-plan.js';
import { parseWpl } from './missions/wpl.js';
import { isSavedPlan, parseSavedPlan } from './saved-plan.js';
import { hasPosition, layoutOf } from './tables/columns.js';
import type { Entry } from './tables/entry.js';
import { areItems, missionOfEntries } from './tables/items.js';
import { accountForKeys, entriesInList } from './tables/list.js';
import { rowsOf, type Row } from './tables/rows.js';
import { tableOf } from './tables/table.js';
import { areShapes, featuresOfEntries } from './tables/wkt.js';
import type { Source } from './text/source.js';
import { parseJson, type Branch } from './text/tree.js';
import { parseYaml } from './text/yaml.js';

/** A file, known by its content and parsed as far as it can be without knowing what it is wanted for. */
export type Document =
  /** `inferred` where the items were put together from something looser, and are not fit to upload as they stand. */
  | { readonly kind: 'mission'; readonly mission: MissionFile; readonly inferred?: boolean }
  | { readonly kind: 'map'; readonly features: readonly Feature[] }
  | { readonly kind: 'saved'; readonly saved: SavedPlan }
  | { readonly kind: 'list'; readonly root: Branch }
  | { readonly kind: 'table'; readonly rows: readonly Row[] }
  /** `text` is bare pairs of numbers, which may be targets or the corners of a fence. */
  | { readonly kind: 'tsplib' | 'text'; readonly text: string };

/** The rows of a table or a list, where they are mission items or shapes and not plain targets. */
async function fromEntries(entries: readonly Entry[], source: Source): Promise<Document | undefined> {
  if (areShapes(entries)) return { kind: 'map', features: await featuresOfEntries(entries, source) };
  return areItems(entries)
    ? { kind: 'mission', mission: missionOfEntries(entries, source), inferred: true }
    : undefined;
}

async function fromRows(rows: readonly Row[], source: Source): Promise<Document> {
  return (await fromEntries(tableOf(rows, source).entries, source)) ?? { kind: 'table', rows };
}

async function fromList(root: Branch, source: Source): Promise<Document> {
  refuseForeignTree(root, source);
  const entries = entriesInList(root, source);
  const document = await fromEntries(entries, source);
  if (document) accountForKeys(root, [], entries, source);
  return document ?? { kind: 'list', root };
}

async function fromTree(root: Branch, source: Source): Promise<Document> {
  if (isQgcPlan(root)) return { kind: 'mission', mission: parseQgcPlan(root, source) };
  if (isEd269(root)) return { kind: 'map', features: parseEd269(root, source) };
  if (isGeoJson(root)) return { kind: 'map', features: parseGeoJson(root, source) };
  return isSavedPlan(root) ? { kind: 'saved', saved: parseSavedPlan(root, source) } : fromList(root, source);
}

async function fromXml(text: string, source: Source): Promise<Document> {
  const root = (await import('./text/xml.js')).parseXml(text, source);
  if (root.name === 'gpx') return { kind: 'map', features: (await import('./maps/gpx.js')).parseGpx(root, source) };
  if (root.name === 'mission') {
    return { kind: 'mission', mission: (await import('./missions/inav.js')).parseInav(root, source), inferred: true };
  }
  if (!/^(kml|document|folder|placemark)$/.test(root.name)) throw foreignXml(root, source);
  checkDjiRoute(text, source);
  return { kind: 'map', features: (await import('./maps/kml.js')).parseKml(root, source) };
}

/** A line that starts a list, or a key with nothing or a bracket after it. A title like "Site: north" is neither. */
const YAML_LINE = /^(?:- +[\w"']+ ?:|- *$|- +[[{]|["']?[\w/*-]+["']? ?:(?: *$| +[[{&#]))/;

/** A table's title may look like a key too, but neither its header nor its rows do. */
function isYaml(lines: readonly string[]): boolean {
  const isEntry = (line: string): boolean => /^- |^-$|:( |$)/.test(line);
  const hasHeader = lines.some((line) => !isEntry(line) && hasPosition(layoutOf(line.split(/[,;\t]/))));
  return lines.some((line) => YAML_LINE.test(line)) && lines.slice(0, 2).every(isEntry) && !hasHeader;
}

/** How a .shp begins. */
const SHAPEFILE = '\0\0\x27\x0a';

export async function parseDocument(bytes: Uint8Array, source: Source): Promise<Document> {
  source.checkSize(bytes.length);
  const magic = Buffer.from(bytes.subarray(0, 4)).toString('latin1');
  if (magic === SHAPEFILE) {
    const { readPlainShapefile } = await import('./maps/shapefile/layer.js');
    return { kind: 'map', features: await readPlainShapefile(bytes, source) };
  }
  const zipped = magic === 'PK\x03\x04';
  const workbook = zipped && (await import('./tables/xlsx.js')).rowsOfWorkbook(bytes, source);
  if (workbook) return fromRows(workbook, source);
  const content = zipped ? await (await import('./maps/archive.js')).unpackMap(bytes, source) : bytes;
  if (Array.isArray(content)) return { kind: 'map', features: content };
  await refuseForeignBytes(content, source);
  const decoded = source.decode(content);
  // Text that was pasted from a chat or a wiki may still be in its code fence.
  const text = decoded.startsWith('```') ? decoded.replace(/^```.*/gm, '') : decoded;
  const head = text.trimStart().slice(0, 10_000).split('\n');
  const lines = head
    .map((line) => line.trim().replaceAll('\u00a0', ' '))
    .filter((line) => line !== '' && !/^(#|\/\/|---|%YAML)/.test(line));
  const [first = ''] = lines;

  if (first.startsWith('<')) return fromXml(text, source);
  if (/^"?QGC\W+WPL/i.test(first)) return { kind: 'mission', mission: parseWpl(text, source) };
  if (lines.some((line) => /^(NODE_COORD_SECTION|EDGE_WEIGHT_(TYPE|SECTION))\b/i.test(line)))
    return { kind: 'tsplib', text };
  if (/^(\/\*|\{|\[ *($|[[{\]"]))/.test(first)) {
    // YAML has the same brackets, but its keys need no quotes.
    const yaml = /^[[{\s]*\{\s*\w+:/.test(lines.join(' ')) || /^(#|---)/.test(head[0]);
    return fromTree(yaml ? await parseYaml(text, source) : parseJson(text, source), source);
  }
  if (isOpenAir(text)) return { kind: 'map', features: parseOpenAir(text, source) };
  if (isYaml(lines)) return fromTree(await parseYaml(text, source), source);
  return isCornerList(text, source) ? { kind: 'text', text } : fromRows(rowsOf(text, source), source);
}
