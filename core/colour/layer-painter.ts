import { ESCAPED, FATE, grown, MASKED, overlap, PRISONER, type Channel, type Rect, type Tile } from '../image/tile.ts';
import { METHODS } from '../methods/table.ts';
import { resolvePalette } from '../palette/builtin.ts';
import { hexToRgba, paletteTable } from '../palette/sample.ts';
import type { Layer } from '../scene/layer.ts';
import { channelOf } from '../scene/numeric.ts';
import { usesPalette } from './levels.ts';
import { applyRelief, type Terrain } from './relief.ts';
import { transferFunction, unit, type Levels, type TransferFunction } from './transfer.ts';

/** Multiples of 255, so that each row of a 256-colour map has an entry of its own. */
const TABLE_STEPS = { 8: 255 * 16, 16: 255 * 256 };

export type BitDepth = keyof typeof TABLE_STEPS;

function copyRect(source: Channel, tile: Rect, rect: Rect, target: Channel): void {
  for (let y = 0; y < rect.height; y++) {
    const start = (rect.y + y - tile.y) * tile.width + rect.x - tile.x;
    target.set(source.subarray(start, start + rect.width), y * rect.width);
  }
}

type EntryFinder = (
  heights: Float64Array,
  entries: Int32Array,
  count: number,
  density: number,
  offset: number,
  origin: number,
  direction: number,
) => void;

const ringEntries: EntryFinder = (heights, entries, count, density, offset, origin, direction) => {
  for (let i = 0; i < count; i++) {
    const place = heights[i] * density + offset;
    entries[i] = (origin + (place - Math.floor(place)) * direction) | 0;
  }
};

/** A palette with two ends repeats by running back and forth, which leaves no seam. */
const rampEntries: EntryFinder = (heights, entries, count, density, offset, origin, direction) => {
  for (let i = 0; i < count; i++) {
    const place = unit(heights[i]) * density + offset;
    entries[i] = (origin + Math.abs(place - 2 * Math.floor(0.5 * place + 0.5)) * direction) | 0;
  }
};

/** Turns one layer's numbers into colours. */
export class LayerPainter {
  readonly layer: Layer;
  readonly #channel: string;
  readonly #transfer: TransferFunction;
  readonly #imageWidth: number;
  readonly #cyclic: boolean;
  readonly #steps: number;
  /** The palette, then the prisoners' colour, then nothing. */
  readonly #table: Float32Array;
  /** By fate: the entry of the table that stands in for the palette, or -1. */
  readonly #fixedEntry: Int32Array;
  #heights = new Float64Array(0);
  #fates = new Uint8Array(0);
  #entries = new Int32Array(0);
  /** The table as 8-bit pixels. */
  #pixels: Uint32Array | undefined;

  constructor(layer: Layer, levels: Levels, imageWidth: number, depth: BitDepth) {
    const palette = resolvePalette(layer.palette);
    const steps = TABLE_STEPS[depth];
    this.layer = layer;
    this.#channel = channelOf(layer);
    this.#transfer = transferFunction(layer.transfer, layer.exponent, levels);
    this.#imageWidth = imageWidth;
    this.#cyclic = palette.cyclic;
    this.#steps = steps;
    this.#table = new Float32Array(4 * (steps + 3));
    this.#table.set(paletteTable(palette, steps));
    this.#table.set(hexToRgba(layer.prisoners ?? '#000000'), 4 * (steps + 1));
    for (let at = 3; at < this.#table.length; at += 4) this.#table[at] *= layer.opacity;
    const [flat, clear] = [steps + 1, steps + 2];
    this.#fixedEntry = Int32Array.of(
      usesPalette(layer, ESCAPED) ? -1 : clear,
      usesPalette(layer, PRISONER) ? -1 : layer.region === 'outside' ? clear : flat,
      usesPalette(layer, MASKED) ? -1 : clear,
    );
  }

  /** Writes RGBA for `rect`. For relief, `tile` should reach one sample past it wherever the image does. */
  paint(tile: Tile, rect: Rect, colours: Float32Array): void {
    const { relief } = this.layer;
    const terrain = this.#survey(tile, (relief && overlap(grown(rect, 1), tile)) ?? rect);
    const [entries, table] = [this.#entries, this.#table];
    for (let y = 0, at = 0; y < rect.height; y++) {
      const start = (rect.y + y - terrain.y) * terrain.width + rect.x - terrain.x;
      for (let i = start; i < start + rect.width; i++, at += 4) {
        const from = 4 * entries[i];
        colours[at] = table[from];
        colours[at + 1] = table[from + 1];
        colours[at + 2] = table[from + 2];
        colours[at + 3] = table[from + 3];
      }
    }
    if (!relief) return;
    if (!METHODS[this.layer.method].valuesPrisoners || this.layer.prisoners) {
      for (let i = 0; i < terrain.width * terrain.height; i++)
        if (terrain.fates[i] === PRISONER) terrain.heights[i] = 0;
    }
    applyRelief(colours, rect, terrain, relief, this.#imageWidth);
  }

  /** The short way for a layer that stands alone and has no relief: from numbers straight to the rows of `rect` in a picture. */
  paintPixels(tile: Tile, rect: Rect, picture: Uint32Array, rowLength: number): void {
    this.#survey(tile, rect);
    const entries = this.#entries;
    const pixels = (this.#pixels ??= new Uint32Array(
      new Uint8Array(this.#table.map((part) => part * 255 + 0.5)).buffer,
    ));
    for (let y = 0, from = 0; y < rect.height; y++) {
      const start = y * rowLength + rect.x;
      for (let at = start; at < start + rect.width; at++) picture[at] = pixels[entries[from++]];
    }
  }

  #survey(tile: Tile, rect: Rect): Terrain {
    const count = rect.width * rect.height;
    if (this.#heights.length < count) {
      [this.#heights, this.#fates, this.#entries] = [
        new Float64Array(count),
        new Uint8Array(count),
        new Int32Array(count),
      ];
    }
    const [heights, fates] = [this.#heights, this.#fates];
    copyRect(tile.channels[this.#channel], tile, rect, heights);
    copyRect(tile.channels[FATE], tile, rect, fates);
    if (METHODS[this.layer.method].hasGaps)
      for (let i = 0; i < count; i++) if (Number.isNaN(heights[i])) fates[i] = MASKED;
    this.#transfer(heights, count);
    this.#findEntries(count);
    return { ...rect, heights, fates };
  }

  #findEntries(count: number): void {
    const [heights, fates, entries, fixedEntry] = [this.#heights, this.#fates, this.#entries, this.#fixedEntry];
    const [cyclic, steps] = [this.#cyclic, this.#steps];
    const { density, offset, reverse } = this.layer;
    const [origin, direction] = reverse ? [steps + 0.5, -steps] : [0.5, steps];
    if (cyclic) ringEntries(heights, entries, count, density, offset, origin, direction);
    else rampEntries(heights, entries, count, density, offset, origin, direction);
    // Most blocks have no sample whose fate sets its colour, and a search for one is far quicker than a test of each.
    const own = fates.subarray(0, count);
    fixedEntry.forEach((entry, fate) => {
      for (let i = entry < 0 ? -1 : own.indexOf(fate); i >= 0 && i < count; i++)
        if (own[i] === fate) entries[i] = entry;
    });
  }
}
