import { badInput } from '../../errors.js';

const REASONS: Record<string, string | undefined> = {
  ENOENT: 'there is no such folder',
  EISDIR: 'it is a folder',
  EACCES: 'there is no permission',
  ENOSPC: 'the disk is full',
};

/** Leaves the file whole or as it was, whatever happens meanwhile. */
export async function writeAtomically(path: string, text: string): Promise<void> {
  const { default: writeFileAtomic } = await import('write-file-atomic');
  try {
    await writeFileAtomic(path, text);
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw badInput(`Cannot write ${path}: ${REASONS[code] ?? message}.`);
  }
}
