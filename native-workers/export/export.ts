import { mayShowThrough } from '../../core/colour/coverage.ts';
import { measureAllLevels } from '../../core/colour/painter.ts';
import type { Levels } from '../../core/colour/transfer.ts';
import { InputError } from '../../core/errors.ts';
import type { Rect, Tile } from '../../core/image/tile.ts';
import type { FileOptions } from '../../core/print/options.ts';
import type { RenderReport } from '../../core/protocol/requests.ts';
import { canonical, NUMERIC_VERSION } from '../../core/scene/numeric.ts';
import type { Scene } from '../../core/scene/scene.ts';
import { digest } from '../digest.ts';
import { fileError } from '../files/file-error.ts';
import { bandsOf, samplesFor } from '../numbers/bands.ts';
import { inOrder, type Watch, type Workforce } from '../pool/workforce.ts';
import type { Band } from './band.ts';
import type { FileSpec } from './formats/format.ts';
import { FORMATS } from './formats/table.ts';
import { prepareNumbers, type NumberSources } from './numbers.ts';
import { checkFolderOf, PartFile } from './part-file.ts';

export interface Export extends NumberSources {
  scene: Scene;
  file: string;
  options: FileOptions;
  /** In place of the image's own. */
  levels?: Levels[];
  /** Whether a picture of nothing is written, and not refused. */
  mayBeEmpty?: boolean;
}

export interface ExportReport extends RenderReport {
  survey: Tile;
}

/** Refuses at once what could otherwise fail only after a long computation. */
export function checkExport({ scene, file, options }: Export): void {
  if (options.layer >= scene.layers.length) {
    throw new InputError(`layer: the scene has no layer ${options.layer}; its last is ${scene.layers.length - 1}`);
  }
  checkFolderOf(file);
}

async function write(
  workforce: Workforce,
  job: Export,
  watch: Watch,
): Promise<Pick<ExportReport, 'iterated' | 'survey'>> {
  const { scene, file, options } = job;
  const spec: FileSpec = { ...options, alpha: mayShowThrough(scene) };
  const format = FORMATS[spec.format];
  const signature = digest(canonical([NUMERIC_VERSION, scene, spec, job.levels, job.keep]));
  const part = new PartFile(file, signature, await format.head(scene, spec, []));
  try {
    const { survey, known, keeper, ...numbers } = await prepareNumbers(workforce, scene, job, watch);
    if (numbers.emptiness && !job.mayBeEmpty) throw new InputError(numbers.emptiness);
    const [levels, bands] = [job.levels ?? measureAllLevels(scene, survey), bandsOf(scene)];
    const keep = keeper !== undefined;
    const start = (band: Rect, signal: AbortSignal): Promise<Band> =>
      workforce.run('band', { scene, spec, levels, band, keep, known: known(samplesFor(scene, band)) }, signal);
    let { iterated } = numbers;
    for await (const band of inOrder(bands.slice(part.bands.length), start, workforce, watch.signal)) {
      keeper?.add(band.fresh);
      part.append(band);
      iterated ||= band.iterated;
      watch.onProgress?.(part.bands.length / bands.length);
    }
    keeper?.finish();
    part.finish(await format.head(scene, spec, part.bands), format.tail(scene, spec, part.bands));
    return { iterated, survey };
  } catch (error) {
    part.abandon();
    throw error;
  }
}

/** Writes a picture band by band. After an interruption, the same job goes on from its checkpoint. */
export async function exportPicture(workforce: Workforce, job: Export, watch: Watch = {}): Promise<ExportReport> {
  const started = performance.now();
  try {
    checkExport(job);
    const written = await write(workforce, job, watch);
    return { ...written, backend: workforce.backend, seconds: (performance.now() - started) / 1000 };
  } catch (error) {
    throw fileError(job.file, error);
  }
}
