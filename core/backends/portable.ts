import { reference } from './reference.ts';
import { wasm } from './wasm/wasm.ts';

/** The back ends that need nothing but JavaScript. */
export const PORTABLE_BACKENDS = { reference, wasm };
