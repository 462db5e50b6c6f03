import * as z from 'zod';
import type { Tile } from '../image/tile.ts';
import { nameField } from '../scene/fields.ts';
import type { Scene } from '../scene/scene.ts';

/** Only its shape is checked here: the engine reads every scene through `parseScene`. */
const scene = z.custom<Scene>((value) => typeof value === 'object' && value !== null);
const id = z.int();

/** All that a page may ask of the engine. No request names a path. */
export const REQUESTS = {
  render: z.strictObject({ scene }),
  /** A small PNG of the scene, for the gallery. */
  thumbnail: z.strictObject({ scene }),
  /** Asks the host where the file should go, and writes it. */
  exportPicture: z.strictObject({ scene }),
  listSaved: z.strictObject({}),
  /** Keeps the scene and its numeric image. An entry of the same name is replaced. */
  save: z.strictObject({ name: nameField, scene }),
  deleteSaved: z.strictObject({ id }),
  /** The scene that the studio last showed, kept so that it comes back after a quit or a crash. */
  keepWork: z.strictObject({ scene }),
  lastWork: z.strictObject({}),
};

export type RequestName = keyof typeof REQUESTS;
export type Params<Name extends RequestName> = z.output<(typeof REQUESTS)[Name]>;

export interface SavedEntry {
  id: number;
  name: string;
  scene: Scene;
  /** PNG. */
  thumbnail: Uint8Array;
  /** Milliseconds since 1970. */
  savedAt: number;
  bytes: number;
}

export interface RenderReport {
  /** False when the numbers came from memory or the library. */
  iterated: boolean;
  backend: string;
  seconds: number;
}

export interface ExportedFile extends RenderReport {
  name: string;
  /** Where a browser downloads it. The desktop app has written it where the user chose. */
  download?: string;
}

export interface Results {
  render: RenderReport;
  thumbnail: Uint8Array;
  /** Null when the user declines. */
  exportPicture: ExportedFile | null;
  listSaved: SavedEntry[];
  save: SavedEntry;
  deleteSaved: null;
  keepWork: null;
  lastWork: Scene | null;
}

export type RenderEvent =
  /** The whole picture from every `stride`-th sample. It comes first, unless the image is at hand or small. */
  | { kind: 'coarse'; tile: Tile; stride: number }
  /** Finished samples, from the centre outwards. */
  | { kind: 'tile'; tile: Tile; progress: number };

/** What a request reports while it runs. */
export interface Events extends Record<RequestName, unknown> {
  render: RenderEvent;
  exportPicture: { progress: number };
}

/** What the engine says unasked. */
export type Notice = { kind: 'open'; name: string; bytes: Uint8Array } | { kind: 'warning'; message: string };
