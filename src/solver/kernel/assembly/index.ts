export { fillLengths } from './fill';
export { pack, transpose } from './block';
export { advance, meet, relax } from './min-plus';

/** Memory from here on is the caller's. */
export function heapBase(): usize {
  return (__heap_base + 63) & ~63;
}
