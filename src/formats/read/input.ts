import { withOrderOfCommands } from '../../mavlink/order.js';
import { allZones } from '../../model/height-band.js';
import type { SavedPlan } from '../../model/mission.js';
import type { PlanRequest } from '../../model/request.js';
import type { ReadSettings } from '../settings.js';
import { compact, type Contents } from './contents.js';
import { parseDocument, type Document } from './document.js';
import { withFenceFile } from './fence-setting.js';
import { isBoundary, readCornerList } from './maps/boundary.js';
import { contentsOfFeatures } from './maps/features.js';
import { pairUp } from './missions/lines.js';
import { warnOfLawnmower } from './missions/patterns.js';
import { contentsOfMission } from './missions/sequence.js';
import { readList } from './tables/list.js';
import { rowsOf } from './tables/rows.js';
import { readTable } from './tables/table.js';
import { readTsplib } from './tables/tsplib.js';
import { openSource, Source } from './text/source.js';
import { accountForValues } from './unused/account.js';

function contentsIn(document: Document, source: Source): Contents {
  switch (document.kind) {
    case 'mission':
      accountForValues(document.mission.unread ?? [], source);
      return contentsOfMission(document.mission, source);
    case 'map':
      return contentsOfFeatures(document.features, source);
    case 'saved':
      return document.saved.plan.request;
    case 'list':
      return readList(document.root, source);
    case 'table':
      return readTable(document.rows, source);
    case 'tsplib':
      return readTsplib(document.text, source);
    case 'text':
      return isBoundary(document.text, source)
        ? { targets: [], fence: readCornerList(document.text, source) }
        : readTable(rowsOf(document.text, source), source);
  }
}

async function requestIn(document: Document, source: Source): Promise<PlanRequest> {
  const { settings } = source;
  const { targets: found, fence: own, warnings = [], ...rest } = contentsIn(document, source);
  if (found.length === 0) {
    const hint = own?.zones.length ? ['It holds a fence, which --fence takes.'] : [];
    throw source.error(['it holds no targets.', ...hint, ...source.warnings].join(' '));
  }
  source.checkCount(found.length, 'targets');
  const stranger = found.find((target) => 'lat' in target !== 'lat' in found[0]);
  if (stranger) throw source.error('lat,lon and x,y cannot be mixed.', { label: stranger.source ?? '' });

  const unset = { altitude: undefined, altitude2: undefined, altitudeFrame: undefined };
  const levelled = settings.ignoreAltitudes ? found.map((target) => compact({ ...target, ...unset })) : found;
  if (document.kind !== 'saved') warnOfLawnmower(levelled, document.kind === 'mission', source);
  const paired = settings.pairs ? pairUp(levelled, source) : levelled;
  const targets = withOrderOfCommands({ ...rest, targets: paired }, (message, target, index) =>
    source.warn(message, { label: target.source ?? `target ${index}` }),
  );

  const fence = allZones(own).length > 0 || own?.mapped ? own : undefined;
  return withFenceFile({ targets, ...rest, fence, warnings: [...warnings, ...source.warnings] }, settings);
}

/** The request in the bytes of a file of any format. Messages call the file by `name`. */
export async function parseInput(bytes: Uint8Array, name: string, settings?: ReadSettings): Promise<PlanRequest> {
  const source = new Source(name, settings);
  return requestIn(await parseDocument(bytes, source), source);
}

/** The request in a file, or on standard input for `-`. Of a saved plan, it is the request that was planned. */
export async function readInput(path: string, settings?: ReadSettings): Promise<PlanRequest> {
  const { bytes, source } = await openSource(path, settings);
  return parseInput(bytes, source.name, settings);
}

/** As `readInput`, but a saved plan comes whole. */
export async function readInputOrPlan(
  path: string,
  settings?: ReadSettings,
): Promise<{ request: PlanRequest } | { saved: SavedPlan }> {
  const { bytes, source } = await openSource(path, settings);
  const document = await parseDocument(bytes, source);
  return document.kind === 'saved' ? { saved: document.saved } : { request: await requestIn(document, source) };
}

export async function readSavedPlan(path: string): Promise<SavedPlan> {
  const { bytes, source } = await openSource(path);
  const document = await parseDocument(bytes, source);
  if (document.kind === 'saved') return document.saved;
  throw source.error('it is not a saved plan. Write one with `plan INPUT -o plan.json`.');
}
