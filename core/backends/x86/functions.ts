// Every function takes the address of the kernel's memory. It uses no stack, and only general registers that both
// calling conventions let it change.
import { laneSlots, LEAP_STEPS, type Code, type Step } from '../../kernel/program.ts';
import { CHECKPOINT_ROUNDS, CONTROL, laneAddress, PAUSED, slotAddress } from '../layout.ts';
import { Emitter, LIVE_BITS, SCRATCH, scratchAt, type Processor } from './emit.ts';
import { FIXED, R9, RAX, RCX, RDI, RDX, type Encoder, type Label, type Memory } from './encoder.ts';
import { BASE } from './lookup.ts';

export type Convention = 'system-v' | 'windows';

export interface Target extends Processor {
  convention: Convention;
}

export interface MachineCode {
  bytes: Uint8Array;
  /** Where the loop starts, and then each pass. */
  entries: number[];
  lanes: number;
  /** Of the kernel's memory, spills included. */
  memoryBytes: number;
}

const [AT, LANE, ORBIT] = [R9, RCX, RDX];

/** Windows wants these kept for the caller. */
const CALLERS_VECTORS = [6, 7, 8, 9, 10, 11, 12, 13, 14, 15];

const control = (word: number): Memory => ({ base: BASE, offset: 4 * word });
const newLabel = (): Label => ({ waiting: [] });

export function takeArgument(out: Encoder, convention: Convention): void {
  out.integer('mov', BASE, convention === 'windows' ? RCX : RDI, 64);
}

/** How many vectors go side by side, and how many instructions each does in its turn. Measured, not derived. */
function shapeOf({ loop }: Code, { bits }: Processor): { vectors: number; stretch: number } {
  const { length } = loop.step.instructions;
  if (loop.leap?.instructions.some(({ op }) => op === 'lookup')) return { vectors: 2, stretch: 10 };
  if (loop.leap && loop.leap.instructions.length <= 64) return { vectors: 4, stretch: 7 };
  if (loop.leap) return { vectors: bits === 256 ? 3 : 4, stretch: 10 };
  return { vectors: length > 4000 ? 1 : 3, stretch: 4 };
}

class FunctionWriter {
  readonly emitter: Emitter;
  readonly #out: Encoder;
  readonly #code: Code;
  readonly #target: Target;
  readonly #vectorBytes: number;
  readonly #vectors: number;
  readonly #stretch: number;

