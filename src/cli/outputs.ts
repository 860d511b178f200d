import { Option } from 'commander';
import { accessSync, constants, statSync, type BigIntStats } from 'node:fs';
import { dirname, extname } from 'node:path';
import { badInput } from '../errors.js';

export function outputOption(extensions: readonly string[]): Option {
  return new Option('-o, --output <FILE>', `Write ${extensions.join(', ')}, by extension; may be repeated`).argParser(
    (path, paths: string[] = []) => [...paths, path],
  );
}

export function extensionOf(path: string): string {
  return extname(path).toLowerCase();
}

function statOf(path: string): BigIntStats | undefined {
  try {
    return statSync(path === '-' ? '/dev/stdin' : path, { bigint: true });
  } catch {
    return undefined;
  }
}

function isWritable(path: string): boolean {
  try {
    accessSync(path, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

/** Refuses, before any work is done, the outputs that could not or must not be written afterwards. */
export function checkOutputs(
  paths: readonly string[],
  extensions: readonly string[],
  inputs: readonly (string | undefined)[],
): void {
  for (const path of paths) {
    const refuse = (reason: string): never => {
      throw badInput(`Cannot write ${path}: ${reason}.`);
    };
    if (path === '-') refuse('-o takes a file. For standard output use --json');
    if (!extensions.includes(extensionOf(path))) refuse(`its extension must be one of ${extensions.join(', ')}`);
    const folder = dirname(path);
    if (!statOf(folder)?.isDirectory()) refuse(`there is no folder ${folder}`);
    if (!isWritable(folder)) refuse(`the folder ${folder} is read-only`);
    const existing = statOf(path);
    if (existing?.isDirectory()) refuse('it is a folder');
    for (const input of inputs) {
      const other = existing && input !== undefined ? statOf(input) : undefined;
      if (other && other.dev === existing?.dev && other.ino === existing.ino)
        refuse(`it would replace the input ${input}`);
    }
  }
}

/** Every text is made before the first is written, so that a format that fails leaves no half of a set. */
export async function writeOutputs(
  paths: readonly string[],
  textFor: (extension: string) => string | Promise<string>,
): Promise<void> {
  const { writeAtomically } = await import('../formats/index.js');
  const texts = await Promise.all(paths.map((path) => textFor(extensionOf(path))));
  for (const [i, path] of paths.entries()) await writeAtomically(path, texts[i]);
}
