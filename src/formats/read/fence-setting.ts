// Joins the zones of the `fence` setting's file to a request, and takes out those that the other settings waive.
import { allZones } from '../../model/height-band.js';
import { nameZones } from '../../model/naming.js';
import { isGeographic } from '../../model/positions.js';
import type { Fence, PlanRequest, Zone } from '../../model/request.js';
import { numbersIn } from '../../model/typed-numbers.js';
import type { ReadSettings } from '../settings.js';
import { compact } from './contents.js';
import { readFence, type FenceFile } from './fence.js';
import { nearFlight } from './maps/nearby.js';
import { quote } from './text/source.js';
import { wordsIn } from './text/words.js';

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
