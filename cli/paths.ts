import { existsSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

/** Searched for, because this module runs at different depths: as source, in a bundle, or in one of its chunks. */
function packageAbove(file: string): string {
  const folder = path.dirname(file);
  return folder === file || existsSync(path.join(folder, 'package.json')) ? folder : packageAbove(folder);
}

export const packageFolder = packageAbove(fileURLToPath(import.meta.url));
export const workerFile = path.join(packageFolder, 'dist', 'engine', 'worker.cjs');
export const studioFolder = path.join(packageFolder, 'dist', 'renderer');
