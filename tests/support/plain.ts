// The definitions, written as plainly as possible and sharing no code with the product.
export type C = [number, number];

export const add = (a: C, b: C): C => [a[0] + b[0], a[1] + b[1]];
export const sub = (a: C, b: C): C => [a[0] - b[0], a[1] - b[1]];
export const mul = (a: C, b: C): C => [a[0] * b[0] - a[1] * b[1], a[0] * b[1] + a[1] * b[0]];
export const recip = ([re, im]: C): C => [re / (re * re + im * im), -im / (re * re + im * im)];
export const size = (z: C) => Math.hypot(...z);

/** Every term up to the one that escapes. `step` is told the number of the term that it makes. */
export function orbitOf(start: C, step: (z: C, i: number) => C, iterations: number, radius: number) {
  const terms = [start];
  for (let i = 1; i <= iterations; i++) {
    terms.push(step(terms[i - 1], i));
    if (!(size(terms[i]) <= radius)) return { terms, escape: i };
  }
  return { terms, escape: 0 };
}

export const indexOfLeast = (values: number[]) => values.indexOf(Math.min(...values));
