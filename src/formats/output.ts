import { badInput } from '../errors.js';
import type { SavedPlan } from '../model/mission.js';
import { formatCsv } from './write/csv.js';
import { formatGeoJson } from './write/geojson.js';
import { georeferenceOf, type Georeference } from './write/georeference.js';
import { formatKml } from './write/kml.js';
import { formatQgcPlan } from './write/qgc-plan.js';
import { formatWpl } from './write/wpl.js';

/** Each gives nothing for a plan that has no place on Earth, if it needs one. */
const WRITERS: Record<string, (saved: SavedPlan, earth?: Georeference) => string | undefined> = {
  '.plan': ({ plan, mission }, earth) => mission && earth && formatQgcPlan(mission, plan.request, earth),
  '.waypoints': ({ mission }) => mission && formatWpl(mission),
  '.json': ({ plan, mission }) => `${JSON.stringify({ ...plan, mission })}\n`,
  '.csv': formatCsv,
  '.geojson': (saved, earth) => earth && formatGeoJson(saved, earth),
  '.kml': (saved, earth) => earth && formatKml(saved, earth),
};

export const OUTPUT_EXTENSIONS: readonly string[] = Object.keys(WRITERS);

/** A plan as the text of a file with that extension, like `.plan`. */
export function formatOutput(extension: string, saved: SavedPlan): string {
  const key = extension.toLowerCase().replace(/^\.?/, '.');
  if (!OUTPUT_EXTENSIONS.includes(key)) {
    throw badInput(`There is no format ${extension}. The formats are ${OUTPUT_EXTENSIONS.join(', ')}.`);
  }
  const text = WRITERS[key](saved, georeferenceOf(saved));
  if (text !== undefined) return text;
  throw badInput(`A ${key} file needs latitudes and longitudes, and the plan is in x,y. Set --home LAT,LON,ALT.`);
}
