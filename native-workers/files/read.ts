import { readFileSync, statSync } from 'node:fs';
import { InputError } from '../../core/errors.ts';
import { checkFileSize } from '../../core/files/scene-file.ts';
import { fileError } from './file-error.ts';

/** A file that a user brought. */
export function readUserFile(file: string): Uint8Array {
  try {
    checkFileSize(file, statSync(file).size);
    return readFileSync(file);
  } catch (error) {
    const explained = fileError(file, error);
    throw explained === error ? error : new InputError((explained as Error).message);
  }
}
