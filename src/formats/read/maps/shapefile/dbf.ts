// The .dbf of a shapefile: a dBASE table with a row of properties for each shape.
import { isUtf8 } from 'node:buffer';
import { decodeText } from '../../text/decode.js';
import { quote, type Source } from '../../text/source.js';
import type { Pair } from '../../text/tree.js';

const DELETED = 0x2a;
const END_OF_FIELDS = 0x0d;
const MAX_CELLS = 5_000_000;
/** Windows' code pages, by the numbers that a .cpg gives, where their names are not "windows-" and the number. */
const CODE_PAGES: Record<string, string | undefined> = {
  ...{ 65001: 'utf-8', 866: 'ibm866' },
  ...{ 932: 'shift_jis', 936: 'gbk', 949: 'euc-kr', 950: 'big5' },
};

/** From the likes of "UTF-8", "1250", "ANSI 1251" and "88592". */
function encodingIn(cpg: string, source: Source): string | undefined {
  const name = cpg.trim().replace(/^(ANSI|CP|OEM) ?/i, '');
  const label = CODE_PAGES[name] ?? name.replace(/^(ISO.?)?8859.?/i, 'iso-8859-').replace(/^\d+$/, 'windows-$&');
  try {
    return new TextDecoder(label).encoding;
  } catch {
    source.warn(`The encoding of the .cpg, ${quote(cpg.trim())}, is not known.`);
    return undefined;
  }
}

/** A row for each shape, or undefined for one that was deleted. */
export function readDbf(bytes: Uint8Array, cpg: string | undefined, source: Source): (Pair[] | undefined)[] {
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const damaged = (): Error => source.error('the .dbf is damaged or cut short.');
  if (file.length < 32) throw damaged();
  const [rows, firstRow, rowLength] = [file.readUInt32LE(4), file.readUInt16LE(8), file.readUInt16LE(10)];
  if (firstRow + rows * rowLength > file.length) throw damaged();

  const encoding = source.settings.encoding ?? (cpg ? encodingIn(cpg, source) : undefined);
  const textAt = (from: number, length: number): string => {
    const whole = file.subarray(from, from + length);
    const cell = whole.includes(0) ? whole.subarray(0, whole.indexOf(0)) : whole;
    if (isUtf8(cell)) return cell.toString().trim();
    const { text, guessed } = decodeText(cell, encoding);
    if (guessed) source.warn('The .dbf is not UTF-8 and is read as windows-1252. If names look wrong, set --encoding.');
    return text.trim();
  };

  const fields: { name: string; type: string; offset: number; length: number }[] = [];
  let offset = 1;
  for (let at = 32; at + 32 <= firstRow && file[at] !== END_OF_FIELDS; at += 32) {
    fields.push({ name: textAt(at, 11), type: String.fromCharCode(file[at + 11]), offset, length: file[at + 16] });
    offset += file[at + 16];
  }
  if (offset > rowLength) throw damaged();
  source.checkEntries(rows, 'rows');
  source.checkCount(rows * fields.length, 'cells', MAX_CELLS);

  return Array.from({ length: rows }, (_, row) => {
    const at = firstRow + row * rowLength;
    if (file[at] === DELETED) return undefined;
    return fields.map(({ name, type, offset, length }): Pair => {
      const text = textAt(at + offset, length);
      if (type === 'L') return [name, /^[TYFN]$/i.test(text) ? /[TY]/i.test(text) : undefined];
      if (type !== 'N' && type !== 'F') return [name, text];
      // A number that is not set is blank, or a row of stars.
      return [name, /^\**$/.test(text) ? undefined : Number.isFinite(Number(text)) ? Number(text) : text];
    });
  });
}
