// The kernel's exports. This folder is AssemblyScript, which `npm run build:kernel` compiles. A `usize` is a byte
// address or count, and a `v128` is four floats or eight 16-bit costs that are worked on at once.
export { fillLengths } from './fill';
export { pack, transpose } from './block';
export { advance, meet, relax } from './min-plus';

/** Memory from here on is the caller's. It begins on a 64-byte cache line. */
export function heapBase(): usize {
  return (__heap_base + 63) & ~63;
}
