type Blend = (below: number, above: number) => number;

const screen: Blend = (below, above) => below + above - below * above;
const hardLight: Blend = (below, above) => (above <= 0.5 ? 2 * below * above : screen(below, 2 * above - 1));

/** The separable modes of W3C Compositing and Blending, on sRGB values as paint programs apply them. */
export const BLENDS = {
  normal: (_below, above) => above,
  multiply: (below, above) => below * above,
  screen,
  add: (below, above) => Math.min(1, below + above),
  overlay: (below, above) => hardLight(above, below),
  'soft-light': (below, above) => {
    if (above <= 0.5) return below - (1 - 2 * above) * below * (1 - below);
    const lifted = below <= 0.25 ? ((16 * below - 12) * below + 4) * below : Math.sqrt(below);
    return below + (2 * above - 1) * (lifted - below);
  },
  'hard-light': hardLight,
  darken: (below, above) => Math.min(below, above),
  lighten: (below, above) => Math.max(below, above),
  difference: (below, above) => Math.abs(below - above),
} satisfies Record<string, Blend>;

export type BlendMode = keyof typeof BLENDS;
export const BLEND_MODES = Object.keys(BLENDS) as BlendMode[];

/** Lays `count` pixels of `above` over `below`, in place. Both are RGBA from 0 to 1, not premultiplied. */
export function composite(below: Float32Array, above: Float32Array, count: number, mode: BlendMode): void {
  const blend: Blend = BLENDS[mode];
  for (let at = 0; at < 4 * count; at += 4) {
    const cover = above[at + 3];
    if (cover === 0) continue;
    const backing = below[at + 3];
    const alpha = cover + backing * (1 - cover);
    const share = cover / alpha;
    for (let part = at; part < at + 3; part++) {
      const under = below[part];
      const over = above[part];
      const mixed = mode === 'normal' ? over : over + backing * (blend(under, over) - over);
      below[part] = under + share * (mixed - under);
    }
    below[at + 3] = alpha;
  }
}
