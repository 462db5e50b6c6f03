import type { Backend } from '../../core/backends/backend.ts';
import { PORTABLE_BACKENDS } from '../../core/backends/portable.ts';

export function chooseBackend(name: string): { backend: Backend; warning?: string } {
  return { backend: name === 'reference' ? PORTABLE_BACKENDS.reference : PORTABLE_BACKENDS.wasm };
}
