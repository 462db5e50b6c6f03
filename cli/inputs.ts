// The words on a command line that stand for scenes and palettes.
import { existsSync, statSync } from 'node:fs';
import path from 'node:path';
import { InputError, within } from '../core/errors.ts';
import { readSceneFile } from '../core/files/scene-file.ts';
import { pluginOf, type Plugin } from '../core/formula/plugins.ts';
import { FORMULAS } from '../core/gallery/formulas.ts';
import { GALLERY, galleryScene } from '../core/gallery/gallery.ts';
import { resolvePalette } from '../core/palette/builtin.ts';
import type { Layer } from '../core/scene/layer.ts';
import type { Scene } from '../core/scene/scene.ts';
import { didYouMean } from '../core/suggest.ts';
import { readUserFile } from '../native-workers/files/read.ts';

export interface NamedScene {
  name: string;
  scene: Scene;
}

/** A file wins over a gallery name. */
export function readScene(word: string): NamedScene {
  const exhibit = galleryScene(word);
  if (exhibit && !statSync(word, { throwIfNoEntry: false })?.isFile()) return { name: word, scene: exhibit };
  if (existsSync(word)) return { name: path.parse(word).name, scene: readSceneFile(word, readUserFile(word)) };
  const names = GALLERY.map(({ id }) => id);
  throw new InputError(`${word}: no such file, and no such scene in the gallery.${didYouMean(word, names)}`);
}

export function readFormula(word: string): Plugin {
  if (existsSync(word)) return pluginOf(readSceneFile(word, readUserFile(word)), path.parse(word).name);
  const plugin = FORMULAS.find(
    ({ name }) =>
      name.toLowerCase() === word.toLowerCase().replaceAll('-', ' ') || name.toLowerCase() === word.toLowerCase(),
  );
  if (plugin) return plugin;
  const names = FORMULAS.map(({ name }) => name.toLowerCase());
  throw new InputError(`${word}: no such file, and no such formula.${didYouMean(word, names)}`);
}

export function readPalette(word: string): Layer['palette'] {
  return within('--palette', () => resolvePalette(word).name);
}
