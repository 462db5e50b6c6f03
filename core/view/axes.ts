/** The four dimensions, in the order in which every point lists them. */
export const AXES = ['c.re', 'c.im', 'z0.re', 'z0.im'] as const;
export type Axis = (typeof AXES)[number];
export type Point4 = [number, number, number, number];
