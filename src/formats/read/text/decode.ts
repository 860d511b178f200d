import { isUtf8 } from 'node:buffer';

const [LF, CR] = [0x0a, 0x0d];
/** DOS ends a file with it. */
const CTRL_Z = 0x1a;

function decode(bytes: Uint8Array, encoding: string): string {
  // Unless it streams, Node 20 decodes windows-1252 as Latin-1.
  const decoder = new TextDecoder(encoding);
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

/** By its byte-order mark, or else by the zero bytes that ASCII characters leave. */
function utf16Of(bytes: Uint8Array): string | undefined {
  const [first, second, third, fourth] = bytes;
  if ((first === 0xff && second === 0xfe) || (first && second === 0 && third && fourth === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second && third === 0 && fourth)) return 'utf-16be';
  return undefined;
}

function declaredInXml(bytes: Uint8Array): string | undefined {
  const label = /^\s*<\?xml[^>]*encoding=["']([\w-]+)/.exec(decode(bytes.subarray(0, 200), 'latin1'))?.[1];
  try {
    return label && !/^utf/i.test(label) ? new TextDecoder(label).encoding : undefined;
  } catch {
    return undefined;
  }
}

/** With LF for each CRLF and CR. A replacement in a string would take twenty times its size in memory. */
function withPlainLineEnds(utf8: Buffer): Buffer {
  if (!utf8.includes(CR)) return utf8;
  const plain = Buffer.allocUnsafe(utf8.length);
  let size = 0;
  for (let i = 0; i < utf8.length; i++) {
    if (utf8[i] !== CR) plain[size++] = utf8[i];
    else if (utf8[i + 1] !== LF) plain[size++] = LF;
  }
  return plain.subarray(0, size);
}

/** The text, with \n for line ends. `guessed` is set where nothing told the encoding. */
export function decodeText(bytes: Uint8Array, encoding?: string): { text: string; guessed: boolean } {
  const marked = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? 'utf-8' : utf16Of(bytes);
  const known = marked ?? (isUtf8(bytes) ? 'utf-8' : (encoding ?? declaredInXml(bytes)));
  const utf8 =
    known === 'utf-8'
      ? Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)
      : Buffer.from(decode(bytes, known ?? 'windows-1252'));
  const text = withPlainLineEnds(utf8.at(-1) === CTRL_Z ? utf8.subarray(0, -1) : utf8).toString();
  return { text: text.replace(/^\uFEFF+/, ''), guessed: known === undefined };
}
