import { isUtf8 } from 'node:buffer';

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

/** The text, with \n for line ends. `guessed` is set where nothing told the encoding. */
export function decodeText(bytes: Uint8Array, encoding?: string): { text: string; guessed: boolean } {
  const marked = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? 'utf-8' : utf16Of(bytes);
  const known = marked ?? (isUtf8(bytes) ? 'utf-8' : (encoding ?? declaredInXml(bytes)));
  let text = decode(bytes, known ?? 'windows-1252').replace(/^\uFEFF+/, '');
  // DOS ends a file with Ctrl-Z.
  if (text.endsWith('\x1a')) text = text.slice(0, -1);
  return { text: text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text, guessed: known === undefined };
}
