import { FORMULAS } from '../../core/gallery/formulas.ts';
import { GALLERY } from '../../core/gallery/gallery.ts';
import { sceneToText } from '../../core/scene/parse.ts';
import { readFormula, readScene } from '../inputs.ts';

export function showGallery(name: string | undefined): void {
  if (name !== undefined) return void process.stdout.write(sceneToText(readScene(name).scene));
  const width = Math.max(...GALLERY.map(({ id }) => id.length));
  for (const { id, title, credit } of GALLERY)
    console.log(`${id.padEnd(width)}  ${title}${credit ? ` (${credit})` : ''}`);
}

export function showFormulas(name: string | undefined): void {
  if (name !== undefined) return console.log(JSON.stringify(readFormula(name), undefined, 2));
  for (const { name, formula = 'z^2 + c' } of FORMULAS) console.log(`${name.padEnd(22)}${[formula].flat().join(', ')}`);
}
