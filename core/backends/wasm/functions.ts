import { laneSlots, LEAP_STEPS, type Code, type Program, type Step } from '../../kernel/program.ts';
import { CHECKPOINT_ROUNDS, CONTROL, laneAddress, PAUSED, slotAddress } from '../layout.ts';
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
  v128,
  when,
  type Bytes,
  type WasmFunction,
} from './encoding.ts';

const [ALL_TRUE, BITMASK] = [simd(195), simd(196)];

// The integer locals. Vector locals follow them.
const [COUNT, AT, STEPS, CALM, STOPPED, LANE, ORBIT] = [0, 1, 2, 3, 4, 5, 6];
const FIRST_VECTOR = 7;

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
    when(i32.ge(get(ORBIT), control(CONTROL.count)), give(get(LANE))),
    setControl(CONTROL.next, i32.add(get(ORBIT), i32.of(1))),
    i32.store(times(get(LANE), 4), 4 * CONTROL.orbits, get(ORBIT)),
    inward.map((slot) => f64.store(lane, laneAddress(code, slot), f64.load(orbit, slotAddress(code, slot)))),
    set(STOPPED, i32.and(get(STOPPED), i32.sub(get(STOPPED), i32.of(1)))),
    branchIf(0, get(STOPPED)),
  );
}

/** Instructions of one vector before the next has its turn. */
const INTERLEAVING = 14;

/** A step on all lanes, which stores nothing if any of them fails it. */
function attempt(code: Code, step: Step, vectors: number): Record<'compute' | 'allLive' | 'liveBits' | 'store', Bytes> {
  const { length } = step.instructions;
  const address = (slot: number, vector: number): number => laneAddress(code, slot) + 16 * vector;
  const emitters = Array.from(
    { length: vectors },
    (_, vector) => new Emitter(step, FIRST_VECTOR + vector * length, (slot) => v128.load(ZERO, address(slot, vector))),
  );
  const masks = emitters.map((emitter) => emitter.value(step.live));
  const places = step.instructions.map((_, place) => place);
  return {
    compute: places
      .filter((place) => place % INTERLEAVING === 0)
      .map((first) =>
        emitters.map((emitter) => places.slice(first, first + INTERLEAVING).map((place) => emitter.instruction(place))),
      ),
    allLive: [masks.reduce((a, b) => operate('and', [a, b])), ALL_TRUE],
    liveBits: masks.map((mask, vector) => times([mask, BITMASK], 4 ** vector)).reduce((a, b) => i32.or(a, b)),
    store: emitters.map((emitter, vector) =>
      emitter.stores((slot, value) => v128.store(ZERO, address(slot, vector), value)),
    ),
  };
}

const countDown = (word: number): Bytes => [setControl(word, i32.sub(control(word), i32.of(1))), control(word)];

/** See `VectorCode.loop`. It steps `vectors` independent vectors, so that one's latency hides behind the others. */
export function loopFunction(code: Code, vectors: number): WasmFunction {
  const { step, leap, checkpoint } = code.loop;
  const [single, many] = [attempt(code, step, vectors), leap && attempt(code, leap, vectors)];
  const round = block(
    many ? when(get(CALM), many.compute, when(many.allLive, many.store, branch(2))) : [],
    set(CALM, i32.of(1)),
    set(STEPS, i32.of(LEAP_STEPS)),
    loop(
      single.compute,
      set(STOPPED, i32.xor(single.liveBits, i32.of(4 ** vectors - 1))),
      when(get(STOPPED), refill(code), set(CALM, ZERO), branch(1)),
      single.store,
      set(STEPS, i32.sub(get(STEPS), i32.of(1))),
      branchIf(0, get(STEPS)),
    ),
  );
  const body = [
    loop(
      round,
      branchIf(0, countDown(CONTROL.rounds)),
      sweep(checkpoint, (slot) => laneAddress(code, slot), i32.of(2 * vectors)),
      setControl(CONTROL.rounds, i32.of(CHECKPOINT_ROUNDS)),
      branchIf(0, countDown(CONTROL.budget)),
    ),
    i32.of(PAUSED),
  ];
  const locals = Math.max(
    vectors * Math.max(step.instructions.length, leap?.instructions.length ?? 0),
    checkpoint.instructions.length,
  );
  return { name: 'loop', integers: FIRST_VECTOR - 1, vectors: locals, body };
}
