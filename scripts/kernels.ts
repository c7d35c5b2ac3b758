// Compiles kernels/ to WebAssembly with SIMD, on a shared memory that the host supplies.
import { join } from 'node:path';
import { ROOT } from './folders.ts';

export async function compileKernels(): Promise<Uint8Array<ArrayBuffer>> {
  const { main } = await import('assemblyscript/asc');
  let bytes = new Uint8Array();
  const flags = '-O3 --runtime stub --noAssert --enable simd,threads --importMemory --sharedMemory --noExportMemory';
  const { error, stderr } = await main(
    [
      'rows.ts',
      '--baseDir',
      join(ROOT, 'kernels'),
      '-o',
      'kernels.wasm',
      '--maximumMemory',
      '65536',
      ...flags.split(' '),
    ],
    { writeFile: (_name, contents) => void (bytes = Uint8Array.from(contents as Uint8Array)) },
  );
  if (error) throw new Error(`The kernels did not compile.\n${stderr.toString()}`);
  return bytes;
}
