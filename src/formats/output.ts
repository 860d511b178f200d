import { badInput } from '../errors.js';
import type { SavedPlan } from './read/saved-plan.js';
import { formatCsv } from './write/csv.js';
import { formatGeoJson } from './write/geojson.js';
import { formatKml } from './write/kml.js';
import { formatQgcPlan } from './write/qgc-plan.js';
import { siteOf, type Site } from './write/site.js';
import { formatWpl } from './write/wpl.js';

/** Each gives nothing for a plan that has no place on Earth, if it needs one. */
const WRITERS: Record<string, (saved: SavedPlan, site?: Site) => string | undefined> = {
  '.plan': ({ plan, mission }, site) => mission && site && formatQgcPlan(mission, plan.request, site),
  '.waypoints': ({ mission }) => mission && formatWpl(mission),
  '.json': ({ plan, mission }) => `${JSON.stringify({ ...plan, mission })}\n`,
  '.csv': formatCsv,
  '.geojson': (saved, site) => site && formatGeoJson(saved, site),
  '.kml': (saved, site) => site && formatKml(saved, site),
};

export const OUTPUT_EXTENSIONS: readonly string[] = Object.keys(WRITERS);

/** A plan as the text of a file with that extension, like `.plan`. */
export function formatOutput(extension: string, saved: SavedPlan): string {
  const key = extension.toLowerCase().replace(/^\.?/, '.');
  if (!OUTPUT_EXTENSIONS.includes(key)) {
    throw badInput(`There is no format ${extension}. The formats are ${OUTPUT_EXTENSIONS.join(', ')}.`);
  }
  const text = WRITERS[key](saved, siteOf(saved));
  if (text !== undefined) return text;
  throw badInput(`A ${key} file needs latitudes and longitudes, and the plan is in x,y. Set --home LAT,LON,ALT.`);
}
