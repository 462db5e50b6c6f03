import { tangentsOf } from '../graph/tangent.ts';
import { Complex } from '../maths/complex.ts';
import type { Method } from './method.ts';

export const distance: Method = {
  label: 'Distance',
  description: 'How far the set is, in widths of the view. It draws the finest threads at any zoom.',
  look: { palette: 'glacier', transfer: 'log', range: 'auto', reverse: true },
  valuesPrisoners: false,
  counts: false,
  track(orbit) {
    // Two real directions, not one complex derivative, so that folds and conjugates are right too.
    const rates = orbit.directions.map((seeds) => {
      const first = tangentsOf(
        orbit.state.map(({ value }) => value),
        seeds,
      );
      return { seeds, variables: first.map((rate) => orbit.builder.variable(rate)) };
    });
    return {
      observe() {
        for (const { seeds, variables } of rates) {
          const known = new Map([...seeds, ...orbit.state.map(({ value }, i) => [value, variables[i].value] as const)]);
          tangentsOf(orbit.nextState(), known).forEach((rate, i) => (variables[i].value = rate));
        }
      },
      finish(escaped) {
        const z = orbit.z.value;
        const size = z.modulus();
        const [across, up] = rates.map(({ variables: [re, im] }) =>
          z.re.div(size).mul(re.value).add(z.im.div(size).mul(im.value)),
        );
        const estimate = size.div(new Complex(across, up).modulus()).mul(z.logModulus().abs());
        return escaped.and(estimate.isFinite()).select(estimate, 0);
      },
    };
  },
};
