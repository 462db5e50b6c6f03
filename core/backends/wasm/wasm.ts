import type { Code } from '../../kernel/program.ts';
import { cachingCompiler, type Backend } from '../backend.ts';
import { memoryBytes } from '../layout.ts';
import { vectorMachine, type VectorCode } from '../vector-machine.ts';
import { assemble } from './encoding.ts';
import { loopFunction, passFunction } from './functions.ts';

const PAGE_BYTES = 65_536;

/** One for the thread: kernels run one at a time. */
let memory: WebAssembly.Memory | undefined;

/** A long step has enough independent work of its own. */
function vectorsInFlight({ loop }: Code): number {
  const { length } = loop.step.instructions;
  return length <= 60 ? 3 : length <= 2000 ? 2 : 1;
}

const compile = cachingCompiler((code): VectorCode => {
  const vectors = vectorsInFlight(code);
  const bytes = assemble([loopFunction(code, vectors), ...code.passes.map((_, index) => passFunction(code, index))]);
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(bytes), { kernel: { memory } });
  const functions = exports as Record<string, (argument: number) => number>;
  return {
    lanes: 2 * vectors,
    pass: (index, count) => void functions[`pass${index}`](count),
    loop: () => functions.loop(0),
  };
});

/** WebAssembly SIMD: two doubles to a vector, on any processor. */
export const wasm: Backend = {
  name: 'wasm',
  load(kernel) {
    memory ??= new WebAssembly.Memory({ initial: 0 });
    const missing = memoryBytes(kernel.code) - memory.buffer.byteLength;
    if (missing > 0) memory.grow(Math.ceil(missing / PAGE_BYTES));
    return vectorMachine(kernel, compile(kernel.code), memory.buffer);
  },
};
