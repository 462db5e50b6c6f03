import type { Method } from './method.ts';

export const minModulus: Method = {
  label: 'Minimum modulus',
  description: 'Which term comes nearest to zero (Galán 2023). It shows structure inside the set as well as outside.',
  look: { palette: 'peacock', transfer: 'log', range: 'full' },
  valuesPrisoners: true,
  counts: true,
  track(orbit) {
    const [least, index] = [orbit.builder.variable(Infinity), orbit.builder.variable(0)];
    const squares = orbit.canSquareTerms();
    const observe = (): void => {
      const size = squares ? orbit.z.value.norm() : orbit.z.value.modulus();
      index.value = size.lt(least.value).select(orbit.n.value, index.value);
      least.value = least.value.min(size);
    };
    return { observe, finish: () => (observe(), index.value) };
  },
};
