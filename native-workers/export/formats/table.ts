import type { FormatName } from '../../../core/print/options.ts';
import type { Format } from './format.ts';
import { npy } from './npy.ts';
import { png } from './png.ts';

export const FORMATS: Record<FormatName, Format> = { png, npy };
