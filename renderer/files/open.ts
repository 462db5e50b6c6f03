import { checkFileSize, readSceneFile } from '../../core/files/scene-file.ts';
import { report } from '../state/toasts.svelte.ts';
import { work } from '../state/work.svelte.ts';

export function openBytes(name: string, bytes: Uint8Array): void {
  try {
    work.open(readSceneFile(name, bytes), 'until-moved');
  } catch (error) {
    report(error);
  }
}

export const openFiles = (files: File[]): Promise<void> => readFiles(files, openBytes);

/** One file that fails does not stop the rest. */
export async function readFiles(files: File[], take: (name: string, bytes: Uint8Array) => unknown): Promise<void> {
  for (const file of files) {
    try {
      checkFileSize(file.name, file.size);
      await take(file.name, new Uint8Array(await file.arrayBuffer()));
    } catch (error) {
      report(error);
    }
  }
}

export function chooseFiles(take: (files: File[]) => unknown, accept = ''): void {
  const input = Object.assign(document.createElement('input'), { type: 'file', accept, multiple: true });
  input.onchange = () => take([...(input.files ?? [])]);
  input.click();
}
