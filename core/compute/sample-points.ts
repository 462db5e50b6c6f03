import type { Rect } from '../image/tile.ts';
import type { Scene } from '../scene/scene.ts';
import { AXES } from '../view/axes.ts';
import { gridAxes, type GridAxis, type GridFields } from '../view/grid.ts';
import { basePoint } from '../view/plane.ts';
import type { Slice } from './orbit-kernel.ts';

/** The point of the four-dimensional space that each sample of an image stands for. */
export class SamplePoints implements Slice {
  readonly fixed: Slice['fixed'];
  readonly directions: Slice['directions'];
  readonly #axes: (GridAxis | undefined)[];

  constructor(scene: GridFields & Pick<Scene, 'plane'>) {
    const { plane } = scene;
    const grid = gridAxes(scene);
    const base = basePoint(plane);
    const width = 'width' in scene.view ? Number(scene.view.width) : scene.view.x[1] - scene.view.x[0];
    this.directions = plane.axes.map((along) => AXES.map((axis) => (axis === along ? width : 0)));
    this.#axes = AXES.map((axis) => grid[plane.axes.indexOf(axis)]);
    this.fixed = base.map((value, axis) => (this.#axes[axis] ? undefined : value));
  }

  /** Writes one coordinate of the samples of `rect`, which is on the grid of every `stride`-th sample, row by row. */
  fill(axis: number, rect: Rect, stride: number, into: Float64Array): void {
    const { centre, column, row } = this.#axes[axis] as GridAxis;
    const { width, height } = rect;
    const columns = new Float64Array(width).map((_, i) => column((rect.x + i) * stride));
    for (let j = 0, at = 0; j < height; j++) {
      const offset = row((rect.y + j) * stride);
      for (let i = 0; i < width; i++) into[at++] = centre + (columns[i] + offset);
    }
  }
}
