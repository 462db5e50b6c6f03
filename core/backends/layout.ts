// The memory of a vector back end, in bytes:  control words | constants | slot 0 | slot 1 | …
// A slot holds one double for each orbit of the batch, then one for each lane: the orbits being stepped just now.
import { LEAP_STEPS, type Code } from '../kernel/program.ts';
import { BATCH, CHECKPOINT_STEPS } from './backend.ts';

const MOST_LANES = 64;

/** The widest vector. Each constant fills one, so that it is a plain operand. */
export const VECTOR_BYTES = 64;

/** Places of 32-bit words. */
export const CONTROL = {
  /** Orbits in the batch. */
  count: 0,
  /** The first orbit that no lane has taken yet. */
  next: 1,
  /** Checkpoints left until the loop returns. */
  budget: 2,
  /** Rounds left until the next checkpoint. */
  rounds: 3,
  /** Single steps left in this round, and whether no orbit stopped in the last. */
  steps: 4,
  calm: 5,
  /** For each lane, the orbit in it. */
  orbits: 16,
} as const;

/** A round is one leap, or as many single steps. The round after one in which an orbit stopped is no leap. */
export const CHECKPOINT_ROUNDS = CHECKPOINT_STEPS / LEAP_STEPS;

/** What the loop returns when its budget is spent. Otherwise it returns a lane for which it found no more work. */
export const PAUSED = -1;

/** A kernel's table stands apart, so that it need not be copied in again when kernels take turns. */
export const TABLE_ADDRESS = 2 ** 25;

const CONTROL_BYTES = 4 * (CONTROL.orbits + MOST_LANES);

/** One vector longer than needed, so that the slots of one orbit fall into different sets of the cache. */
const SLOT_BYTES = 8 * (BATCH + MOST_LANES) + VECTOR_BYTES;

export function constantAddress(row: number): number {
  return CONTROL_BYTES + row * VECTOR_BYTES;
}

export function slotAddress(code: Code, slot: number): number {
  return constantAddress(code.constants) + slot * SLOT_BYTES;
}

export function laneAddress(code: Code, slot: number): number {
  return slotAddress(code, slot) + 8 * BATCH;
}

export function memoryBytes(code: Code): number {
  return slotAddress(code, code.slots);
}
