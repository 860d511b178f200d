import { totalLength } from '../../geometry/path.js';
import { rescaled } from '../../mavlink/items.js';
import type { Flight, Mission, SavedPlan } from '../../model/mission.js';
import type { Plan } from '../../model/plan.js';
import { checkSchema, savedPlanSchema } from './schema.js';
import { quote, type Source } from './text/source.js';
import type { Branch } from './text/tree.js';

export const isSavedPlan = (root: Branch): boolean => root.get('segments').given && root.get('visits').given;

/** JSON has null for NaN. */
function withNaN(mission: Mission): Mission {
  const items = mission.items.map((item) => {
    const floats = (['param1', 'param2', 'param3', 'param4', 'z'] as const).map((key) => [key, item[key] ?? NaN]);
    return { ...rescaled(item), ...Object.fromEntries(floats) };
  });
  const flights = (['predicted', 'plain'] as const).flatMap((key): [string, Flight][] =>
    mission[key] ? [[key, { ...mission[key], misses: mission[key].misses.map((miss) => miss ?? NaN) }]] : [],
  );
  return { ...mission, items, ...Object.fromEntries(flights) };
}

/** What does not agree among the parts of a plan, and where. */
function contradictionIn({ plan, mission }: SavedPlan): [key: string, message: string] | undefined {
  const { visits, length, segments, request } = plan;
  if (Math.abs(totalLength(segments) - length) > 1e-6 * (1 + length)) {
    return ['length', `${length} is not the sum of the segments.`];
  }
  const stray = visits.find(({ index }) => index >= request.targets.length);
  if (stray) return ['visits', `there is no target ${stray.index}.`];
  if (!mission) return undefined;
  const { items, visitItems } = mission;
  if (items.some(({ seq }, i) => seq !== i)) return ['mission', 'its items are not numbered in order from 0.'];
  const matches = visitItems.length === visits.length && visitItems.every((seq) => seq < items.length);
  return matches ? undefined : ['mission', 'its visitItems do not match the visits and the items.'];
}

export function parseSavedPlan(root: Branch, source: Source): SavedPlan {
  const version = root.get('version');
  if (version.value !== 1) {
    throw source.error(`this program reads plans of version 1, not ${quote(version.value)}.`, version.place);
  }
  checkSchema(savedPlanSchema, root, source);
  const { mission, ...plan } = root.value as Plan & { mission?: Mission };
  const saved = mission ? { plan, mission: withNaN(mission) } : { plan };
  const [key, message] = contradictionIn(saved) ?? [];
  if (key && message) throw source.error(message, { label: key, path: [key] });
  return saved;
}
