import type { TrackPoint } from '../../../model/mission.js';
import { compact } from '../contents.js';
import { columnOf, LENGTH_UNITS, TIME_UNITS } from '../tables/columns.js';
import type { Entry } from '../tables/entry.js';
import { isHeader, rowsOf } from '../tables/rows.js';
import { tableOf } from '../tables/table.js';
import { parseDecimal, readLatLon } from '../text/numbers.js';
import { quote, type Source } from '../text/source.js';
import { MAX_POSITIONS } from './recorder.js';

function secondsOf(entry: Entry, source: Source): number {
  const text = String(entry.value('time') ?? '');
  const clock = /^(\d\d?):(\d\d):(\d\d(?:[.,]\d+)?)$/.exec(text);
  if (clock) return clock.slice(1).reduce((sum, part) => sum * 60 + parseDecimal(part), 0);
  const seconds = /^\d{4}[-/]\d\d[-/]\d\d[T ]\d/.test(text)
    ? Date.parse(text) / 1000
    : entry.number('time', TIME_UNITS);
  if (seconds === undefined || Number.isNaN(seconds)) {
    throw source.error(`the time must be seconds or like 2026-05-01T12:00:00.2, not ${quote(text)}.`, entry.place);
  }
  // No Unix time in seconds is this large, so these are milliseconds or microseconds.
  return seconds / (seconds > 1e14 ? 1e6 : seconds > 1e11 ? 1e3 : 1);
}

export function parseTrackTable(text: string, source: Source): TrackPoint[] {
  const rows = rowsOf(text, source, MAX_POSITIONS);
  const header = rows.slice(0, 50).find(isHeader);
  const { layout, entries } = header ? tableOf(rows, source) : { layout: {}, entries: [] };
  if (!layout.lat || !layout.lon || !layout.time) {
    throw source.error(
      'a track is a .bin, .ulg or .tlog, or a table with columns for the time, lat and lon.',
      rows[0]?.place,
    );
  }
  const aboveHome = (columnOf(layout.altitude?.title ?? '')?.frame ?? 'home') === 'home' && !layout.altitude?.ground;
  let before = -Infinity;
  return entries.flatMap((entry) => {
    const given = [entry.value('lat'), entry.value('lon')];
    // A logger with no fix writes zeros, or nothing.
    if (given.every((value) => value === undefined || Number(value) === 0)) return [];
    // MAVLink's own unit is 1e-7 degrees.
    const scaled = given.every((value) => /^-?\d{4,}$/.test(String(value)));
    const [lat, lon] = scaled ? given.map((value) => Number(value) / 1e7) : given;
    const seconds = secondsOf(entry, source);
    if (seconds < before) throw source.error(`the time goes back, to ${quote(entry.value('time'))}.`, entry.place);
    if (seconds === before) return [];
    before = seconds;
    const altitude = aboveHome && !scaled ? entry.number('altitude', LENGTH_UNITS) : undefined;
    return compact({ ...readLatLon(lat, lon, source, entry.place), seconds, altitude });
  });
}
