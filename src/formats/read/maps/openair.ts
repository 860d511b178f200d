// OpenAir, the airspace files of glider pilots: a record to a line, whose first word says what it is.
import type { LatLon } from '../../../model/request.js';
import { parseDecimal, readLatLon } from '../text/numbers.js';
import { atLine, quote, type Place, type Source } from '../text/source.js';
import { corridorOf, outlineOf, spokeTo, type Arc } from './arcs.js';
import { bandOf } from './band.js';
import { propertiesOf } from './properties.js';
import { positionCounter, type Feature } from './shapes.js';

const NAUTICAL_MILE = 1852;
const DEGREE = Math.PI / 180;
/** Type, radio, transponder, identifier, where the label goes, and the pen and brush. */
const DESCRIPTIVE = /^(A[YFRGXIT]|S[PB])$/;
/** Degrees, minutes and perhaps seconds. Converters round 59.6 seconds up to 60. */
const ANGLE = String.raw`(\d{1,3}):([0-5]?\d(?:\.\d+)?|60)(?::([0-5]?\d(?:\.\d+)?|60(?:\.0+)?))? *`;
const USUAL_POSITION = new RegExp(`^${ANGLE}([NS])[ ,]*${ANGLE}([EW])$`, 'i');
/** As aeronautical publications print it: 470020N 0080010E. */
const PACKED_POSITION = /^(\d\d)([0-5]\d)([0-5]\d(?:\.\d+)?) *([NS])[ ,]*(\d{3})([0-5]\d)([0-5]\d(?:\.\d+)?) *([EW])$/i;
/** Any other way to write the two angles, with each hemisphere after its angle or before it. */
const POSITION = /^([^NSEW]+[NS])[ ,;]*([^NSEW]+[EW])$|^([NS][^NSEW]+?)[ ,;]*([EW][^NSEW]+)$/i;

export const isOpenAir = (text: string): boolean =>
  /^[ \t]*A[CN][ \t]+[^\s:]/im.test(text) && /^[ \t]*(D[PBY][ \t]+[NS]? ?\d.*[EW]|V[ \t]+X[ \t]*=)/im.test(text);

/** One airspace, as far as it has been read. */
interface Area {
  readonly place: Place;
  /** The records AC, AN, AL and AH. */
  readonly header: Map<string, string>;
  readonly outline: (LatLon | Arc)[];
  readonly circles: { center: LatLon; radius: number }[];
  readonly airway: LatLon[];
  center?: LatLon;
  clockwise: boolean;
  width?: number;
}

function positionIn(text: string, source: Source, place: Place): LatLon {
  const usual = USUAL_POSITION.exec(text) ?? PACKED_POSITION.exec(text);
  if (usual) {
    const degrees = (i: number): number =>
      (Number(usual[i]) + Number(usual[i + 1]) / 60 + Number(usual[i + 2] ?? 0) / 3600) *
      (/[SW]/i.test(usual[i + 3]) ? -1 : 1);
    return readLatLon(degrees(1), degrees(5), source, place);
  }
  const [lat, lon] = POSITION.exec(text)?.slice(1).filter(Boolean) ?? [];
  if (lon) return readLatLon(lat, lon, source, place);
  throw source.error(`a position is like 47:00:20 N 008:00:10 E, not ${quote(text)}.`, place);
}

function lengthIn(text: string, source: Source, place: Place): number {
  const miles = parseDecimal(text.replace(/ *nm$/i, ''));
  if (miles > 0 && miles <= 1000) return miles * NAUTICAL_MILE;
  throw source.error(`a radius or a width is nautical miles, above 0 and up to 1000, not ${quote(text)}.`, place);
}

function setVariable(area: Area, text: string, source: Source, place: Place): void {
  const [, letter = '', value] = /^([A-Z]) *= *(.*)$/i.exec(text) ?? [];
  const name = letter.toUpperCase();
  if (name === 'X') area.center = positionIn(value, source, place);
  else if (name === 'W') area.width = lengthIn(value, source, place);
  else if (name === 'D' && /^[+-]$/.test(value)) area.clockwise = value === '+';
  // Z is the zoom at which the area is shown.
  else if (name !== 'Z') throw source.error(`V sets X, W, Z, or D to + or -, and not ${quote(text)}.`, place);
}

