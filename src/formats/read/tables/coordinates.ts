// A whole position in one cell, in the forms that maps, phones and GPS receivers show.
import { createRequire } from 'node:module';
import { parseAngle, parseDecimal, type Axis } from '../text/numbers.js';

export type Coordinates =
  /** `first` is the axis of the first angle, where the text itself tells. */
  | {
      readonly angles: readonly [string, string] | readonly [number, number];
      readonly first?: Axis;
      readonly z?: number;
    }
  | { readonly zone: string; readonly x: number; readonly y: number };

const LONGEST = 200;
const METRES = String.raw`(\d+(?:[.,]\d+)?) ?m?`;
const UTM = new RegExp(
  String.raw`^(?:utm )?(?:zone )?(\d\d? ?[a-z]*)[ ,;:]+(?:E ?)?${METRES} ?E?[ ,;/]+(?:N ?)?${METRES} ?N?$`,
  'i',
);
/** To 100 m or finer. */
const MGRS = /^\d\d?[C-X][A-Z]{2}(\d\d){3,5}$/i;
/** A geo: URI, or a link to a pin. The `@` of a link is only the middle of the view, and is not taken. */
const LINK = /^(?:geo:(?!0,0\?)|(?:geo|https?):.*[?&](?:q|query)=)(-?[\d.]+)(?:,|%2C)(-?[\d.]+)(?:$|[;&?])/i;

export const isWkt = (cell: unknown): cell is string =>
  typeof cell === 'string' &&
  /^\s*(srid=\d+;\s*)?((multi)?(point|linestring|polygon)|geometrycollection) ?(z|m|zm)? ?(\(|empty)/i.test(cell);

function fromMgrs(reference: string): Coordinates | undefined {
  try {
    const [lon, lat] = (createRequire(import.meta.url)('mgrs') as typeof import('mgrs')).toPoint(reference);
    return { angles: [lat, lon], first: 'lat' };
  } catch {
    return undefined;
  }
}

/** Two angles that are written alike: both with a hemisphere or both without, and in equally many parts. */
function pairOf(a: string, b: string): Coordinates | undefined {
  const [one, two] = [parseAngle(a), parseAngle(b)];
  const [partsOfA, partsOfB] = [a, b].map((text) => text.match(/\d+([.,]\d+)?/g)?.length);
  const alike = one.axis ? two.axis && two.axis !== one.axis : !two.axis && partsOfA === partsOfB;
  // Whole numbers are more likely one number with a decimal comma, or metres.
  const fine =
    one.axis !== undefined || !Number.isInteger(one.degrees) || !Number.isInteger(two.degrees) || /[.°]/.test(a);
  const inRange = Math.abs(one.degrees) <= 180 && Math.abs(two.degrees) <= 180;
  return alike && fine && inRange ? { angles: [a.trim(), b.trim()], first: one.axis } : undefined;
}

/** Tries each place where the text could be cut in two, and wants exactly one to give two angles. */
function anglesIn(text: string): Coordinates | undefined {
  // The letters either lead or follow their numbers, and then no separator is needed.
  const lettered = /^[NSEW]/i.test(text) ? /(?<![ ,;/])[ ,;/]*(?=[NSEW])/gi : /(?<=[NSEW])[ ,;/]*/gi;
  for (const separator of [lettered, / ?[;/] ?/g, / ?, /g, / /g, /,/g]) {
    const pairs = [...text.matchAll(separator)].flatMap(
      ({ 0: gap, index }) => pairOf(text.slice(0, index), text.slice(index + gap.length)) ?? [],
    );
    if (pairs.length > 0) return pairs.length === 1 ? pairs[0] : undefined;
  }
  return undefined;
}

/** Undefined if the cell is none of: two angles and perhaps a height, UTM with its zone, MGRS, a link to a pin. */
export function parseCoordinates(cell: unknown): Coordinates | undefined {
  const whole = Array.isArray(cell) && cell.every((part) => typeof part !== 'object') ? cell.join(', ') : cell;
  if (typeof whole !== 'string' || whole.length > LONGEST || !/\d/.test(whole)) return undefined;
  const text = whole
    .replace(/\s+/g, ' ')
    .trim()
    .replace(/^[([] ?(.*?) ?[)\]]$/, '$1');
  const [, lat, lon] = LINK.exec(text) ?? /^lat\w*[:= ]+(.+?)[ ,;]+l(?:on|ng)\w*[:= ]+(.+)$/i.exec(text) ?? [];
  if (lat) return { angles: [lat, lon], first: 'lat' };
  const [, zone, x, y] = UTM.exec(text) ?? [];
  if (zone && parseDecimal(x) >= 100_000) return { zone, x: parseDecimal(x), y: parseDecimal(y) };
  const packed = text.replaceAll(' ', '');
  if (MGRS.test(packed)) return fromMgrs(packed.toUpperCase());
  const [, a, b, z] = /^([+-]?\d+\.\d+)[ ,;]+([+-]?\d+\.\d+)[ ,;]+([+-]?\d+(?:\.\d+)?)$/.exec(text) ?? [];
  return z ? { angles: [a, b], z: Number(z) } : anglesIn(text);
}
