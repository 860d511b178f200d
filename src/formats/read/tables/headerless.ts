import { parseAngle, parseDecimal } from '../text/numbers.js';
import { quote, type Source } from '../text/source.js';
import { isNumeric, isPosition, type Row } from './rows.js';

/** A zone with its letter, an easting and a northing. A bare number before them may only count the rows. */
const UTM = /^\d\d? ?[C-X] \d{6}([.,]\d+)? \d{6,7}([.,]\d+)?$/;

function extentOf(values: readonly number[]): { span: number; size: number } {
  const [low, high] = [Math.min, Math.max].map((pick) => values.reduce((a, b) => pick(a, b)));
  return { span: high - low, size: Math.max(-low, high) };
}

/** Pairs in the range of degrees, with many decimals, that lie close together and far from zero. */
export function looksLikeDegrees(pairs: readonly (readonly number[])[]): boolean {
  const axes = [0, 1].map((axis) => {
    const values = pairs.map((pair) => pair[axis]);
    const { span, size } = extentOf(values);
    // Across the antimeridian, longitudes are close once they run from 0 to 360.
    return { size, span: Math.min(span, extentOf(values.map((value) => (value + 360) % 360)).span) };
  });
  const [span, size] = [Math.max(axes[0].span, axes[1].span), Math.max(axes[0].size, axes[1].size)];
  const fine = pairs.flat().filter((value) => Math.abs(value * 100 - Math.round(value * 100)) > 1e-6).length;
  const inRange = size <= 180 && Math.min(axes[0].size, axes[1].size) <= 90;
  return inRange && span < 2 && size > 10 * span && size > 1 && fine >= pairs.length / 2;
}

function positionTitles(rows: readonly Row[], columns: readonly number[]): { pair: string[]; certain: boolean } {
  const angles = rows
    .map(({ cells }) => columns.map((index) => parseAngle(String(cells[index]))))
    .filter((pair) => pair.every(({ degrees }) => !Number.isNaN(degrees)));
  const pairs = angles.map((pair) => pair.map(({ degrees }) => degrees));
  const first = angles[0]?.[0].axis;
  const typedAsAngles = columns.some((index) => Number.isNaN(parseDecimal(String(rows[0].cells[index]))));
  if (pairs.length === 0 || (!typedAsAngles && !looksLikeDegrees(pairs))) {
    return { pair: ['x', 'y'], certain: pairs.flat().some((value) => Math.abs(value) > 180) };
  }
  const over90 = [0, 1].map((axis) => pairs.some((pair) => Math.abs(pair[axis]) > 90));
  const pair = first === 'lon' || (!first && over90[0]) ? ['lon', 'lat'] : ['lat', 'lon'];
  return { pair, certain: Boolean(first) || over90.includes(true) };
}

/** Titles for a table that has none that are known: a number or name, a position, and perhaps an altitude. */
export function guessTitles(rows: readonly Row[], above: Row | undefined, source: Source): string[] {
  const [{ cells, place }] = rows;
  const filled = (row: Row): number => row.cells.findLastIndex((cell) => cell !== '') + 1;
  if (above && filled(above) >= filled(rows[0])) {
    throw source.error(
      `no columns lat and lon, or x and y, are among ${quote(above.cells.join())}. ` +
        'Say what each column holds with --columns, like name,lat,lon,alt.',
      above.place,
    );
  }
  const zone = cells.findIndex((cell, i) => i + 2 < cells.length && UTM.test(cells.slice(i, i + 3).join(' ')));
  const whole = cells.filter(isNumeric).length < 2 ? cells.findIndex(isPosition) : -1;
  const numeric = [...cells.keys()].filter((index) => index !== zone && isNumeric(cells[index]));
  const counts = (row: Row, i: number): boolean => Number(row.cells[0]) === Number(cells[0]) + i;
  if (numeric.length > 2 && rows.length > 1 && /^[01]$/.test(String(cells[0])) && rows.every(counts)) numeric.shift();
  if (numeric.length > 3) {
    throw source.error(
      `with no header, the numbers of ${quote(cells.join(' '))} could be a line, or a point and more. ` +
        'Say what each column holds with --columns, like lat,lon,lat2,lon2 or x,y,alt,radius.',
      place,
    );
  }
  const titles = cells.map(() => '');
  // A word among the numbers may be their hemisphere or unit, and is left to be asked about.
  const qualifies = (cell: unknown, index: number): boolean =>
    index > 0 && /^([nsew]|m|ft|feet|a?msl|agl)$/i.test(String(cell));
  if (zone >= 0) titles[zone] = 'zone';
  const named = cells.findIndex(
    (cell, i) => cell !== '' && !isNumeric(cell) && i !== whole && i !== zone && !qualifies(cell, i),
  );
  if (named >= 0) titles[named] = 'name';
  if (whole >= 0) return titles.with(whole, 'coordinates');
  const { pair, certain } = positionTitles(rows, numeric.slice(0, 2));
  numeric.forEach((index, i) => (titles[index] = [...pair, 'alt'][i]));
  if (!certain || numeric.length > 2) {
    const unit = pair[0] === 'x' ? 'in metres' : 'latitude first';
    const how = certain ? '' : `, ${unit}`;
    source.warn(
      `The table has no header, and is read as ${titles.map((title) => title || '-').join()}${how}. If that is wrong, set --columns.`,
    );
  }
  return titles;
}
