import { evaluateConstant, formatComplex } from '../formula/constant.ts';
import type { Scene } from '../scene/scene.ts';
import { AXES, type Point4 } from './axes.ts';

export type Plane = Scene['plane'];

export const JULIA_AXES: Plane['axes'] = ['z0.re', 'z0.im'];

export const isJuliaPlane = ({ axes }: Plane): boolean => axes.every((axis) => axis.startsWith('z0'));

export function basePoint({ c, z0 }: Plane): Point4 {
  return [...evaluateConstant(c), ...evaluateConstant(z0)];
}

export function withBasePoint(plane: Plane, [cRe, cIm, zRe, zIm]: (number | string)[]): Plane {
  return { ...plane, c: formatComplex(cRe, cIm), z0: formatComplex(zRe, zIm) };
}

/** The places in `AXES` of the picture's horizontal and vertical axis, then of the two others. */
export function axisOrder({ axes }: Plane): Point4 {
  return [...axes, ...AXES.filter((axis) => !axes.includes(axis))].map((axis) => AXES.indexOf(axis)) as Point4;
}

/** The point of the four-dimensional space at the given coordinates of the plane. */
export function pointOnPlane(plane: Plane, across: number, up: number): Point4 {
  const [point, [first, second]] = [basePoint(plane), axisOrder(plane)];
  [point[first], point[second]] = [across, up];
  return point;
}
