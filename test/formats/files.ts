import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect } from 'vitest';
import { parseInput } from '../../src/formats/index.js';
import type { ReadSettings } from '../../src/formats/settings.js';

export type Content = string | Uint8Array | object;

const bytesOf = (content: Content) =>
  content instanceof Uint8Array
    ? content
    : Buffer.from(typeof content === 'string' ? content : JSON.stringify(content, null, 1));

/** Reads an input whose name tells nothing of its format. */
export const read = (content: Content, settings?: ReadSettings) => parseInput(bytesOf(content), 'input', settings);

/** The targets, without where they stood in the file. */
export const targetsIn = async (content: Content, settings?: ReadSettings) =>
  (await read(content, settings)).targets.map((target) => ({ ...target, source: undefined }));

export const warningsIn = async (content: Content, settings?: ReadSettings) =>
  (await read(content, settings)).warnings?.join('\n') ?? '';

/** A folder that lasts as long as the test file, and a way to put files in it. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), 'formats-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  const file = (name: string, content: Content) => {
    writeFileSync(join(folder, name), bytesOf(content));
    return join(folder, name);
  };
  return { folder, file };
}

/** A command, its frame, and as many of its parameters as matter. */
export type Row = readonly number[];

export const command = ([id, frame, ...params]: Row) => ({
  command: id,
  frame,
  params: Array.from({ length: 7 }, (_, i) => params[i] ?? 0),
});

export const HOME: Row = [16, 0, 0, 0, 0, 0, 47, 8, 430];
export const at = (id: number, north: number, altitude = 100, frame = 3): Row => [
  id,
  frame,
  0,
  0,
  0,
  0,
  north,
  8,
  altitude,
];

export const wpl = (...rows: Row[]) =>
  ['QGC WPL 110', ...rows.map(command).map((c, seq) => [seq, 0, c.frame, c.command, ...c.params, 1].join('\t'))].join(
    '\n',
  );

export const simpleItem = (row: Row, i = 0) => ({
  type: 'SimpleItem',
  doJumpId: i + 1,
  autoContinue: true,
  ...command(row),
});

export const qgcPlan = (items: object[], rest: object = {}, firmwareType = 12) => ({
  fileType: 'Plan',
  version: 1,
  mission: { version: 2, firmwareType, plannedHomePosition: [47, 8, 430], items },
  ...rest,
});

export const feature = (type: string, coordinates: unknown, properties: object = {}) => ({
  type: 'Feature',
  properties,
  geometry: { type, coordinates },
});
export const collection = (...features: object[]) => ({ type: 'FeatureCollection', features });

export const kml = (...placemarks: string[]) =>
  `<?xml version="1.0"?>\n<kml xmlns="http://www.opengis.net/kml/2.2"><Document>\n${placemarks
    .map((body) => `<Placemark>${body}</Placemark>\n`)
    .join('')}</Document></kml>`;

/** A file as a pilot might bring it. */
export const brought = (name: string) => readFileSync(new URL(`brought/${name}`, import.meta.url));

/** Matches a position to about a centimetre. */
export const near = (lat: number, lon: number) => ({ lat: expect.closeTo(lat, 7), lon: expect.closeTo(lon, 7) });
