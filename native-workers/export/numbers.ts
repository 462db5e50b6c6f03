import { surveyOf, surveyStride } from '../../core/image/survey.ts';
import { crop, type Rect, type Tile } from '../../core/image/tile.ts';
import { imageRect, isPerPixel } from '../../core/scene/numeric.ts';
import type { Scene } from '../../core/scene/scene.ts';
import type { StoredImage } from '../library/images.ts';
import { computeImage, computeSurvey } from '../numbers/compute.ts';
import { pack, unpack, type PackedTile } from '../numbers/packing.ts';
import { loadImage, storeImage } from '../numbers/stored.ts';
import type { Watch, Workforce } from '../pool/workforce.ts';

/** Where an export gets its numbers. */
export interface Numbers {
  survey: Tile;
  /** Whether getting this far took any iteration. */
  iterated: boolean;
  /** What is at hand of these samples. */
  known(rect: Rect): (Tile | PackedTile)[];
  /** Set if the numbers that bands compute are to be kept. */
  keeper?: { add(tiles: PackedTile[]): void; finish(): void };
}

export interface NumberSources {
  /** The image, if it is in memory. */
  image?: Tile;
  /** Its place in the library. It is read if it is whole. */
  stored?: StoredImage;
  /** Whether to make it whole. */
  keep?: boolean;
}

function inMemory(image: Tile, iterated: boolean): Numbers {
  return { survey: surveyOf(image), iterated, known: (rect) => [crop(image, rect)] };
}

export async function prepareNumbers(
  workforce: Workforce,
  scene: Scene,
  { image, stored, keep }: NumberSources,
  watch: Watch,
): Promise<Numbers> {
  const packedSurvey = stored?.survey();
  const storedSurvey = packedSurvey && unpack(packedSurvey);
  if (!isPerPixel(scene) || (!storedSurvey && (image || surveyStride(imageRect(scene)) === 1))) {
    const loaded = stored && (await loadImage(workforce, stored, scene, watch));
    const whole = image ?? loaded ?? (await computeImage(workforce, scene, watch));
    if (stored && keep && !loaded) await storeImage(workforce, stored, scene, whole);
    return inMemory(whole, !image && !loaded);
  }
  const survey = storedSurvey ?? (await computeSurvey(workforce, scene, { signal: watch.signal }));
  const numbers: Numbers = { survey, iterated: !storedSurvey, known: (rect) => stored?.tilesIn(rect) ?? [] };
  // A stored image also takes back the tiles that were found damaged and computed again.
  if (stored && (keep || packedSurvey)) {
    const finish = (): void => (storedSurvey ? undefined : stored.complete(pack(survey)));
    numbers.keeper = { add: (tiles) => stored.add(tiles), finish };
  }
  return numbers;
}
