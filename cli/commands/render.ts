import path from 'node:path';
import { InputError, within } from '../../core/errors.ts';
import { fileOptionsSchema, FORMAT_NAMES } from '../../core/print/options.ts';
import { nameField } from '../../core/scene/fields.ts';
import { parseScene } from '../../core/scene/parse.ts';
import type { Scene, Size } from '../../core/scene/scene.ts';
import { validate } from '../../core/scene/validate.ts';
import { formatDuration } from '../../core/units.ts';
import { exportPicture, type Export, type ExportReport } from '../../native-workers/export/export.ts';
import { readPalette, readScene } from '../inputs.ts';
import { withProgress } from '../progress.ts';
import type { Workshop, WorkshopFlags } from '../workshop.ts';

interface RenderFlags extends WorkshopFlags {
  output: string;
  palette?: string;
  transfer?: string;
  layer?: number;
  size?: Size;
  save?: string;
}

function plan(original: Scene, flags: RenderFlags): Export {
  const { output, layer = 0, size = original.size } = flags;
  const format = FORMAT_NAMES.find((name) => output.toLowerCase().endsWith(`.${name}`));
  if (!format) throw new InputError(`${output}: the ending must be one of ${FORMAT_NAMES.join(', ')}`);
  const layers = original.layers.map((own, index) => {
    const palette = flags.palette === undefined ? own.palette : readPalette(flags.palette);
    return index === layer ? { ...own, palette, transfer: flags.transfer ?? own.transfer } : own;
  });
  const options = validate(fileOptionsSchema, { format, layer });
  return { scene: parseScene({ ...original, size, layers }), file: output, options, mayBeEmpty: format === 'npy' };
}

async function write({ workforce, signal }: Workshop, job: Export, { json }: RenderFlags): Promise<ExportReport> {
  const report = await withProgress(path.basename(job.file), (onProgress) =>
    exportPicture(workforce, job, { signal, onProgress }),
  );
  const { backend, seconds, iterated } = report;
  if (json) console.log(JSON.stringify({ output: job.file, backend, seconds, iterated }));
  else console.log(`${job.file}  ${formatDuration(seconds)}, ${iterated ? backend : 'no iteration'}`);
  return report;
}

export async function render(shop: Workshop, [word]: string[], flags: RenderFlags): Promise<void> {
  const job = plan(readScene(word).scene, flags);
  const name = flags.save === undefined ? undefined : within('--save', () => validate(nameField, flags.save));
  const library = name ? await shop.library() : await shop.libraryIfAny();
  const { survey } = await write(shop, { ...job, library, keep: Boolean(name) }, flags);
  if (name) library?.save(name, job.scene, survey);
}

export async function recolor(shop: Workshop, name: string, flags: RenderFlags): Promise<void> {
  const library = await shop.library();
  const job = plan(library.entries.named(name).scene, flags);
  await write(shop, { ...job, library, keep: true }, flags);
}
