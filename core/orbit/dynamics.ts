import { within } from '../errors.ts';
import { lower } from '../formula/lower.ts';
import { evaluateParams, vocabularyOf } from '../formula/params.ts';
import { parseFormula } from '../formula/parser.ts';
import type { Syntax } from '../formula/syntax.ts';
import type { Graph, Real } from '../graph/graph.ts';
import { choose, Complex, type Pair } from '../maths/complex.ts';
import type { Scene } from '../scene/scene.ts';

export type DynamicsFields = Pick<Scene, 'formula' | 'params' | 'start'>;

interface Formulas {
  params: Map<string, Pair>;
  start: Syntax;
  steps: Syntax[];
}

/** Reads a scene's formulas, or throws an error that names the field and the place. */
export function checkFormulas({ formula, params, start }: DynamicsFields): Formulas {
  const read = (field: string, text: string, role: 'step' | 'start'): Syntax =>
    within(field, () => parseFormula(text, vocabularyOf(params, role)));
  return {
    params: evaluateParams(params),
    start: read('start', start, 'start'),
    steps: [formula]
      .flat()
      .map((text, index) => read(Array.isArray(formula) ? `formula[${index}]` : 'formula', text, 'step')),
  };
}

/** The point of the four-dimensional space that an orbit belongs to. */
export interface Origin {
  c: Complex;
  z0: Complex;
}

/** All that the next term depends on, besides the origin. */
export interface OrbitState {
  z: Complex;
  n: Real;
  /** Whatever else the step remembers, such as the place in a formula list. */
  memory: Record<string, Real>;
}

/** A scene's start and step, as functions on the graph. */
export class Dynamics {
  readonly #graph: Graph;
  readonly #formulas: Formulas;
  readonly #params: [string, Complex][];

  constructor(graph: Graph, scene: DynamicsFields) {
    this.#graph = graph;
    this.#formulas = checkFormulas(scene);
    this.#params = [...this.#formulas.params].map(([name, value]) => [name, Complex.uniform(graph, value)]);
  }

  start(origin: Origin): OrbitState {
    const zero = this.#graph.literal(0);
    const memory: OrbitState['memory'] = this.#formulas.steps.length > 1 ? { turn: zero } : {};
    return { z: this.#evaluate(this.#formulas.start, { ...origin }), n: zero, memory };
  }

  step({ z, n, memory }: OrbitState, origin: Origin): OrbitState {
    const { turn } = memory;
    const next = { ...memory };
    if (turn) next.turn = turn.lt(this.#formulas.steps.length - 1).select(turn.add(1), 0);
    return { z: this.#formula(turn, { ...origin, z, n: new Complex(n) }), n: n.add(1), memory: next };
  }

  /** Lanes are at different places in a formula list, so every formula is worked out and one is picked. */
  #formula(turn: Real, values: Record<string, Complex>): Complex {
    return this.#formulas.steps
      .map((tree) => this.#evaluate(tree, values))
      .reduce((others, value, index) => choose(turn.eq(index), value, others));
  }

  #evaluate(tree: Syntax, values: Record<string, Complex>): Complex {
    return lower(tree, this.#graph, new Map([...this.#params, ...Object.entries(values)]));
  }
}
