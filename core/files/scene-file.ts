import { InputError, within } from '../errors.ts';
import { LIMITS } from '../limits.ts';
import { parseJson, parseScene } from '../scene/parse.ts';
import type { Scene } from '../scene/scene.ts';
import { decodeText } from './text.ts';

export function checkFileSize(name: string, bytes: number): void {
  if (bytes > LIMITS.fileBytes) {
    throw new InputError(`${name}: the file is past the limit of ${LIMITS.fileBytes / 2 ** 20} MiB`);
  }
}

export function readSceneFile(name: string, bytes: Uint8Array): Scene {
  checkFileSize(name, bytes.length);
  return within(name, () => parseScene(parseJson(decodeText(bytes))));
}
