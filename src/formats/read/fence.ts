import type { Fence, PlanRequest } from '../../model/request.js';
import { allZones } from '../../model/height-band.js';
import type { ReadSettings } from '../settings.js';
import { compact } from './contents.js';
import { parseDocument, type Document } from './document.js';
import { fenceOfCorners, isCornerList, readCornerList } from './maps/boundary.js';
import { fenceOfFeatures } from './maps/features.js';
import { readList } from './tables/list.js';
import { rowsOf } from './tables/rows.js';
import { readTable } from './tables/table.js';
import { openSource, type Source } from './text/source.js';

export interface FenceFile {
  readonly fence: Fence;
  readonly warnings: readonly string[];
}

/** A table's circles or, if it has none, the polygon that its rows are the corners of. */
function fenceOfTable(text: string, source: Source): Fence | undefined {
  const { targets, fence } = readTable(rowsOf(text, source), source);
  if (fence?.zones.length) return fence;
  const inclusion = source.settings.fenceKind !== 'exclusion';
  const corners = targets.map((t) => ('lat' in t ? { lat: t.lat, lon: t.lon } : { x: t.x, y: t.y }));
  if (targets.every(({ radius }) => radius)) {
    return { zones: targets.map(({ radius = 0 }, i) => ({ inclusion, center: corners[i], radius })) };
  }
  return fenceOfCorners(corners, source);
}

function fenceIn(document: Document, source: Source): Fence | undefined {
  switch (document.kind) {
    case 'mission':
      return document.mission.fence;
    case 'map':
      return fenceOfFeatures(document.features, source);
    case 'saved':
      return document.saved.plan.request.fence;
    case 'list':
      return readList(document.root, source).fence;
    case 'text':
      return (isCornerList(document.text, source) ? readCornerList : fenceOfTable)(document.text, source);
    case 'tsplib':
      return undefined;
  }
}

export async function parseFence(bytes: Uint8Array, source: Source): Promise<FenceFile> {
  const document = await parseDocument(bytes, source);
  const fence = fenceIn(document, source);
  if (!fence?.zones.length) throw source.error('it holds no fence: no polygon and no circle.');
  // What is said of a mission's items or a list's targets does not concern its fence.
  const warnings = document.kind === 'mission' || document.kind === 'list' ? [] : source.warnings;
  return { fence: compact(fence), warnings: warnings.map((warning) => `${source.name}: ${warning}`) };
}

export async function readFence(path: string, { fenceKind, encoding }: ReadSettings = {}): Promise<FenceFile> {
  const { bytes, source } = await openSource(path, { fenceKind, encoding });
  return parseFence(bytes, source);
}

/** The request with the zones of the `fence` setting's file added, and its own left out if the settings say so. */
export async function withFenceFile(request: PlanRequest, settings: ReadSettings): Promise<PlanRequest> {
  const own = settings.inputFence === false ? undefined : request.fence;
  const file = settings.fence ? await readFence(settings.fence, settings) : undefined;
  // A saved plan may have been made with the same file.
  const zones = new Map([own, file?.fence].flatMap(allZones).map((zone) => [JSON.stringify(zone), zone]));
  const breachReturn = file?.fence.breachReturn ?? own?.breachReturn;
  const dropped = request.fence && !own ? ["The input's own fence is left out, as set."] : [];
  const rest = compact({
    ...request,
    fence: zones.size > 0 ? compact({ zones: [...zones.values()], breachReturn }) : undefined,
    warnings: [...new Set([...(request.warnings ?? []), ...dropped, ...(file?.warnings ?? [])])],
  });
  return { ...rest, targets: request.targets };
}
