import type { Target } from '../../../model/request.js';
import type { Contents } from '../contents.js';
import { readLatLon, readNumber } from '../text/numbers.js';
import { linesOf, quote, type Source } from '../text/source.js';

/** TSPLIB's GEO writes degrees and minutes as DDD.MM. */
const fromGeo = (value: number): number => Math.trunc(value) + ((value - Math.trunc(value)) * 100) / 60;

/** The node coordinates of a TSPLIB file, as metres, or as degrees if its type is GEO. */
export function readTsplib(text: string, source: Source): Contents {
  const targets: Target[] = [];
  const keywords = new Map<string, string>();
  let section = '';
  for (const line of linesOf(text, source)) {
    const [, keyword, value] = /^([a-z_]+)\s*:?(.*)$/i.exec(line.text) ?? [];
    if (keyword) keywords.set((section = keyword.toUpperCase()), value.trim().toUpperCase());
    else if (section === 'NODE_COORD_SECTION') {
      const fields = line.text.split(/\s+/);
      if (fields.length !== 3) {
        throw source.error(`a node is a number and two coordinates, not ${quote(line.text)}.`, line.place);
      }
      const [, x, y] = fields.map((field) => readNumber(field, 'a coordinate', source, line.place));
      const geographic = keywords.get('EDGE_WEIGHT_TYPE') === 'GEO';
      const position = geographic ? readLatLon(fromGeo(x), fromGeo(y), source, line.place) : { x, y };
      targets.push({ ...position, name: fields[0], source: line.place.label });
    } else source.warn(`${quote(section)} is not used.`);
  }
  const [dimension, metric] = [keywords.get('DIMENSION'), keywords.get('EDGE_WEIGHT_TYPE') ?? 'EUC_2D'];
  if (targets.length === 0) source.warn('It has no NODE_COORD_SECTION, and distances alone cannot be flown.');
  else if (dimension !== undefined && Number(dimension) !== targets.length) {
    throw source.error(`its DIMENSION is ${quote(dimension)}, but it has ${targets.length} nodes.`);
  } else if (!/^(EUC_2D|CEIL_2D|GEO)$/.test(metric)) {
    source.warn(`The coordinates are read as metres, and the metric ${quote(metric)} is not used.`);
  }
  return { targets };
}
