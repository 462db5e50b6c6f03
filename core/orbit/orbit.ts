import { coneOf, type Real } from '../graph/graph.ts';
import type { ComplexVariable, KernelBuilder, Variable } from '../kernel/builder.ts';
import { Complex } from '../maths/complex.ts';
import type { Scene } from '../scene/scene.ts';
import { Dynamics, type DynamicsFields, type OrbitState, type Origin } from './dynamics.ts';

export type OrbitFields = DynamicsFields & Pick<Scene, 'iterations' | 'radius'>;

/** Above this radius, squares would overflow. */
const GREATEST_SQUARABLE = 1e150;
const SHRINK = 2 ** -520;

/** Where an orbit starts, and how that changes across the picture. */
export interface Place extends Origin {
  /** For the picture's two directions: how far each coordinate of the origin moves in one width of the view. */
  directions: Map<Real, Real>[];
}

/** An orbit while its kernel is recorded. Making one assigns term 0. */
export class Orbit {
  readonly builder: KernelBuilder;
  readonly origin: Origin;
  readonly directions: Place['directions'];
  /** `Infinity` is the greatest double here. */
  readonly radius: number;
  readonly limit: Real;
  readonly z: ComplexVariable;
  readonly n: Variable;
  readonly #memory: [string, Variable][];
  readonly #dynamics: Dynamics;

  constructor(builder: KernelBuilder, scene: OrbitFields, { directions, ...origin }: Place) {
    this.directions = directions;
    this.builder = builder;
    this.origin = origin;
    this.radius = Math.min(Number(scene.radius), Number.MAX_VALUE);
    this.limit = builder.graph.uniform(scene.iterations);
    this.#dynamics = new Dynamics(builder.graph, scene);
    const { z, n, memory } = this.#dynamics.start(origin);
    this.z = builder.complexVariable(z);
    this.n = builder.variable(n);
    this.#memory = Object.entries(memory).map(([name, value]) => [name, builder.variable(value)]);
  }

  /** The variables that decide all later terms, unless the step depends on n. */
  get state(): Variable[] {
    return [...this.z.parts, ...this.#memory.map(([, variable]) => variable)];
  }

  /** The values that `advance` will give to `state`. */
  nextState(): Real[] {
    const { z, memory } = this.#next();
    return [...z.parts, ...this.#memory.map(([name]) => memory[name])];
  }

  advance(): void {
    const values = this.nextState();
    this.state.forEach((variable, index) => (variable.value = values[index]));
    this.n.value = this.n.value.add(1);
  }

  dependsOnN(): boolean {
    return coneOf(this.nextState()).includes(this.n.value);
  }

  /** The mask of terms that do not escape. */
  isWithinRadius(): Real {
    const { graph } = this.builder;
    if (this.radius <= GREATEST_SQUARABLE) return this.z.value.norm().le(graph.uniform(this.radius ** 2));
    if (this.radius === Number.MAX_VALUE) return this.z.value.isFinite();
    return this.z.value
      .scale(SHRINK)
      .norm()
      .le(graph.uniform((this.radius * SHRINK) ** 2));
  }

  /** Whether squared moduli can be compared safely: orbits stay small, and 0 is no fixed point to sink towards. */
  canSquareTerms(): boolean {
    const { graph } = this.builder;
    const typical = ({ parts }: Complex): Complex => {
      const [re, im] = parts.map((part) => (part.known ? part : graph.literal(0.37)));
      return new Complex(re, im);
    };
    const origin = { c: typical(this.origin.c), z0: typical(this.origin.z0) };
    const bothVary = [this.origin.c, this.origin.z0].every(({ parts }) => parts.some((part) => !part.known));
    const atZero = this.#dynamics.step({ ...this.#dynamics.start(origin), z: Complex.literal(graph, 0) }, origin).z;
    return this.radius <= GREATEST_SQUARABLE && !bothVary && atZero.largerPart().value > 1e-100;
  }

  #next(): OrbitState {
    const memory = Object.fromEntries(this.#memory.map(([name, { value }]) => [name, value]));
    return this.#dynamics.step({ z: this.z.value, n: this.n.value, memory }, this.origin);
  }
}
