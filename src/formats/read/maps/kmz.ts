import { Unzip, UnzipInflate } from 'fflate';
import { PlannerError } from '../../../errors.js';
import { MAX_BYTES, type Source } from '../text/source.js';

/** Deflate expands by about a thousand at most, so a step gives little more than 4 MB. */
const STEP = 4096;

/** The first KML document of an archive. It is unpacked step by step, as the size that it declares may be a lie. */
export function unpackKml(bytes: Uint8Array, source: Source): Uint8Array {
  const chunks: Uint8Array[] = [];
  const tooLarge = (): Error => source.error(`it unpacks to over ${MAX_BYTES / 1e6} MB, which is too large.`);
  let [size, files, found, done] = [0, 0, false, false];
  const archive = new Unzip((file) => {
    source.checkCount(++files, 'files');
    if (found || !/\.kml$/i.test(file.name) || file.name.startsWith('__MACOSX')) return;
    if ((file.originalSize ?? 0) > MAX_BYTES) throw tooLarge();
    found = true;
    file.ondata = (error, chunk, final) => {
      if (error) throw error;
      if ((size += chunk.length) > MAX_BYTES) throw tooLarge();
      chunks.push(chunk);
      done = final;
    };
    file.start();
  });
  archive.register(UnzipInflate);
  try {
    for (let at = 0; at < bytes.length && !done; at += STEP) {
      archive.push(bytes.subarray(at, at + STEP), at + STEP >= bytes.length);
    }
  } catch (error) {
    if (error instanceof PlannerError) throw error;
    found = true;
  }
  if (done) return Buffer.concat(chunks);
  throw source.error(found ? 'the archive is damaged.' : 'the archive holds no KML. Save a spreadsheet as CSV.');
}
