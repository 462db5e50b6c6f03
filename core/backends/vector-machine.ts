import { laneSlots, type Kernel } from '../kernel/program.ts';
import { BATCH, CHECKPOINT_STEPS, type Machine } from './backend.ts';
import { CHECKPOINT_ROUNDS, constantAddress, CONTROL, PAUSED, slotAddress, VECTOR_BYTES } from './layout.ts';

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

/** The part of running a kernel that all vector back ends share: filling the lanes, and the end of a batch. */
export function vectorMachine(kernel: Kernel, compiled: VectorCode, buffer: ArrayBufferLike, start = 0): Machine {
  const { code, constants } = kernel;
  const { lanes } = compiled;
  const [doubles, control] = [new Float64Array(buffer, start), new Int32Array(buffer, start)];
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
