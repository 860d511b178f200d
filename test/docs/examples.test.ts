import { readdirSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { inCheckout, readText } from '../release/checkout.js';
import { compileStrictly } from '../release/strict-compiler.js';

const FENCED = /^ *```(?:js|ts|javascript|typescript|mjs)\n(.*?)^ *```/gms;

const filesIn = (folder: string, extension: string) =>
  readdirSync(inCheckout(folder), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith(extension))
    .map((name) => `${folder}/${name}`);

/** Each block becomes a TypeScript module of its own, padded so that an error names its line in the original file. */
function examplesIn(path: string, text: string) {
  return [...text.matchAll(FENCED)].map(({ index, 1: code }) => {
    const line = text.slice(0, index).split('\n').length;
    return [`${path}.${line}.ts`, '\n'.repeat(line) + code];
  });
}

const manual = ['README.md', ...filesIn('docs', '.md')].flatMap((path) => examplesIn(path, readText(inCheckout(path))));
const sources = filesIn('src', '.ts').map((path) => ({
  path,
  text: readText(inCheckout(path)).replace(/^ *\*(?!\/) ?/gm, ''),
}));
const comments = sources.flatMap(({ path, text }) => examplesIn(path, text));

describe('the examples', () => {
  it('of the manual and of the doc comments compile under strict, each by itself', () => {
    expect(manual).not.toEqual([]);
    expect(comments).not.toEqual([]);
    expect(compileStrictly(Object.fromEntries([...manual, ...comments])).errors).toEqual([]);
  });

  it('of the doc comments are all fenced, so that none goes uncompiled', () => {
    const unfenced = sources.filter(({ text }) =>
      [...text.matchAll(/@example\b.*?(?=@example\b|\*\/)/gs)].some(([example]) => !example.match(FENCED)),
    );
    expect(unfenced.map(({ path }) => path)).toEqual([]);
  });
});
