// Knows a flight's file by its first bytes, and hands it to the reader of its format.
import type { FlightLog } from '../../../model/flight-log.js';
import type { TrackPoint } from '../../../model/mission.js';
import { drain, streamSource, type Source } from '../text/source.js';
import { scan, type LogReader } from './scan.js';
import { parseTrackTable } from './track-table.js';

/** Enough bytes to tell the formats apart. */
const HEAD = 16;

/** Undefined for a table. The name counts only where the content says nothing, as when a log's start is damaged. */
async function readerFor(head: Buffer, source: Source): Promise<LogReader | undefined> {
  const begins = (text: string): boolean => head.toString('latin1', 0, text.length) === text;
  const named = /\.(bin|ulg|tlog)$/i.exec(source.name)?.[1].toLowerCase();
  if (begins('FMT,')) throw source.error('it is an ArduPilot log as text. Give the .bin that it was made from.');
  if (begins('ULogEnc')) throw source.error('it is an encrypted PX4 log. Decrypt it first.');
  if (begins('ULog\x01\x12\x35')) return new (await import('./ulog.js')).UlogReader(source);
  if (named === 'ulg') throw source.error('it does not begin as a PX4 log does.');
  // A telemetry log begins with a time in microseconds, whose first byte is 0, and then a packet's mark.
  const isTelemetry = head[0] === 0 && (head[8] === 0xfd || head[8] === 0xfe);
  if (begins('\xa3\x95') || (named === 'bin' && !isTelemetry)) {
    return new (await import('./dataflash.js')).DataFlashReader(source);
  }
  return isTelemetry || named === 'tlog' ? new (await import('./tlog.js')).TlogReader(source) : undefined;
}

async function logIn(
  chunks: AsyncIterableIterator<Buffer> | IterableIterator<Buffer>,
  source: Source,
): Promise<FlightLog> {
  try {
    let head = Buffer.alloc(0);
    while (head.length < HEAD) {
      const { done, value } = await chunks.next();
      if (done) break;
      head = Buffer.concat([head, value]);
    }
    const whole = (async function* (): AsyncGenerator<Buffer> {
      yield head;
      yield* chunks;
    })();
    const reader = await readerFor(head, source);
    const log = reader
      ? await scan(whole, reader, source)
      : { track: parseTrackTable(source.decode(await drain(whole, source)), source), events: [], warnings: [] };
    if (log.track.length > 0) return log;
    throw source.error([`it holds no positions${reader ? ` (${reader.positions})` : ''}.`, ...log.warnings].join(' '));
  } finally {
    await chunks.return?.();
  }
}

/** Where an aircraft flew, from a log or a table. */
export async function parseTrack(bytes: Uint8Array, source: Source): Promise<TrackPoint[]> {
  return [...(await logIn([Buffer.from(bytes)].values(), source)).track];
}

export function readLog(path: string): Promise<FlightLog> {
  const { chunks, source } = streamSource(path);
  return logIn(chunks, source);
}

export async function readTrack(path: string): Promise<TrackPoint[]> {
  return [...(await readLog(path)).track];
}
