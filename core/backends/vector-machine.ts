import { InputError } from '../errors.ts';
import { laneSlots, type Kernel } from '../kernel/program.ts';
import { BATCH, CHECKPOINT_STEPS, type Machine } from './backend.ts';
import {
  CHECKPOINT_ROUNDS,
  constantAddress,
  CONTROL,
  memoryBytes,
  PAUSED,
  slotAddress,
  TABLE_ADDRESS,
  VECTOR_BYTES,
} from './layout.ts';

/** Operations on single numbers between two looks at the cancel flag: a few milliseconds' worth. */
const OPERATIONS_PER_CALL = 2e7;

/** What a vector back end compiles. All of it works on memory laid out as `layout.ts` says. */
export interface VectorCode {
  lanes: number;
  pass(index: number, count: number): void;
  /**
   * Steps all lanes together. An orbit that stops is written back to the batch, and the next takes its lane at once.
   * Returns PAUSED, or the first lane that found the batch empty.
   */
  loop(): number;
}

interface Block {
  buffer: ArrayBufferLike;
  start: number;
}

/** A back end's memory. There is one for the thread, since kernels run one at a time. */
export class KernelMemory {
  readonly #allocate: (bytes: number) => Block;
  #block: Block | undefined;
  #bytes = 0;
  #table: Float64Array | undefined;

  constructor(allocate: (bytes: number) => Block) {
    this.#allocate = allocate;
  }

  /** Makes room for a kernel that needs `bytes`, and for its table. */
  prepare({ table }: Kernel, bytes: number): Block {
    const wanted = table ? TABLE_ADDRESS + table.byteLength : bytes;
    if (table && bytes > TABLE_ADDRESS) throw new InputError('layers: these are too many for a deep zoom');
    if (!this.#block || wanted > this.#bytes)
      [this.#block, this.#bytes, this.#table] = [this.#allocate(wanted), wanted, undefined];
    if (table && table !== this.#table)
      new Float64Array(this.#block.buffer, this.#block.start + TABLE_ADDRESS, table.length).set(table);
    if (table || bytes > TABLE_ADDRESS) this.#table = table;
    return this.#block;
  }
}

/** The part of running a kernel that all vector back ends share: filling the lanes, and the end of a batch. */
export function vectorMachine(kernel: Kernel, compiled: VectorCode, buffer: ArrayBufferLike, start = 0): Machine {
  const { code, constants } = kernel;
  const { lanes } = compiled;
  const [doubles, control] = [
    new Float64Array(buffer, start, memoryBytes(code) / 8),
    new Int32Array(buffer, start, CONTROL.orbits + lanes),
  ];
  const orbits = control.subarray(CONTROL.orbits, CONTROL.orbits + lanes);
  const carried = laneSlots(code.loop).inward.map((slot) => slotAddress(code, slot) / 8);
  const budget = Math.ceil(OPERATIONS_PER_CALL / (CHECKPOINT_STEPS * lanes * code.loop.step.instructions.length));
  constants.forEach((value, row) => {
    doubles.fill(value, constantAddress(row) / 8, (constantAddress(row) + VECTOR_BYTES) / 8);
  });

  function fillLane(lane: number, orbit: number, from: number): void {
    for (const slot of carried) doubles[slot + BATCH + lane] = doubles[slot + from];
    orbits[lane] = orbit;
  }

  /** With no work left, lanes shadow one that is still busy: cheaper than a mask in every step. */
  function shadowBusyLane(done: number): boolean {
    const busy = orbits.findIndex((orbit) => orbit !== done);
    if (busy < 0) return false;
    for (let lane = 0; lane < lanes; lane++) if (orbits[lane] === done) fillLane(lane, orbits[busy], BATCH + busy);
    return true;
  }

  return {
    slot: (index) => new Float64Array(buffer, start + slotAddress(code, index), BATCH),
    pass: compiled.pass,
    iterate(count, isCancelled) {
      if (count === 0) return true;
      for (let lane = 0; lane < lanes; lane++) fillLane(lane, lane % count, lane % count);
      control[CONTROL.count] = count;
      control[CONTROL.next] = Math.min(count, lanes);
      control[CONTROL.rounds] = CHECKPOINT_ROUNDS;
      while (!isCancelled()) {
        control[CONTROL.budget] = budget;
        const lane = compiled.loop();
        if (lane !== PAUSED && !shadowBusyLane(orbits[lane])) return true;
      }
      return false;
    },
  };
}
