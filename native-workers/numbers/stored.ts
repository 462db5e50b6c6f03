// Whole numeric images, between memory and the library.
import { surveyOf } from '../../core/image/survey.ts';
import { blankTile, crop, paste, type Tile } from '../../core/image/tile.ts';
import { imageRect } from '../../core/scene/numeric.ts';
import type { Scene } from '../../core/scene/scene.ts';
import type { StoredImage } from '../library/images.ts';
import { inOrder, type Workforce } from '../pool/workforce.ts';
import { storedRects } from './bands.ts';
import type { TileWatch } from './compute.ts';
import type { PackedTile } from './packing.ts';

export async function storeImage(workforce: Workforce, into: StoredImage, scene: Scene, image: Tile): Promise<void> {
  const packed: PackedTile[] = [];
  const packing = inOrder(storedRects(scene), (rect) => workforce.run('pack', crop(image, rect)), workforce);
  for await (const tile of packing) packed.push(tile);
  into.complete(await workforce.run('pack', surveyOf(image)), packed);
}

/** Undefined if the image is not there whole and sound. */
export async function loadImage(
  workforce: Workforce,
  from: StoredImage,
  scene: Scene,
  { signal, onTile }: TileWatch = {},
): Promise<Tile | undefined> {
  if (!from.isComplete()) return undefined;
  const [image, packed] = [blankTile(imageRect(scene)), from.tilesIn(imageRect(scene))];
  if (packed.length !== storedRects(scene).length) return undefined;
  let done = 0;
  for await (const tile of inOrder(packed, (one, signal) => workforce.run('unpack', one, signal), workforce, signal)) {
    if (!tile) return undefined;
    paste(tile, image);
    onTile?.(tile, ++done / packed.length);
  }
  return image;
}
