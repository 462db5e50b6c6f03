import path from 'node:path';
import { safeFileName } from '../../core/files/names.ts';
import { fileOptionsSchema } from '../../core/print/options.ts';
import { numericKey } from '../../core/scene/numeric.ts';
import { exportPicture } from '../export/export.ts';
import type { Handlers } from './handler.ts';

export const EXPORT_HANDLERS: Handlers<'exportPicture'> = {
  async exportPicture({ scene }, { engine, signal, emit }) {
    const file = await engine.host.chooseFile(`${safeFileName(scene.name ?? 'Orbitarium')}.png`);
    if (!file) return null;
    const image = engine.images.get(numericKey(scene));
    const job = { scene, file, image, options: fileOptionsSchema.parse({}) };
    const onProgress = (progress: number): void => emit({ progress });
    const { iterated, backend, seconds } = await exportPicture(engine.background, job, { signal, onProgress });
    return { iterated, backend, seconds, name: path.basename(file), download: engine.host.offerFile(file) };
  },
};
