// The heap that a plate's threads share, and the kernels that work on it.
import { plainKernels, type Kernels } from '../../solver/plate/kernels.ts';

const PAGE = 65_536;

/** Node has WebAssembly, but only the DOM's types say so. */
interface Assembly {
  Memory: new (descriptor: { initial: number; maximum: number; shared: true }) => Memory;
  Module: new (bytes: Uint8Array) => Module;
  Instance: new (module: Module, imports: { env: { memory: Memory } }) => { exports: Kernels };
}
export type Memory = { buffer: SharedArrayBuffer };
export type Module = object;

const { WebAssembly } = globalThis as unknown as { WebAssembly: Assembly };

export const compile = (bytes: Uint8Array): Module => new WebAssembly.Module(bytes);

/** For `size` numbers. */
export function allocate(size: number): Memory {
  const pages = Math.ceil((8 * size) / PAGE);
  return new WebAssembly.Memory({ initial: pages, maximum: pages, shared: true });
}

/** With no module they are the TypeScript twins. */
export function kernelsOn(memory: Memory, module: Module | null): Kernels {
  return module
    ? { ...new WebAssembly.Instance(module, { env: { memory } }).exports }
    : plainKernels(new Float64Array(memory.buffer));
}
