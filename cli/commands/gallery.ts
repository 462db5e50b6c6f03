import { GALLERY } from '../../core/gallery/gallery.ts';
import { sceneToText } from '../../core/scene/parse.ts';
import { readScene } from '../inputs.ts';

export function showGallery(name: string | undefined): void {
  if (name !== undefined) return void process.stdout.write(sceneToText(readScene(name).scene));
  const width = Math.max(...GALLERY.map(({ id }) => id.length));
  for (const { id, title, credit } of GALLERY)
    console.log(`${id.padEnd(width)}  ${title}${credit ? ` (${credit})` : ''}`);
}
