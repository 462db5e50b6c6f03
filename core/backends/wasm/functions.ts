import { laneSlots, slotsLoaded, slotsStored, type Code, type Program } from '../../kernel/program.ts';
import { CHECKPOINT_STEPS } from '../backend.ts';
import { CONTROL, laneAddress, PAUSED, slotAddress } from '../layout.ts';
import { Emitter, operate } from './emit.ts';
import {
  block,
  branch,
  branchIf,
  f64,
  get,
  give,
  i32,
  loop,
  set,
  simd,
  UNREACHABLE,
  v128,
  when,
  type Bytes,
  type WasmFunction,
} from './encoding.ts';

const [ALL_TRUE, BITMASK] = [simd(195), simd(196)];

// The integer locals. Vector locals follow them.
const [COUNT, AT, TICKS, STOPPED, LANE, ORBIT] = [0, 1, 2, 3, 4, 5];
const FIRST_VECTOR = 6;

const ZERO = i32.of(0);
const times = (value: Bytes, powerOfTwo: number): Bytes => i32.shl(value, i32.of(Math.log2(powerOfTwo)));
const control = (word: number): Bytes => i32.load(ZERO, 4 * word);
const setControl = (word: number, value: Bytes): Bytes => i32.store(ZERO, 4 * word, value);

/** Runs a program from memory to memory on `count` orbits. */
function sweep(program: Program, addressOf: (slot: number) => number, count: Bytes): Bytes {
  const emitter = new Emitter(program, FIRST_VECTOR, (slot) => v128.load(get(AT), addressOf(slot)));
  return [
    set(AT, ZERO),
    loop(
      emitter.instructions(),
      emitter.stores((slot, value) => v128.store(get(AT), addressOf(slot), value)),
      set(AT, i32.add(get(AT), i32.of(16))),
      branchIf(0, i32.lt(get(AT), times(count, 8))),
    ),
  ];
}

export function passFunction(code: Code, index: number): WasmFunction {
  const program = code.passes[index];
  const body = [sweep(program, (slot) => slotAddress(code, slot), get(COUNT)), ZERO];
  return { name: `pass${index}`, integers: FIRST_VECTOR - 1, vectors: program.instructions.length, body };
}

/** For each bit of STOPPED, writes that lane's orbit back and takes the next one in. */
function refill(code: Code): Bytes {
  const { inward, outward } = laneSlots(code.loop);
  const [lane, orbit] = [times(get(LANE), 8), times(get(ORBIT), 8)];
  return loop(
    set(LANE, i32.trailingZeros(get(STOPPED))),
    set(ORBIT, i32.load(times(get(LANE), 4), 4 * CONTROL.orbits)),
    outward.map((slot) => f64.store(orbit, slotAddress(code, slot), f64.load(lane, laneAddress(code, slot)))),
    set(ORBIT, control(CONTROL.next)),
    when(i32.ge(get(ORBIT), control(CONTROL.count)), setControl(CONTROL.ticks, get(TICKS)), give(get(LANE))),
    setControl(CONTROL.next, i32.add(get(ORBIT), i32.of(1))),
    i32.store(times(get(LANE), 4), 4 * CONTROL.orbits, get(ORBIT)),
    inward.map((slot) => f64.store(lane, laneAddress(code, slot), f64.load(orbit, slotAddress(code, slot)))),
    set(STOPPED, i32.and(get(STOPPED), i32.sub(get(STOPPED), i32.of(1)))),
    branchIf(0, get(STOPPED)),
  );
}

/** Slots that the loop keeps in locals. The first are the term's; more would only be spilt by the engine's compiler. */
const SLOTS_IN_LOCALS = 2;

/** See `VectorCode.loop`. It steps `vectors` independent vectors, so that one's latency hides behind the others. */
export function loopFunction(code: Code, vectors: number): WasmFunction {
  const { step, live, checkpoint } = code.loop;
  const held = slotsStored(step)
    .filter((slot) => slotsLoaded(step).includes(slot))
    .slice(0, SLOTS_IN_LOCALS);
  const localsEach = held.length + step.instructions.length;
  const streams = Array.from({ length: vectors }, (_, vector) => {
    const first = FIRST_VECTOR + vector * localsEach;
    const read = (slot: number): Bytes => v128.load(ZERO, laneAddress(code, slot) + 16 * vector);
    const write = (slot: number, value: Bytes): Bytes => v128.store(ZERO, laneAddress(code, slot) + 16 * vector, value);
    const local = (slot: number): number => first + held.indexOf(slot);
    const emitter = new Emitter(step, first + held.length, (slot) =>
      held.includes(slot) ? get(local(slot)) : read(slot),
    );
    return {
      enter: held.map((slot) => set(local(slot), read(slot))),
      test: emitter.instructions(0, live + 1),
      mask: emitter.value(live),
      advance: [
        emitter.instructions(live + 1),
        emitter.stores((slot, value) => (held.includes(slot) ? set(local(slot), value) : write(slot, value))),
      ],
      leave: held.map((slot) => write(slot, get(local(slot)))),
    };
  });
  const all = (part: keyof (typeof streams)[number]): Bytes[] => streams.map((stream) => stream[part]);
  const allLive = [all('mask').reduce((a, b) => operate('and', [a, b])), ALL_TRUE];
  const liveBits = all('mask')
    .map((mask, vector) => times([mask, BITMASK], 4 ** vector))
    .reduce((a, b) => i32.or(a, b));
  const body = [
    set(TICKS, control(CONTROL.ticks)),
    loop(
      all('enter'),
      block(
        loop(
          all('test'),
          branchIf(1, i32.isZero(allLive)),
          all('advance'),
          set(TICKS, i32.sub(get(TICKS), i32.of(1))),
          branchIf(0, get(TICKS)),
        ),
        all('leave'),
        sweep(checkpoint, (slot) => laneAddress(code, slot), i32.of(2 * vectors)),
        set(TICKS, i32.of(CHECKPOINT_STEPS)),
        setControl(CONTROL.budget, i32.sub(control(CONTROL.budget), i32.of(1))),
        branchIf(1, control(CONTROL.budget)),
        setControl(CONTROL.ticks, get(TICKS)),
        give(i32.of(PAUSED)),
      ),
      all('leave'),
      set(STOPPED, i32.xor(liveBits, i32.of(4 ** vectors - 1))),
      refill(code),
      branch(0),
    ),
    UNREACHABLE,
  ];
  const locals = Math.max(vectors * localsEach, checkpoint.instructions.length);
  return { name: 'loop', integers: FIRST_VECTOR - 1, vectors: locals, body };
}
