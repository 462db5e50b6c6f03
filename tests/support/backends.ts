import { wasm } from '../../core/backends/wasm/wasm.ts';

/** Each back end that this machine can run joins the conformance suite here. */
export const BACKENDS = [wasm];
