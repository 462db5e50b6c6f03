import { BATCH, type Backend } from '../backends/backend.ts';
import { areaOf, FATE, paste, split, type Channel, type Rect, type Tile } from '../image/tile.ts';
import { METHODS } from '../methods/table.ts';
import { channelOf, type NumericScene } from '../scene/numeric.ts';
import { buildOrbitKernel, runOrbits, type OrbitKernel } from './orbit-kernel.ts';
import { SamplePoints } from './sample-points.ts';

/**
 * Computes any rectangle of a scene's numeric image. A sample's value does not depend on the rectangle.
 * Channels that need the whole image are left at 0.
 */
export class TileComputer {
  readonly #backend: Backend;
  readonly #points: SamplePoints;
  readonly #channels: string[];
  readonly #kernel: OrbitKernel;
  readonly #tracked: string[];
  /** Kernels for other first terms, and the channel that counts the prisoners of each. */
  readonly #tallies: { kernel: OrbitKernel; channel: string }[];

  constructor(scene: NumericScene, backend: Backend) {
    const { measures } = scene;
    const tracked = measures.filter(({ method }) => METHODS[method].track);
    this.#backend = backend;
    this.#points = new SamplePoints(scene);
    this.#channels = measures.map(channelOf);
    this.#tracked = tracked.map(channelOf);
    this.#kernel = buildOrbitKernel(scene, this.#points, (orbit) =>
      tracked.flatMap((measure) => METHODS[measure.method].track?.(orbit, measure) ?? []),
    );
    this.#tallies = measures.flatMap((measure) =>
      (METHODS[measure.method].starts?.(measure) ?? []).map((start) => ({
        kernel: buildOrbitKernel({ ...scene, start }, this.#points, () => []),
        channel: channelOf(measure),
      })),
    );
  }

  /** `rect` is on the grid of every `stride`-th sample. */
  compute(rect: Rect, stride = 1, isCancelled = (): boolean => false): Tile {
    const tile: Tile = { ...rect, channels: { [FATE]: new Uint8Array(areaOf(rect)) } };
    for (const name of this.#channels) tile.channels[name] = new Float64Array(areaOf(rect));
    // Squarish batches: neighbours have orbits of like length, so few lanes wait at the end of one.
    const width = Math.min(rect.width, Math.max(128, Math.floor(BATCH / rect.height)));
    for (const batch of split(rect, width, Math.floor(BATCH / width))) {
      const run = (kernel: OrbitKernel): ((slot: number) => Float64Array) => {
        const machine = this.#backend.load(kernel);
        kernel.inputs.forEach(
          (slot, axis) => slot === undefined || this.#points.fill(axis, batch, stride, machine.slot(slot)),
        );
        runOrbits(machine, areaOf(batch), isCancelled);
        return machine.slot;
      };
      const channels: Record<string, Channel> = {};
      for (const { kernel, channel } of this.#tallies) {
        const [prisoners, tally] = [run(kernel)(kernel.prisoner), (channels[channel] ??= new Float64Array(BATCH))];
        for (let i = 0; i < areaOf(batch); i++) tally[i] += prisoners[i];
      }
      const slot = run(this.#kernel);
      this.#tracked.forEach((name, index) => (channels[name] = slot(this.#kernel.values[index])));
      paste({ ...batch, channels: { ...channels, [FATE]: slot(this.#kernel.prisoner) } }, tile);
    }
    return tile;
  }
}
