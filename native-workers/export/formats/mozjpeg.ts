import inlined from '@jsquash/jpeg/codec/enc/mozjpeg_enc.wasm?url&inline';
import encode, { init } from '@jsquash/jpeg/encode.js';
import type { Raster } from '../raster.ts';

const code = new WebAssembly.Module(Buffer.from(inlined.slice(inlined.indexOf(',') + 1), 'base64'));
const ready = (init as (code: WebAssembly.Module, settings: object) => Promise<void>)(code, {
  locateFile: (name: string) => name,
});

/** Standard Huffman tables and full colour resolution, so that bands are alike and independent. Clear parts are white. */
export async function encodeBaseline(
  { bytes, pixelBytes, band: { width, height } }: Raster,
  quality: number,
): Promise<Buffer> {
  const data = new Uint8ClampedArray(4 * width * height);
  for (let from = 0, at = 0; from < bytes.length; from += pixelBytes, at += 4) {
    const cover = pixelBytes === 4 ? bytes[from + 3] / 255 : 1;
    for (let part = 0; part < 3; part++) data[at + part] = 255 + (bytes[from + part] - 255) * cover;
  }
  await ready;
  const settings = {
    quality,
    baseline: true,
    progressive: false,
    optimize_coding: false,
    auto_subsample: false,
    chroma_subsample: 1,
  };
  return Buffer.from(await encode({ data, width, height } as never, settings));
}
