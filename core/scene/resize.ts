import type { Scene, Size } from './scene.ts';

/** The same stretch of the plane from left to right, on another grid. */
export function resized(scene: Scene, size: Size): Scene {
  return { ...scene, size };
}
