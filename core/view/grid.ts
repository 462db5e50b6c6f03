import type { Scene } from '../scene/scene.ts';

export type GridFields = Pick<Scene, 'view' | 'size' | 'supersample'>;

/** A coordinate of the plane at sample (i, j) is `centre + (column(i) + row(j))`: the small parts are added first. */
export interface GridAxis {
  centre: number;
  column(i: number): number;
  row(j: number): number;
}

const none = (): number => 0;

/** Quarter turns are exact. Others are rounded to 40 bits, since engines differ in the last bit of a sine. */
export function cosAndSinOf(degrees: number): [number, number] {
  const rounded = (value: number): number => Math.round(value * 2 ** 40) / 2 ** 40;
  const radians = ((degrees % 360) * Math.PI) / 180;
  return [rounded(Math.cos(radians)), rounded(Math.sin(radians))];
}

/** Where the samples of an image lie on its plane: the horizontal coordinate and the vertical one. */
export function gridAxes({ view, size, supersample }: GridFields): [GridAxis, GridAxis] {
  if ('center' in view) {
    const [columns, rows] = size.map((side) => side * supersample);
    const [cos, sin] = cosAndSinOf(view.rotation);
    const pitch = Number(view.width) / columns;
    const right = (i: number): number => (i + 0.5 - columns / 2) * pitch;
    const up = (j: number): number => (rows / 2 - j - 0.5) * pitch;
    return [
      { centre: Number(view.center[0]), column: (i) => right(i) * cos, row: (j) => -up(j) * sin },
      { centre: Number(view.center[1]), column: (i) => right(i) * sin, row: (j) => up(j) * cos },
    ];
  }
  const share = (index: number, side: number): number =>
    side > 1 ? ((index + 0.5) / supersample - 0.5) / (side - 1) : 0.5;
  const { x, y } = view;
  return [
    { centre: x[0], column: (i) => (x[1] - x[0]) * share(i, size[0]), row: none },
    { centre: y[1], column: none, row: (j) => (y[0] - y[1]) * share(j, size[1]) },
  ];
}
