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

export async function openFiles(files: File[]): Promise<void> {
  for (const file of files) {
    try {
      checkFileSize(file.name, file.size);
      openBytes(file.name, new Uint8Array(await file.arrayBuffer()));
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
