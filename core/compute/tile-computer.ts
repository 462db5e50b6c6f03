import { BATCH, type Backend } from '../backends/backend.ts';
import { FATE, paste, split, type Rect, type Tile } from '../image/tile.ts';
import { METHODS } from '../methods/table.ts';
import { channelOf, type NumericScene } from '../scene/numeric.ts';
import { buildOrbitKernel, runOrbits, type OrbitKernel } from './orbit-kernel.ts';
import { SamplePoints } from './sample-points.ts';

/** Computes any rectangle of a scene's numeric image. A sample's value does not depend on the rectangle. */
export class TileComputer {
  readonly #backend: Backend;
  readonly #points: SamplePoints;
  readonly #kernel: OrbitKernel;
  readonly #channels: string[];

  constructor(scene: NumericScene, backend: Backend) {
    this.#backend = backend;
    this.#points = new SamplePoints(scene);
    this.#channels = scene.measures.map(channelOf);
    this.#kernel = buildOrbitKernel(scene, this.#points.fixed, (orbit) =>
      scene.measures.map((measure) => METHODS[measure.method].track(orbit, measure)),
    );
  }

  /** `rect` is on the grid of every `stride`-th sample. */
  compute(rect: Rect, stride = 1, isCancelled = (): boolean => false): Tile {
    const { inputs, prisoner, values } = this.#kernel;
    const machine = this.#backend.load(this.#kernel);
    const tile: Tile = { ...rect, channels: { [FATE]: new Uint8Array(rect.width * rect.height) } };
    const results = Object.fromEntries(this.#channels.map((name, index) => [name, machine.slot(values[index])]));
    // Squarish batches: neighbours have orbits of like length, so few lanes wait at the end of one.
    const width = Math.min(rect.width, Math.max(128, Math.floor(BATCH / rect.height)));
    for (const batch of split(rect, width, Math.floor(BATCH / width))) {
      inputs.forEach((slot, axis) => slot === undefined || this.#points.fill(axis, batch, stride, machine.slot(slot)));
      runOrbits(machine, batch.width * batch.height, isCancelled);
      paste({ ...batch, channels: { ...results, [FATE]: machine.slot(prisoner) } }, tile);
    }
    return tile;
  }
}
