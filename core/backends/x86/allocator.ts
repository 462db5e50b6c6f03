import type { Memory, Operand } from './encoder.ts';

export interface Value {
  /** The times at which it will be read, the soonest last. */
  uses: number[];
  /** Where memory has it: a constant, a slot, or a spill. */
  home?: Memory;
  register?: number;
}

export interface Moves {
  load(register: number, from: Memory): void;
  store(register: number, to: Memory): void;
  /** A place for one more spilt value. */
  newSpill(): Memory;
}

/** One class of registers, for straight code. When it runs out, the value that is wanted last goes (Belady 1966). */
export class Allocator {
  readonly #holders: Map<number, Value | undefined>;
  readonly #moves: Moves;
  /** Those that the instruction in hand reads or writes. */
  readonly #pinned = new Set<number>();
  readonly #spills = new Map<Value, Memory>();
  readonly #freeSpills: Memory[] = [];
  readonly #ending: Memory[] = [];

  constructor(registers: number[], moves: Moves) {
    this.#holders = new Map(registers.map((register) => [register, undefined]));
    this.#moves = moves;
  }

  /** In a register if it is in one, else in memory. */
  anywhere(value: Value): Operand {
    return value.register === undefined ? (value.home as Memory) : this.inRegister(value);
  }

  inRegister(value: Value): number {
    if (value.register === undefined) this.#moves.load(this.define(value), value.home as Memory);
    this.#pinned.add(value.register as number);
    return value.register as number;
  }

  inMemory(value: Value): Memory {
    if (!value.home) {
      value.home = this.#freeSpills.pop() ?? this.#moves.newSpill();
      this.#spills.set(value, value.home);
      this.#moves.store(value.register as number, value.home);
    }
    return value.home;
  }

  /** Marks one read as done. After the last, its register is free, even for the same instruction's result. */
  consume(value: Value): void {
    value.uses.pop();
    if (value.uses.length > 0) return;
    const spill = this.#spills.get(value);
    // It is free only from the next instruction on: this one may still read it.
    if (spill) this.#ending.push(spill);
    if (value.register === undefined) return;
    this.#holders.set(value.register, undefined);
    this.#pinned.delete(value.register);
    value.register = undefined;
  }

  define(value: Value): number {
    let [chosen, latest] = [-1, -1];
    for (const [register, holder] of this.#holders) {
      const wanted = holder?.uses.at(-1) ?? Infinity;
      if (!this.#pinned.has(register) && wanted > latest) [chosen, latest] = [register, wanted];
    }
    const evicted = this.#holders.get(chosen);
    if (evicted && evicted.uses.length > 0) this.inMemory(evicted);
    if (evicted) evicted.register = undefined;
    this.#holders.set(chosen, value);
    this.#pinned.add(chosen);
    return (value.register = chosen);
  }

  endInstruction(): void {
    this.#pinned.clear();
    this.#freeSpills.push(...this.#ending.splice(0));
  }
}
