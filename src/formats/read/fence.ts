// The fence in a file of any format.
import { allZones } from '../../model/height-band.js';
import { endsOf, isGeographic } from '../../model/positions.js';
import type { Fence, PlanRequest, Position } from '../../model/request.js';
import type { ReadSettings } from '../settings.js';
import { compact } from './contents.js';
import { parseDocument, type Document } from './document.js';
import { readCornerList } from './maps/boundary.js';
import { fenceOfFeatures, type IsTarget } from './maps/feature-zones.js';
import { fenceOfTable } from './maps/fence-table.js';
import type { MissionFile } from './missions/item.js';
import { readList } from './tables/list.js';
import { openSource, type Source } from './text/source.js';
import type { Branch } from './text/tree.js';
import { accountForValues } from './unused/account.js';

export interface FenceFile {
  readonly fence: Fence;
  readonly warnings: readonly string[];
}

/** In JSON or YAML, only the entries under `targets` or `waypoints` are known to be no part of the fence. */
function fenceOfList(root: Branch, source: Source, isTarget: IsTarget): Fence | undefined {
  const { targets, fence } = readList(root, source);
  const stray = targets.find((target) => !isTarget(target, target.radius));
  if (!stray || root.get('targets', 'waypoints').given) return fence;
  const message = 'it is no zone. Give a circle a radius and a role, and put a polygon under fence.zones.';
  throw source.error(message, { label: stray.source ?? '' });
}

/** Accounts for what a mission's file says of its fence beyond what the format defines. */
export function accountForFenceOf({ unread = [] }: MissionFile, source: Source): void {
  accountForValues(
    unread.filter(({ shape }) => shape?.zone),
    source,
  );
}

function fenceIn(document: Document, source: Source, isTarget: IsTarget): Fence | undefined {
  switch (document.kind) {
    case 'mission':
      accountForFenceOf(document.mission, source);
      return document.mission.fence;
    case 'map':
      return fenceOfFeatures(document.features, source, isTarget);
    case 'saved':
      return document.saved.plan.request.fence;
    case 'list':
      return fenceOfList(document.root, source, isTarget);
    case 'table':
      return fenceOfTable(document.rows, source, isTarget);
    case 'text':
      return readCornerList(document.text, source);
    case 'tsplib':
      return undefined;
  }
}

function targetsOf({ targets }: Pick<PlanRequest, 'targets'>): IsTarget {
  const keyOf = (at: Position, radius = 0): string =>
    [isGeographic(at) ? [at.lat, at.lon] : [at.x, at.y], radius].join();
  const keys = new Set(targets.flatMap((target) => endsOf(target).map((end) => keyOf(end, target.radius))));
  return (position, radius) => keys.has(keyOf(position, radius));
}

/** @param flight Its targets may be in the file too, and are then no zones. */
export async function parseFence(
  bytes: Uint8Array,
  source: Source,
  flight: Pick<PlanRequest, 'targets'> = { targets: [] },
): Promise<FenceFile> {
  source.isFence = true;
  const document = await parseDocument(bytes, source);
  const fence = fenceIn(document, source, targetsOf(flight));
  const zones = allZones(fence);
  if (zones.length === 0 && !fence?.mapped) {
    throw source.error(['it holds no fence: no polygon and no circle.', ...source.warnings].join(' '));
  }
  // What is said of a mission's items does not concern its fence.
  const warnings = document.kind === 'mission' ? [] : source.warnings;
  return {
    fence: { ...compact({ ...fence, overhead: undefined }), zones },
    warnings: warnings.map((warning) => `${source.name}: ${warning}`),
  };
}

export async function readFence(
  path: string,
  { fenceKind, encoding, ignoreColumns, crs }: ReadSettings = {},
  flight?: Pick<PlanRequest, 'targets'>,
): Promise<FenceFile> {
  const { bytes, source } = await openSource(path, { fenceKind, encoding, ignoreColumns, crs });
  return parseFence(bytes, source, flight);
}
