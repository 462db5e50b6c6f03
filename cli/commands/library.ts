import { formatBytes } from '../../core/units.ts';
import type { Library } from '../../native-workers/library/library.ts';
import { printable, warn } from '../print.ts';
import { openLibrary } from '../workshop.ts';

async function withLibrary(use: (library: Library) => unknown): Promise<void> {
  const library = await openLibrary();
  try {
    await use(library);
  } finally {
    library.close();
  }
}

export function listSaved({ json }: { json?: boolean }): Promise<void> {
  return withLibrary((library) => {
    for (const { name, scene, bytes, savedAt } of library.entries.list(warn)) {
      const saved = new Date(savedAt).toISOString();
      const columns = [saved.slice(0, 10), scene.size.join('x').padStart(11), formatBytes(bytes).padStart(8)];
      const line = [...columns, printable(name)].join('  ');
      console.log(json ? JSON.stringify({ name, size: scene.size, bytes, saved }) : line);
    }
  });
}

export function deleteSaved(name: string): Promise<void> {
  return withLibrary((library) => {
    library.entries.purge(library.entries.named(name).id);
    library.trim();
  });
}