  constructor(code: Code, target: Target) {
    this.emitter = new Emitter(code, target);
    this.#out = this.emitter.out;
    this.#code = code;
    this.#target = target;
    this.#vectorBytes = target.bits / 8;
    ({ vectors: this.#vectors, stretch: this.#stretch } = shapeOf(code, target));
  }

  get lanes(): number {
    return (this.#vectors * this.#vectorBytes) / 8;
  }

  /** Gives where it starts. Its result is what `body` leaves in RAX. */
  write(body: () => void): number {
    const [out, start] = [this.#out, this.#out.bytes.length];
    const saved = this.#target.convention === 'windows' ? CALLERS_VECTORS : [];
    takeArgument(out, this.#target.convention);
    saved.forEach((register, index) =>
      out.vector('vmovupd to memory', register, 0, scratchAt(this.#code, SCRATCH.saved + index)),
    );
    body();
    saved.forEach((register, index) =>
      out.vector('vmovupd', register, 0, scratchAt(this.#code, SCRATCH.saved + index)),
    );
    out.raw(...FIXED.vzeroupper, ...FIXED.ret);
    return start;
  }

  /** It may run past the count, into the lanes' part of each slot, which holds nothing between loops. */
  pass(index: number): void {
    const out = this.#out;
    const vectors = Math.min(2, this.#vectors);
    out.constant('mov', AT, 0);
    const top = out.place();
    const slotAt = (slot: number, vector: number): Memory => ({
      base: BASE,
      index: AT,
      scale: 8,
      offset: slotAddress(this.#code, slot) + vector * this.#vectorBytes,
    });
    this.emitter.compute(this.#code.passes[index], vectors, 4, slotAt)();
    out.constant('add', AT, (vectors * this.#vectorBytes) / 8);
    out.integer('cmp', AT, control(CONTROL.count));
    out.jump('below', top);
  }

  /** See `VectorCode.loop`. */
  loop(): void {
    const [out, { step, leap, checkpoint }] = [this.#out, this.#code.loop];
    const [singly, stopped, roundEnd, exit] = [newLabel(), newLabel(), newLabel(), newLabel()];
    const countDown = (word: number, to: Label): void => (
      out.constant('sub', control(word), 1),
      out.jump('notZero', to)
    );
    out.jump('always', singly);
    const round = out.place();
    if (leap) {
      out.constant('cmp', control(CONTROL.calm), 0);
      out.jump('zero', singly);
      this.#attempt(leap, singly);
      out.jump('always', roundEnd);
    }
    out.place(singly);
    out.constant('mov', control(CONTROL.calm), 1);
    out.constant('mov', control(CONTROL.steps), LEAP_STEPS);
    const single = out.place();
    this.#attempt(step, stopped);
    countDown(CONTROL.steps, single);
    out.place(roundEnd);
    countDown(CONTROL.rounds, round);
    this.emitter.compute(checkpoint, this.#vectors, this.#stretch, this.#laneAt)();
    out.constant('mov', control(CONTROL.rounds), CHECKPOINT_ROUNDS);
    countDown(CONTROL.budget, round);
    out.constant('mov', LANE, PAUSED);
    out.jump('always', exit);
    out.place(stopped);
    this.#refill(exit);
    out.constant('mov', control(CONTROL.calm), 0);
    out.jump('always', single);
    out.place(exit);
    out.integer('mov', RAX, LANE);
  }

  readonly #laneAt = (slot: number, vector: number): Memory => ({
    base: BASE,
    offset: laneAddress(this.#code, slot) + vector * this.#vectorBytes,
  });

  /** If any lane fails, nothing is stored, and LIVE_BITS has the bits of those that did. */
  #attempt(step: Step, failed: Label): void {
    const store = this.emitter.compute(step, this.#vectors, this.#stretch, this.#laneAt);
    this.#out.constant('xor', LIVE_BITS, 2 ** this.lanes - 1);
    this.#out.jump('notZero', failed);
    store();
  }

  #refill(exit: Label): void {
    const [out, code, { inward, outward }] = [this.#out, this.#code, laneSlots(this.#code.loop)];
    const inLane = (slot: number): Memory => ({ base: BASE, index: LANE, scale: 8, offset: laneAddress(code, slot) });
    const inBatch = (slot: number): Memory => ({ base: BASE, index: ORBIT, scale: 8, offset: slotAddress(code, slot) });
    const move = (from: Memory, to: Memory): void => (
      out.integer('mov', RAX, from, 64),
      out.integer('store', RAX, to, 64)
    );
    const occupant: Memory = { ...control(CONTROL.orbits), index: LANE, scale: 4 };
    const top = out.place();
    out.integer('bsf', LANE, LIVE_BITS);
    out.integer('mov', ORBIT, occupant);
    for (const slot of outward) move(inLane(slot), inBatch(slot));
    out.integer('mov', ORBIT, control(CONTROL.next));
    out.integer('cmp', ORBIT, control(CONTROL.count));
    out.jump('notBelow', exit);
    out.constant('add', control(CONTROL.next), 1);
    out.integer('store', ORBIT, occupant);
    for (const slot of inward) move(inBatch(slot), inLane(slot));
    out.integer('lea', RAX, { base: LIVE_BITS, offset: -1 });
    out.integer('and', LIVE_BITS, RAX);
    out.jump('notZero', top);
  }
}

export function assemble(code: Code, target: Target): MachineCode {
  const writer = new FunctionWriter(code, target);
  const entries = [
    writer.write(() => writer.loop()),
    ...code.passes.map((_, index) => writer.write(() => writer.pass(index))),
  ];
  const { out, spills } = writer.emitter;
  return {
    bytes: Uint8Array.from(out.bytes),
    entries,
    lanes: writer.lanes,
    memoryBytes: scratchAt(code, SCRATCH.spills + spills).offset,
  };
}
