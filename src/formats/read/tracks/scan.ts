// Walks a binary log of any size in little memory. Where no record starts, it tries the next byte, so damage costs only
// the records that it hits.
import type { FlightLog } from '../../../model/flight-log.js';
import type { Source } from '../text/source.js';

/** An autopilot's card is FAT32, whose files end at 4 GiB. This also ends an endless pipe. */
const MAX_LOG_BYTES = 2 ** 32;
/** The longest record of any format, a ULog message of 64 KiB, and the start of the next. */
const LOOKAHEAD = 2 ** 16 + 16;

export interface LogReader {
  /** The record that holds positions, for the message that there are none. */
  readonly positions: string;
  /**
   * Takes the record that starts at `at`, and returns how many bytes to move on: 1 where none does. A record runs past
   * the end of `bytes` only where the file was cut off.
   */
  read(bytes: Buffer, at: number): number;
  finish(): FlightLog;
}

export async function scan(chunks: AsyncIterable<Buffer>, reader: LogReader, source: Source): Promise<FlightLog> {
  let bytes = Buffer.alloc(0);
  let size = 0;
  const readAllBut = (kept: number): void => {
    let at = 0;
    while (at < bytes.length - kept) at += reader.read(bytes, at);
    bytes = bytes.subarray(at);
  };
  for await (const chunk of chunks) {
    if ((size += chunk.length) > MAX_LOG_BYTES) throw source.error('it is over 4 GiB, which is too large.');
    bytes = Buffer.concat([bytes, chunk]);
    readAllBut(LOOKAHEAD);
  }
  readAllBut(0);
  return reader.finish();
}
