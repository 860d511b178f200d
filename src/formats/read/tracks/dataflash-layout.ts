// An ArduPilot log describes its own records: a FMT record gives a type its name, its length, a letter for the type of
// each column, and the columns' names. The letters are those of libraries/AP_Logger/LogStructure.h.

/** Two bytes that mark a record, and its type. */
export const HEADER = 3;

type Read = (bytes: Buffer, at: number) => number | string;

const text =
  (length: number): Read =>
  (bytes, at) =>
    bytes.toString('latin1', at, at + length).split('\0')[0];

/** The size of each type of column, and how to read it. */
const COLUMN_TYPES: Record<string, readonly [number, Read?] | undefined> = {
  b: [1, (bytes, at) => bytes.readInt8(at)],
  B: [1, (bytes, at) => bytes[at]],
  M: [1, (bytes, at) => bytes[at]],
  h: [2, (bytes, at) => bytes.readInt16LE(at)],
  H: [2, (bytes, at) => bytes.readUInt16LE(at)],
  i: [4, (bytes, at) => bytes.readInt32LE(at)],
  I: [4, (bytes, at) => bytes.readUInt32LE(at)],
  Q: [8, (bytes, at) => bytes.readUInt32LE(at) + 2 ** 32 * bytes.readUInt32LE(at + 4)],
  f: [4, (bytes, at) => bytes.readFloatLE(at)],
  d: [8, (bytes, at) => bytes.readDoubleLE(at)],
  e: [4, (bytes, at) => bytes.readInt32LE(at) / 100],
  L: [4, (bytes, at) => bytes.readInt32LE(at) / 1e7],
  n: [4, text(4)],
  N: [16, text(16)],
  Z: [64, text(64)],
  // No column that is read has one of these types.
  c: [2],
  C: [2],
  g: [2],
  E: [4],
  q: [8],
  a: [64],
};

export type Columns = Readonly<Record<string, number | string | undefined>>;

export interface Layout {
  readonly name: string;
  /** With the header. */
  readonly length: number;
  /** Absent where a letter is unknown. The record can still be stepped over. */
  readonly decode?: (bytes: Buffer, at: number) => Columns;
}

/** Undefined where the parts contradict each other, as in a damaged FMT record. */
export function layoutOf(name: string, length: number, letters: string, columns: string): Layout | undefined {
  if (!/^\w+$/.test(name) || length < HEADER) return undefined;
  const names = columns.split(',');
  const fields: { name: string; offset: number; read: Read }[] = [];
  let offset = HEADER;
  for (const [i, letter] of [...letters].entries()) {
    const type = COLUMN_TYPES[letter];
    if (!type) return { name, length };
    if (type[1]) fields.push({ name: names[i], offset, read: type[1] });
    offset += type[0];
  }
  const decode = (bytes: Buffer, at: number): Columns =>
    Object.fromEntries(fields.map((field) => [field.name, field.read(bytes, at + field.offset)]));
  return offset === length ? { name, length, decode } : undefined;
}