/** DC is a circle, DA an arc by its radius and two bearings, and DB an arc by its two ends. */
function addRound(area: Area, record: string, text: string, source: Source, place: Place): void {
  const { center, clockwise } = area;
  if (!center) throw source.error(`${record} needs a centre, which V X= sets before it.`, place);
  if (record === 'DC') area.circles.push({ center, radius: lengthIn(text, source, place) });
  else if (record === 'DA') {
    const [size, ...angles] = text.split(/ *, */);
    const radius = lengthIn(size, source, place);
    const [from, to] = angles.map((angle) => ({ bearing: parseDecimal(angle) * DEGREE, radius }));
    if (angles.length !== 2 || !(Math.abs(from.bearing) + Math.abs(to.bearing) <= 720 * DEGREE)) {
      throw source.error(`DA is a radius and two bearings, like 5,270,290, not ${quote(text)}.`, place);
    }
    area.outline.push({ center, from, to, clockwise });
  } else {
    const ends = /^(.*?[EW]|[NS].*?[EW].*?)[ ,]+([\dNS].*[NSEW].*)$/i.exec(text)?.slice(1) ?? [];
    if (ends.length === 0) throw source.error(`DB is two positions, not ${quote(text)}.`, place);
    const [from, to] = ends.map((end) => spokeTo(center, positionIn(end, source, place)));
    const [least, most] = [from.radius, to.radius].sort((a, b) => a - b);
    if (least < 1 || most > 1000 * NAUTICAL_MILE || most - least > 100 + 0.25 * least) {
      throw source.error(`the arc's ends are ${Math.round(least)} m and ${Math.round(most)} m from its centre.`, place);
    }
    area.outline.push({ center, from, to, clockwise });
  }
}

function featuresOf(area: Area, count: (more: number) => void, source: Source): Feature[] {
  const { header, outline, circles, airway, width, place } = area;
  if (airway.length > 0 && (airway.length < 2 || !width)) {
    throw source.error('an airway needs two DY positions, and a width that V W= sets.', place);
  }
  const rings = airway.slice(1).map((to, i) => corridorOf(airway[i], to, (width ?? 0) / 2));
  if (outline.length > 0) rings.push(outlineOf(outline, count));
  // A class alone, with a pen and a brush, only says how that class is drawn.
  if (rings.length + circles.length === 0 && [...header.keys()].some((record) => record !== 'AC')) {
    throw source.error(`the airspace ${quote(header.get('AN') ?? '')} has no outline.`, place);
  }
  const band = bandOf([header.get('AL') ?? '', header.get('AH') ?? ''], { unit: 'ft', frame: 'sea' }, source, place);
  const shared = { ...propertiesOf([['name', header.get('AN')]], source, place), airspace: { band } };
  return [
    ...rings.map((vertices): Feature => ({ kind: 'polygon', vertices, ...shared })),
    ...circles.map(({ center, radius }): Feature => ({ kind: 'point', vertices: [center], radius, ...shared })),
  ];
}

/** Every airspace, of whatever class, as a no-fly zone. */
export function parseOpenAir(text: string, source: Source): Feature[] {
  const count = positionCounter(source);
  const features: Feature[][] = [];
  let area: Area | undefined;
  let [number, from] = [1, 0];
  for (const { 0: whole, index } of text.matchAll(/[^\s].*/g)) {
    for (; from < index; from++) if (text[from] === '\n') number++;
    from += whole.length;
    const place = atLine(number);
    if (/^([*#]|\/\/)/.test(whole)) continue;
    if (whole.length > 1000) throw source.error(`the line ${quote(whole)} is too long.`, place);
    const line = whole.replace(/\s+/g, ' ');
    const [, word, rest] = /^([A-Za-z]*) ?(.*)$/.exec(line) ?? ['', '', ''];
    const record = word.toUpperCase();
    // A star begins a comment, though a name may have one within a word.
    const value = rest.replace(record === 'AN' ? / \*.*/ : /\*.*/, '').trim();
    count(1);

    // Most files begin an airspace with its class, and some with its name.
    const isDrawn = area && area.outline.length + area.circles.length + area.airway.length > 0;
    if (/^A[CN]$/.test(record) && (!area || area.header.has(record) || isDrawn)) {
      if (area) features.push(featuresOf(area, count, source));
      area = { place, header: new Map(), outline: [], circles: [], airway: [], clockwise: true };
    }
    if (!area) {
      if (/^(D[PABCY]|V|A[LH])$/.test(record))
        throw source.error(`${record} comes before any AC begins an airspace.`, place);
      source.warn('it is skipped as a title.', place);
    } else if (/^A[CNLH]$/.test(record)) {
      if (area.header.has(record)) throw source.error(`the airspace has a second ${record}. Is an AC missing?`, place);
      area.header.set(record, value);
    } else if (record === 'DP') area.outline.push(positionIn(value, source, place));
    else if (record === 'DY') area.airway.push(positionIn(value, source, place));
    else if (record === 'V') setVariable(area, value, source, place);
    else if (/^D[ABC]$/.test(record)) addRound(area, record, value, source, place);
    else if (record === 'AA') source.warn('Zones that hold only at times are kept out of always.');
    else if (!DESCRIPTIVE.test(record)) throw source.error(`${quote(line)} is no record of an airspace.`, place);
  }
  if (area) features.push(featuresOf(area, count, source));
  return features.flat();
}
