// Zip archives: what a KMZ, a zipped shapefile and a workbook are packed in.
import { Unzip, UnzipInflate, unzipSync } from 'fflate';
import { PlannerError } from '../../errors.js';
import { MAX_BYTES, type Source } from './text/source.js';

/** Deflate expands by about a thousand at most, so a step gives little more than 4 MB. */
const STEP = 4096;
/** Folders, and the files that macOS adds beside the real ones. */
const CLUTTER = /[/\\]$|(^|[/\\])(__MACOSX[/\\]|\._|\.DS_Store$)/;

function unlessDamaged<T>(source: Source, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof PlannerError ? error : damaged(source);
  }
}

const damaged = (source: Source): Error => source.error('the archive is damaged, or locked with a password.');

/** The paths of an archive's files, from the directory at its end. Nothing is unpacked. */
export function namesInZip(bytes: Uint8Array, source: Source): string[] {
  const names: string[] = [];
  const filter = ({ name }: { name: string }): boolean => {
    source.checkCount(names.push(name), 'files');
    return false;
  };
  unlessDamaged(source, () => unzipSync(bytes, { filter }));
  return names.filter((name) => !CLUTTER.test(name));
}

/**
 * The files of these paths, which together keep the size limit. They are unpacked step by step, because the sizes that
 * an archive declares may be lies.
 */
export function unzip(bytes: Uint8Array, names: readonly string[], source: Source): Map<string, Uint8Array> {
  const wanted = new Set(names);
  const files = new Map<string, Uint8Array>();
  const tooLarge = (): Error => source.error(`it unpacks to over ${MAX_BYTES / 1e6} MB, which is too large.`);
  let [size, count] = [0, 0];
  const archive = new Unzip((file) => {
    source.checkCount(++count, 'files');
    if (!wanted.has(file.name)) return;
    if ((file.originalSize ?? 0) > MAX_BYTES) throw tooLarge();
    const chunks: Uint8Array[] = [];
    file.ondata = (error, chunk, final) => {
      if (error) throw error;
      if ((size += chunk.length) > MAX_BYTES) throw tooLarge();
      chunks.push(chunk);
      if (final) files.set(file.name, Buffer.concat(chunks));
    };
    file.start();
  });
  archive.register(UnzipInflate);
  unlessDamaged(source, () => {
    for (let at = 0; at < bytes.length && files.size < wanted.size; at += STEP) {
      archive.push(bytes.subarray(at, at + STEP), at + STEP >= bytes.length);
    }
  });
  if (files.size < wanted.size) throw damaged(source);
  return files;
}
