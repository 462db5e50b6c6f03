import { twoTo, type Wide } from './long.ts';
import type { LongOrbit } from './reference.ts';

/** The columns of the kernels' table, one row for each term of each reference orbit. A row fills a cache line. */
export const COLUMN = {
  /** The term as doubles. */
  re: 0,
  im: 1,
  /** An orbit whose squared difference is below this leaves the kernel in doubles to skip; −1 in an orbit's last row. */
  skipBelow: 2,
  /** The term as a wide number. */
  wideRe: 3,
  wideIm: 4,
  exponent: 5,
  /** The same threshold for the wide kernel, as an exponent. */
  wideSkipBelow: 6,
};

export const COLUMNS = 8;

/** The reference orbits, laid end to end. */
export interface ReferenceTable {
  values: Float64Array;
  rows: number;
  /** The first row of each orbit, and the row after its last. The scene's own comes first. */
  spans: [number, number][];
  /** For each place in the formula list, the first row of the orbit of 0 from there. */
  zeroRows: number[];
}

export function termAt({ values }: ReferenceTable, row: number): Wide {
  return [
    values[COLUMNS * row + COLUMN.wideRe],
    values[COLUMNS * row + COLUMN.wideIm],
    values[COLUMNS * row + COLUMN.exponent],
  ];
}

export function layOut(
  own: LongOrbit,
  fromZero: LongOrbit[],
  iterations: number,
  isCancelled: () => boolean,
): ReferenceTable {
  const orbits = [...new Set([own, ...fromZero])];
  let rows = 0;
  const spans = orbits.map((orbit): [number, number] => [rows, (rows += orbit.reach(iterations, isCancelled))]);
  const values = new Float64Array(COLUMNS * rows);
  spans.forEach(([first, end], index) => {
    for (let row = first; row < end; row++) {
      const [re, im, exponent] = orbits[index].term(row - first);
      values.set(
        [re * twoTo(exponent), im * twoTo(exponent), row === end - 1 ? -1 : 0, re, im, exponent, -Infinity],
        COLUMNS * row,
      );
    }
  });
  return { values, rows, spans, zeroRows: fromZero.map((orbit) => spans[orbits.indexOf(orbit)][0]) };
}
