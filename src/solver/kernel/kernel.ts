// The search's inner loops are WebAssembly, compiled from assembly/. This loads them and manages their memory.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { shift, TAU, wrapAngle, type Point, type Pose } from '../../geometry/pose.js';

/** The largest cost that a label or a block holds. */
export const SATURATED = 0xffff;

/** What `assembly/` exports, and documents. Arrays are passed as byte addresses. */
export interface KernelFunctions {
  fillLengths(from: number, to: number, k: number, dx: number, dy: number, out: number): void;
  pack(lengths: number, k: number, scale: number, block: number): number;
  transpose(source: number, k: number, block: number): void;
  relax(label: number, block: number, k: number, bound: number, out: number): number;
  meet(a: number, b: number, k: number, turn: number): number;
  advance(label: number, block: number, k: number, beam: number, tolerance: number, old: number, out: number): number;
  heapBase(): number;
}

let compiled: WebAssembly.Module | undefined;

/** The SIMD kernels with a memory of their own. Its pages cost nothing until they are touched. */
export class Kernel {
  readonly run: KernelFunctions;
  readonly u16: Uint16Array;
  readonly f32: Float32Array;
  private free: number;

  constructor(readonly bytes: number) {
    const path = createRequire(import.meta.url).resolve('#dist/solver/kernel/kernel.wasm');
    compiled ??= new WebAssembly.Module(readFileSync(path));
    // Pages are 64 KiB. The two more hold the module's own data.
    const memory = new WebAssembly.Memory({ initial: 2 + Math.ceil(bytes / 65536) });
    this.run = new WebAssembly.Instance(compiled, { env: { memory } }).exports as unknown as KernelFunctions;
    this.u16 = new Uint16Array(memory.buffer);
    this.f32 = new Float32Array(memory.buffer);
    this.free = this.run.heapBase();
  }

  /** Bytes not yet allocated. */
  get room(): number {
    return this.u16.byteLength - this.free;
  }

  /** The address of so many bytes, which begin on a cache line. */
  allocate(bytes: number): number {
    if (bytes > this.room) throw new RangeError(`The kernel has ${this.room} bytes left, not ${bytes}.`);
    const address = this.free;
    this.free += 64 * Math.ceil(bytes / 64);
    return address;
  }

  /** Gives up all that was allocated. */
  reset(): void {
    this.free = this.run.heapBase();
  }

  /** Stores poses, relative to `origin`, as the table that `fillLengths` reads. */
  storePoses(poses: readonly Pose[], origin: Point, turnRadius: number): number {
    const k = poses.length;
    // Five rows of k four-byte floats. In turning radii, the right centre is the left one mirrored in the pose.
    const table = this.allocate(20 * k);
    poses.forEach(({ x, y, heading }, u) => {
      const pose = { x: (x - origin.x) / turnRadius, y: (y - origin.y) / turnRadius, heading };
      const left = shift(pose, 0, 1);
      const at = table / 4 + u;
      this.f32[at] = left.x;
      this.f32[at + k] = left.y;
      this.f32[at + 2 * k] = 2 * pose.x - left.x;
      this.f32[at + 3 * k] = 2 * pose.y - left.y;
      this.f32[at + 4 * k] = wrapAngle(heading) / TAU;
    });
    return table;
  }
}
