// The fence in a file of any format, and how it joins a request.
import { allZones } from '../../model/height-band.js';
import { nameZones } from '../../model/naming.js';
import { endsOf, isGeographic } from '../../model/positions.js';
import type { Fence, PlanRequest, Position, Zone } from '../../model/request.js';
import { numbersIn } from '../../model/typed-numbers.js';
import type { ReadSettings } from '../settings.js';
import { compact } from './contents.js';
import { parseDocument, type Document } from './document.js';
import { readCornerList } from './maps/boundary.js';
import { fenceOfFeatures, type IsTarget } from './maps/feature-zones.js';
import { fenceOfTable } from './maps/fence-table.js';
import { nearFlight } from './maps/nearby.js';
import { wordsIn } from './maps/properties.js';
import { readList } from './tables/list.js';
import { openSource, quote, type Source } from './text/source.js';
import type { Branch } from './text/tree.js';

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

function fenceIn(document: Document, source: Source, isTarget: IsTarget): Fence | undefined {
  switch (document.kind) {
    case 'mission':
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

/** The request with the home and the start that the settings give it. */
function asFlown(request: PlanRequest, settings: ReadSettings): PlanRequest {
  const [lat, lon] = numbersIn(settings.home ?? '', ',');
  const [a, b, course] = numbersIn(settings.start ?? '', ',');
  const start = request.targets.some(isGeographic) ? { lat: a, lon: b, course } : { x: a, y: b, course };
  return {
    ...request,
    home: settings.home === undefined ? request.home : { lat, lon },
    start: request.start ?? (settings.start === undefined ? undefined : start),
  };
}

/** Without the no-fly zones that the pilot has leave to enter. */
function withoutAllowed(fence: Fence, { allowZones }: ReadSettings): { fence: Fence; warnings: string[] } {
  const names = allowZones?.split(',').filter((name) => name.trim() !== '') ?? [];
  if (names.length === 0) return { fence, warnings: [] };
  const isCalled = ({ inclusion, name }: Zone, wanted: string): boolean =>
    !inclusion && name !== undefined && wordsIn(name) === wordsIn(wanted);
  const allowed = new Set(fence.zones.filter((zone) => names.some((name) => isCalled(zone, name))));
  const unknown = names.filter((name) => ![...allowed].some((zone) => isCalled(zone, name)));
  return {
    fence: { ...fence, zones: fence.zones.filter((zone) => !allowed.has(zone)) },
    warnings: [
      ...(allowed.size > 0 ? [`As set, the flight may enter ${nameZones([...allowed])}.`] : []),
      ...unknown.map(
        (name) => `No no-fly zone near the flight is called ${quote(name)}, so none is allowed by that name.`,
      ),
    ],
  };
}

/** The zones of the `fence` setting's file that concern this flight. */
async function fenceFileFor(request: PlanRequest, path: string, settings: ReadSettings): Promise<FenceFile> {
  const whole = await readFence(path, settings, request);
  const { fence, warning } = nearFlight(whole.fence, asFlown(request, settings));
  return { fence, warnings: warning ? [...whole.warnings, `${path}: ${warning}`] : whole.warnings };
}

/** A saved plan may have been made with the same file. */
const distinct = <T>(all: readonly T[]): T[] => [...new Map(all.map((one) => [JSON.stringify(one), one])).values()];

/** The request with the zones of the `fence` setting's file added, and its own left out if the settings say so. */
export async function withFenceFile(request: PlanRequest, settings: ReadSettings): Promise<PlanRequest> {
  const own = settings.inputFence === false ? undefined : request.fence;
  const file = settings.fence ? await fenceFileFor({ ...request, fence: own }, settings.fence, settings) : undefined;
  const joined = {
    zones: distinct([own, file?.fence].flatMap(allZones)),
    breachReturn: file?.fence.breachReturn ?? own?.breachReturn,
    mapped: distinct([own, file?.fence].flatMap((part) => part?.mapped ?? [])),
  };
  const { fence, warnings } = withoutAllowed(joined, settings);
  const dropped = request.fence && !own ? ["The input's own fence is left out, as set."] : [];
  const rest = compact({
    ...request,
    fence:
      fence.zones.length + joined.mapped.length > 0 ? { zones: [], ...(compact(fence) as Partial<Fence>) } : undefined,
    warnings: [...new Set([...(request.warnings ?? []), ...dropped, ...(file?.warnings ?? []), ...warnings])],
  });
  return { ...rest, targets: request.targets };
}
