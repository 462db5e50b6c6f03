// Reading the kernel's table, at another place for each lane.
import type { Instruction } from '../../kernel/program.ts';
import { TABLE_ADDRESS } from '../layout.ts';
import type { Allocator, Value } from './allocator.ts';
import { R10, R11, RAX, type Encoder, type Memory } from './encoder.ts';

/** It holds the address of the kernel's memory. */
export const BASE = R11;

/** It holds what a gather adds its indices to. */
const TABLE = R10;

const GATHER_MASK = 7;

/** An index comes as the double 2⁵² + i. This is the high half of what its bits, times 8, add to an address. */
const INDEX_BIAS = 0x19800000;

/** Once in each function, after BASE is set. */
export function findTable(out: Encoder): void {
  out.constant('mov', TABLE, -INDEX_BIAS);
  out.constant('shl', TABLE, 32, 64);
  out.integer('lea', TABLE, { base: TABLE, index: BASE, offset: TABLE_ADDRESS }, 64);
}

/** At 512 bits. */
export function gather(out: Encoder, file: Allocator, indices: Value, offset: number, result: Value): void {
  const source: Memory = { base: TABLE, offset: 8 * offset, index: file.inRegister(indices), scale: 8 };
  const target = file.define(result);
  // A gather merges into its target, and would otherwise wait for whatever was there.
  out.vector('vxorpd', target, target, target);
  out.mask('kxnorb', GATHER_MASK, 0, 0);
  out.vector('vgatherqpd', target, 0, source, { mask: GATHER_MASK });
  file.consume(indices);
}

/** The places of the lookups that read the same pair of columns as this one: the even column's, and the odd one's. */
export function pairOf(instructions: Instruction[], { args, offset = 0 }: Instruction): number[] {
  return [offset & ~1, offset | 1].map((wanted) =>
    instructions.findIndex((other) => other.op === 'lookup' && other.args[0] === args[0] && other.offset === wanted),
  );
}

/** At 256 bits, plain loads and a shuffle give two columns in less time than a gather gives one. */
export function loadPair(
  out: Encoder,
  file: Allocator,
  indices: Value,
  offset: number,
  results: (Value | undefined)[],
): void {
  const home = file.inMemory(indices);
  const rowOf = (lane: number): Memory => {
    out.integer('mov', RAX, { ...home, offset: home.offset + 8 * lane });
    return { base: BASE, index: RAX, scale: 8, offset: TABLE_ADDRESS + 8 * (offset & ~1) };
  };
  const [even, odd] = [0, 1].map((lane) => {
    const register = file.define({ uses: [] });
    out.vector('vmovupd', register, 0, rowOf(lane));
    out.vector('vinsertf128', register, register, rowOf(lane + 2), { constant: 1 });
    return register;
  });
  results.forEach((result, column) => {
    if (result) out.vector(column === 0 ? 'vunpcklpd' : 'vunpckhpd', file.define(result), even, odd);
  });
  file.consume(indices);
}
