import type { Fence, LatLon, Position, Zone } from '../../../model/request.js';
import { parseDecimal, readLatLon } from '../text/numbers.js';
import { linesOf, quote, type Line, type Place, type Source } from '../text/source.js';
import { fileTitles, isNamedNoFly, unmarkedKind, type ZoneKind } from './zone-kind.js';
import { isRing, polygonOf, ringsIn } from './zones.js';

const fieldsOf = (text: string): string[] => text.split(/,?\s+|;|,(?=[+-]?\d*\.)/).filter(Boolean);

const isPair = ({ text }: Line): boolean => {
  const fields = fieldsOf(text);
  return fields.length === 2 && fields.every((field) => !Number.isNaN(parseDecimal(field)));
};

function cornerOf({ text, place }: Line, source: Source, lonFirst = false): LatLon {
  const fields = fieldsOf(text);
  if (fields.length !== 2) throw source.error(`a corner is two numbers, not ${quote(text)}.`, place);
  return readLatLon(fields[Number(lonFirst)], fields[Number(!lonFirst)], source, place);
}

/** OpenStreetMap's .poly: a title, then named rings of longitude and latitude. A name that starts with ! is a hole. */
function osmosisZones([title, ...lines]: readonly Line[], source: Source): Zone[] {
  const inclusion = unmarkedKind({ name: title.text, notes: fileTitles(source) }, source) === 'inclusion';
  const zones: Zone[] = [];
  let ring: Line[] = [];
  for (const line of lines) {
    if (line.text.toUpperCase() !== 'END') ring.push(line);
    else if (ring.length > 0) {
      const [{ text, place }, ...corners] = ring;
      const polygon = polygonOf(
        corners.map((corner) => cornerOf(corner, source, true)),
        source,
        place,
      );
      const isHole = text.startsWith('!');
      if (isHole && !inclusion) source.warn('the holes of an exclusion zone are kept out of too.', place);
      else zones.push({ inclusion: inclusion && !isHole && !isNamedNoFly({ name: text }), polygon });
      ring = [];
    }
  }
  return zones;
}

/** Whether the text is bare pairs of numbers, or OpenStreetMap's .poly. */
export function isCornerList(text: string, source: Source): boolean {
  const [first] = linesOf(text.slice(0, 5000), source);
  return /\nEND\s*$/i.test(text.slice(-100)) || (first !== undefined && isPair(first));
}

/** Polygons. ArduPilot's old fence starts with the return point, and is known by its second line, which the last repeats. */
export function fenceOfCorners(corners: readonly Position[], kind: ZoneKind, source: Source, place?: Place): Fence {
  const [first, ...rest] = corners;
  const isOld = (isRing(rest) || (/\.fen$/i.test(source.name) && !isRing(corners))) && first && 'lat' in first;
  const rings = isOld ? [rest] : ringsIn(corners);
  const inclusion = kind === 'inclusion';
  if (inclusion && rings.length > 1)
    source.warn(`it is ${rings.length} polygons, and the aircraft stays inside all.`, place);
  const zones = rings.map((ring) => ({ inclusion, polygon: polygonOf(ring, source, place) }));
  return isOld ? { zones, breachReturn: first } : { zones };
}

/** Lines of latitude and longitude, as Mission Planner, MAVProxy and ArduPilot write them, or OpenStreetMap's .poly. */
export function readCornerList(text: string, source: Source): Fence {
  const lines = [...linesOf(text, source)];
  if (lines.at(-1)?.text.toUpperCase() === 'END') return { zones: osmosisZones(lines, source) };
  return fenceOfCorners(
    lines.map((line) => cornerOf(line, source)),
    unmarkedKind({ notes: [...fileTitles(source), ...(text.slice(0, 5000).match(/^#.*/gm) ?? [])] }, source),
    source,
  );
}

/** Whether a file given for its targets is a fence: by its name, or as degrees, parted by spaces, that close a ring. */
export function isBoundary(text: string, source: Source): boolean {
  if (source.settings.columns || !isCornerList(text, source)) return false;
  if (/\.(poly|fen)$/i.test(source.name)) return true;
  const lines = [...linesOf(text, source)].map((line) => line.text);
  const ring = lines.length >= 4 && lines.slice(0, 2).includes(lines[lines.length - 1]);
  return ring && lines.every((line) => /^-?\d\d?\.\d{4,}\s+-?\d{1,3}\.\d{4,}$/.test(line));
}
