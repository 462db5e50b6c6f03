import type { Transfer } from '../colour/transfer.ts';
import type { Real } from '../graph/graph.ts';
import type { Shortcut } from '../orbit/cycles.ts';
import type { Orbit } from '../orbit/orbit.ts';
import type { Measure } from '../scene/numeric.ts';

/** What a method does along one orbit. It is called once, on the graph, and the kernel does it for every pixel. */
export interface Tracker {
  /** At every term but the last, from term 0. */
  observe?(): void;
  /** At the last term: the one that escapes, or term `iterations`. Gives the pixel's value. */
  finish(escaped: Real): Real;
  /** `rest` if left out. */
  shortcut?: Shortcut;
}

export interface Method {
  label: string;
  description: string;
  /** What a new layer looks like. */
  look: { palette: string; transfer: Transfer; range: 'auto' | 'full' };
  /** Whether the value of a prisoner means anything. */
  valuesPrisoners: boolean;
  /** Whether it leaves some samples without a value, as NaN. They are clear. */
  hasGaps?: boolean;
  /** Whether the value counts terms. */
  counts: boolean;
  /** Called at term 0, to make the variables that it needs. */
  track(orbit: Orbit, measure: Measure): Tracker;
}
