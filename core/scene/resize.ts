import type { Scene, Size } from './scene.ts';

const MOST_SMALL_SAMPLES = 400_000;

/** The same picture with its longer side at most `side`, at one sample a pixel. */
export function shrunk(scene: Scene, side: number): Scene {
  const scale = Math.min(1, side / Math.max(...scene.size));
  const [width, height] = scene.size.map((length) => Math.max(1, Math.round(length * scale)));
  const sampling =
    'random' in scene.sampling
      ? { ...scene.sampling, random: Math.min(scene.sampling.random, MOST_SMALL_SAMPLES) }
      : scene.sampling;
  return { ...resized(scene, [width, height]), supersample: 1, sampling };
}

/** The same stretch of the plane from left to right, on another grid. */
export function resized(scene: Scene, size: Size): Scene {
  return { ...scene, size };
}
